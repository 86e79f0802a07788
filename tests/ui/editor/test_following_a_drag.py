"""The editor's fields, while a drag in the sketch is under way."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.joints import joint
from tests.ui.sketch.test_gestures import done, hold


@pytest.fixture
def held(user):
    """Ply 1's end is held at 1-1/4 in, and the editor shows it. Gives the pointer's place."""
    at = hold(user, (1, 0.4), (1.25, 0.4))
    user.wait(lambda: user.field("end_1").text() == "1-1/4")
    return at


def test_the_fields_follow_once_the_pointer_rests_and_the_project_only_on_release(user, held):
    assert (user.connection, user.window.document.modified) == (joint(), False)
    assert (user.window.editor.page.linked.isChecked(), user.field("end_2").text()) == (False, "1")
    QTest.mouseRelease(user.window.sketch, Qt.LeftButton, pos=held)
    assert (done(user), user.window.document.history.count()) == (joint(end_1=1.25), 1)
    assert not user.window.editor.page.linked.isChecked()


def test_a_cancelled_drag_leaves_the_fields_as_they_were(user, held):
    QTest.keyClick(user.window.sketch, Qt.Key_Escape)
    QTest.mouseRelease(user.window.sketch, Qt.LeftButton, pos=held)
    assert done(user) == joint()
    assert (user.field("end_1").text(), user.window.editor.page.linked.isChecked()) == ("1", True)
