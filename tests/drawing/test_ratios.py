import math

import pytest

from boltgui import check
from boltgui.drawing.ratios import bolt_ratios
from tests.joints import joint

ROOMY = {"bolts_along": 3, "bolts_across": 1, "pitch": 4, "end": 6, "width": 12, "t": 0.15}


def test_each_bolt_has_the_ratio_of_its_own_force():
    found = bolt_ratios(check(joint(**ROOMY, vy=1.5, moment=4)))
    strength = 27 * math.pi / 16 / 2  # Fnv Ab / Ω for a 1/2 in A307 bolt
    forces = [0.5 + 4 * x / 32 for x in (-4, 0, 4)]
    assert found[2].check.limit_state == "bolt_shear"
    assert [found[i].ratio for i in range(3)] == pytest.approx([each / strength for each in forces], abs=1e-9)


def test_a_slot_loaded_another_way_is_only_bounded():
    connection = joint(**ROOMY | {"t": 0.04}, hole="short_slot", slot=0, vx=1, moment=6)
    result = check(connection)
    found = bolt_ratios(result)
    assert found[1].at_most
    assert all(each.ratio <= result.utilization for each in found.values())


def test_nothing_is_shaded_without_a_load():
    assert bolt_ratios(check(joint(loads=[]))) == {}


def test_bolts_that_tear_out_are_not_shown_as_holding():
    result = check(joint(vx=4.5))
    found = bolt_ratios(result)
    # Two lines of 4.075 kip, with Ω = 2.22. In bearing and shear the bolts would hold.
    assert [found[i].ratio for i in range(2)] == pytest.approx([4.5 * 2.22 / 8.15] * 2, abs=1e-3)
    assert all(each.utilization < 0.9 for each in result.checks if each.bolts)


def test_only_the_line_that_tears_out_takes_its_ratio():
    found = bolt_ratios(check(joint(vx=3, moment=2)))
    assert found[0].check.limit_state == "end_shear"
    assert found[1].ratio < 0.9 < 1 < found[0].ratio
