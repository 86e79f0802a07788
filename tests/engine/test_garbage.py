"""The window collects garbage on its own thread, where a large collection shows as a stutter."""

import gc

import pytest

from boltgui.engine.check import check_all
from boltgui.engine.geometry.body import Body, forget_bodies
from boltgui.engine.part import Part
from boltgui.files.profile import Profile
from boltgui.files.templates import templates


def alive():
    """The collector cannot see a cycle through a `Record`, so what such a cycle would keep is counted."""
    return sum(type(each) in (Body, Part) for each in gc.get_objects())


@pytest.mark.parametrize("key", ["purlin_cleat", "portal_knee"])
def test_a_check_is_freed_without_the_collector(key):
    connections = next(each for each in templates() if each.key == key).connections(Profile())
    list(check_all(connections))
    forget_bodies()
    gc.collect()
    gc.disable()
    before = alive()
    try:
        list(check_all(connections))
        forget_bodies()
        assert alive() == before
        assert gc.collect() < 100
    finally:
        gc.enable()
