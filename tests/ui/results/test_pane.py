import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from boltgui import check
from boltgui.engine.research.comparison import compare
from boltgui.ui.dialogs.method import MethodDialog
from boltgui.ui.results import markup
from boltgui.ui.results.equations import Equations
from boltgui.ui.results.pane import ResultsPane
from tests.engine.test_screws import example as screwed
from tests.joints import joint


@pytest.fixture
def pane(qtbot):
    widget = ResultsPane()
    qtbot.addWidget(widget)
    widget.resize(380, 800)
    widget.show()
    return widget


def rows(pane):
    return {each.bar.title: each for each in pane.rows if each.isVisible()}


def test_identical_plies_share_a_row_which_stays_open_when_they_part(pane):
    pane.show_result(check(joint()))
    assert "Tear-out, ply 1" not in rows(pane)
    rows(pane)["Tear-out, both plies"].bar.click()
    assert pane.selected.title == "Tear-out, ply 1"
    pane.show_result(check(joint(t_2=0.06)))
    assert [title for title, row in rows(pane).items() if row.equations.isVisible()] == ["Tear-out, ply 1"]
    assert "Tear-out, ply 2" in rows(pane)


def test_the_calculation_is_drawn_to_its_width_and_can_be_copied(pane):
    pane.show_result(check(joint()))
    row = rows(pane)["Tear-out, both plies"]
    row.bar.click()
    assert row.equations.heightForWidth(220) > row.equations.heightForWidth(900) > 0
    assert not pane.grab().isNull()
    row.equations.actions()[0].trigger()
    assert "0.6 × 45 × 0.1509 = 4.075 kip" in QApplication.clipboard().text()


def test_steps_are_selected_by_dragging_and_only_they_are_copied(pane, qtbot):
    pane.show_result(check(joint()))
    row = rows(pane)["Tear-out, both plies"]
    row.bar.click()
    equations = row.equations
    qtbot.waitUntil(lambda: equations.height() == equations.heightForWidth(equations.width()))
    plain = equations.grab().toImage()
    qtbot.mousePress(equations, Qt.LeftButton, pos=QPoint(40, equations.height() - 10))
    qtbot.mouseMove(equations, QPoint(90, equations.height() - 10))
    qtbot.mouseRelease(equations, Qt.LeftButton, pos=QPoint(90, equations.height() - 10))
    equations.actions()[0].trigger()
    # Two lines of 4.075 kip, with Ω = 2.22, against 3 kip
    assert QApplication.clipboard().text() == "ratio = Vx / Pa = 3 / 3.671 = 0.82"
    assert equations.grab().toImage() != plain
    pane.show_result(check(joint(vx=2)))
    equations.actions()[0].trigger()
    assert QApplication.clipboard().text() == equations.text()


def test_what_is_not_checked_in_either_ply_is_said_once(pane):
    pane.show_result(check(joint(hole="short_slot", slot=0.0)))
    assert pane.limits.text().count("slip in the slots of") == 1
    assert "slip in the slots of each ply." in pane.limits.text()


def test_a_methods_equations_are_typeset(pane):
    connection = joint()
    code, *_ = compare(check(connection).joint)
    dialog = MethodDialog(pane, code, connection)
    assert "0.6 × 45 × 0.1509 = 4.075 kip" in "".join(each.text() for each in dialog.findChildren(Equations))


def test_a_message_links_to_the_input_that_it_asks_for(pane, qtbot):
    pane.show_result(check(joint(vx=-1)))
    assert 'href="length_1"' in pane.messages.text()
    with qtbot.waitSignal(pane.field_wanted) as signal:
        pane.messages.linkActivated.emit("length_1")
    assert signal.args == ["length_1"]
    assert "<a " not in markup.message("note", '(nominal) <a href="x">')


def test_a_screwed_joint_speaks_of_screws(pane):
    pane.show_result(check(screwed()))
    for row in rows(pane).values():
        row.bar.click()
        assert "bolt" not in (row.details.text() + row.equations.text()).replace("for bolts", "")
