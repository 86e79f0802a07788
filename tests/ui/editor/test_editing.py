import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QLabel
from pytest import approx

from boltgui import LoadCase, Project
from boltgui.drawing.shapes import Label, Outline, Round
from boltgui.engine.research.methods import METHODS
from boltgui.model.fields import FIELDS
from boltgui.ui.connections import arranging
from boltgui.ui.results.equations import Equations
from tests.joints import joint


def visible_text(widget):
    return " ".join(each.text() for each in widget.findChildren(QLabel) if each.isVisible())


def test_each_keystroke_is_checked_and_a_field_undoes_as_one(user):
    user.type("vx", "3.5", enter=False)
    assert user.settled().utilization == approx(3.5 / 3.67, rel=0.005)
    user.type("t_1", "54 mil")
    assert (user.connection.ply_2.t, user.window.editor.inputs["t_1"].text()) == (0.0566, "0.0566")
    assert (user.settled().status, user.window.results.verdict.headline) == ("fail", "FAIL")
    user.press("Ctrl+Z")
    assert user.connection == joint(vx=3.5)
    user.press("Ctrl+Z")
    assert (user.connection, user.window.isWindowModified()) == (joint(), False)
    user.press("Ctrl+Y")
    assert user.window.editor.inputs["vx"].text() == "3.5"


@pytest.mark.parametrize(
    ("key", "text", "cause"),
    [
        ("t_1", "-1", "greater than zero"),
        ("t_1", "1e999", "too large"),
        ("vx", "nan", "not a number"),
        ("fy_1", "50", "above Fu"),
        ("gauge", "0.5", "overlap"),
        ("hole_d_1", "3/8", "smaller"),
        ("mark", "", "required"),
    ],
)
def test_a_bad_entry_is_marked_and_the_project_is_untouched(user, key, text, cause):
    window = user.window
    user.type(key, text)
    assert (user.connection, window.document.modified) == (joint(), False)
    assert window.editor.inputs[key].property("wrong")
    assert cause in visible_text(window.editor)
    assert (window.results.verdict.headline, window.results.current) == ("OUT OF DATE", False)
    user.then("OK")
    user.click(window.export_button)
    assert "not accepted yet" in user.said[0]
    user.qtbot.keyClick(window.editor.inputs[key], Qt.Key_Escape)
    assert user.settled().status == "pass"
    assert not window.editor.inputs[key].property("wrong")


def test_entries_that_only_make_sense_together_are_accepted_together(user):
    user.type("fy_1", "50")
    user.type("fu_1", "65")
    assert user.connection == joint(fy=50, fu=65)
    user.type("bolts_across", "3")
    assert "more than 4.56" in visible_text(user.window.editor)
    user.type("width_1", "6")
    assert user.settled().connection == joint(fy=50, fu=65, bolts_across=3, width=6)


def test_plies_that_differ(user):
    user.click(user.window.editor.page.linked, QPoint(6, 8))
    user.pick("steel_2", "SS 80, A653")
    user.type("end_2", "1 1/2")
    assert user.connection == joint(steel_2="A653 SS 80", fy_2=None, fu_2=None, end_2=1.5)
    user.type("fy_2", "70")
    assert (user.connection.ply_2.steel, user.connection.ply_2.fu, user.connection.ply_2.ductility) == (
        None,
        82,
        "low",
    )


def test_units_switch_without_drift_and_a_new_basis_is_announced(user):
    choices = user.window.criteria.choices
    user.pick(choices["units"], "SI")
    assert user.window.editor.inputs["width_1"].text() == "101.6"
    user.pick(choices["units"], "US")
    assert user.connection == joint()
    user.then("Cancel", "Change")
    user.pick(choices["basis"], "LRFD")
    assert (user.connection.basis, choices["basis"].currentText()) == ("asd", "ASD")
    user.pick(choices["code"], "EN 1993-1-3:2006")
    assert (user.connection.code, user.connection.loads) == ("en-1993-1-3-2006", joint().loads)
    assert "not converted" in user.said[1]


def test_the_wheel_leaves_a_field_without_focus_alone(user):
    user.window.editor.inputs["mark"].setFocus()
    wheel = QWheelEvent(
        QPointF(5, 5),
        QPointF(5, 5),
        QPoint(),
        QPoint(0, -120),
        Qt.NoButton,
        Qt.NoModifier,
        Qt.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(user.window.editor.inputs["washers"], wheel)
    assert (user.connection, user.window.editor.inputs["washers"].currentText()) == (joint(), "Both sides")


def test_every_field_has_a_name_and_a_tooltip_and_tabs_down_the_form(user):
    inputs = user.window.editor.inputs
    assert set(inputs) >= set(FIELDS) - {"units", "code", "basis", "combinations"}
    assert all(each.accessibleName() and each.toolTip() for each in inputs.values())
    user.field("mark").setFocus()
    visited = []
    for _ in range(17):
        user.press("Tab")
        focused = QApplication.focusWidget()
        visited.append(focused.objectName() or focused.text())
    assert visited == [
        *("description", "Loads", "vx", "vy", "moment", "tension", "Frame model", "Bolts", "fastener"),
        *("bolt", "bolt_grade", "layout", "Pattern…", "bolts_along", "bolts_across", "gauge", "shear"),
    ]


def test_the_sketch_is_an_editor(user):
    sketch = user.window.sketch
    user.pick("hole_1", "Short slot")
    user.settled()
    slot = next(each for each in sketch.shapes if isinstance(each, Round) and each.field)
    user.click(sketch, sketch.to_screen(slot.centre).toPoint())
    assert user.settled().connection == joint(hole="short_slot", slot=0)
    sketch.zoom_by(1.2)
    dimension = next(each for each in sketch.shapes if isinstance(each, Label) and each.field == "end_1")
    user.click(sketch, sketch.to_screen(dimension.at).toPoint())
    user.type(sketch.entry, '1-1/2"')
    assert user.connection == joint(hole="short_slot", slot=0, end=1.5)


def test_a_bar_opens_to_its_equation_and_draws_its_failure_path(user):
    def paths():
        return sum(
            isinstance(each, Outline) and each.layer == "failure" for each in user.window.sketch.shapes
        )

    row = next(each for each in user.window.results.rows if each.bar.title == "Tear-out, both plies")
    net = next(each for each in user.window.results.rows if each.bar.title == "Net section, both plies")
    user.qtbot.keyClick(net.bar, Qt.Key_Space)
    assert paths() == 1
    user.qtbot.keyClick(row.bar, Qt.Key_Space)
    assert (paths(), row.details.isVisible()) == (4, True)
    assert "0.6 × 45 × 0.1509" in row.equations.text()


def test_a_fix_is_one_click_and_can_be_undone(user):
    user.type("vx", "4")
    user.wait(lambda: user.window.results.fix_buttons and user.window.results.fix_buttons[0].isVisible())
    user.click(user.window.results.fix_buttons[0])
    assert (user.settled().status, user.connection.ply_1.end) == ("pass", 1.125)
    user.press("Ctrl+Z")
    assert user.connection == joint(vx=4)


def test_the_design_search(user):
    def apply_the_first(dialog):
        user.wait(dialog.ok.isEnabled)
        user.click(dialog.ok)

    user.type("vx", "6")
    user.then(apply_the_first)
    user.press("Ctrl+R")
    assert (user.settled().status, user.connection.loads[0].vx) == ("pass", 6)
    user.press("Ctrl+Z")
    assert user.connection == joint(vx=6)


def test_an_entered_value_needs_its_reason(user):
    def enter(dialog):
        user.type(dialog.nominal, "2", enter=False)
        user.click(dialog.ok)
        assert "reason" in dialog.error.text()
        user.type(dialog.reason, "<b>tests</b>")

    user.then(enter)
    user.window.editor.page.overrides.click()
    assert user.settled().governing.available == approx(2 * 2 / 2.5 * 4448.2216)
    user.click(user.window.results.rows[0].bar)
    assert "&lt;b&gt;tests" in user.window.results.rows[0].details.text()


def test_the_load_table_takes_a_paste_and_marks_a_bad_cell(user):
    panel = user.tab("Loads")
    QApplication.clipboard().setText("Wind\t850 lb\t1\nSnow\t-2\t\t1,5\n")
    panel.table.setCurrentIndex(panel.model.index(1, 0))
    panel.table.setFocus()
    user.then(lambda dialog: dialog.accept())
    user.press("Ctrl+V")
    assert user.connection.loads[1:] == (
        LoadCase(case="Wind", vx=0.85, vy=1),
        LoadCase(case="Snow", vx=-2, moment=1.5),
    )
    panel.model.setData(panel.model.index(0, 1), "abc")
    assert (user.window.results.verdict.headline, user.connection.loads[0].vx) == ("OUT OF DATE", 3)
    panel.model.setData(panel.model.index(0, 1), "2")
    panel.model.setData(panel.model.index(0, 7), "d")
    user.settled()
    assert [each[0] for each in panel.model.rows] == ["1", "Wind", "Snow", "", "D", "0.6D"]


def test_the_chart_opens_with_the_methods_in_range_and_offers_all(user):
    panel = user.tab("d/t chart")

    def drawn():
        return {name.split()[0] for name, item in panel.plot.items.items() if item.isVisible()} & set(METHODS)

    assert {"aisi-s100-16", "as-nzs-4600-2018", "carril-1994"} <= drawn()
    assert not drawn() & {"sheerah-2009", "aisi-1996"}  # one is for oversized holes, and one is superseded
    assert [each[0] for each in panel.plot.items["here"].getData()] == approx([0.5 / 0.105, 3])
    at, text = next(each for each in panel.plot.readings if "Carril" in each[1])
    panel.plot.view.scene().sigMouseMoved.emit(panel.plot.view.getViewBox().mapViewToScene(QPointF(*at)))
    assert panel.plot.readout.text().split(":")[1] == text.split(":")[1]
    for index in range(panel.legend.count()):
        panel.legend.item(index).setCheckState(Qt.Checked)
    user.wait(lambda: drawn() == set(METHODS))


def test_the_other_tabs(user):
    assert "tear-out from" in user.tab("Sweep").plot.hint
    assert [each.cells[3] for each in user.tab("Bolt forces").table.rows] == ["1.5", "1.5", "3", "3"]
    methods = user.tab("Methods").table
    methods.copy()
    assert (
        QApplication.clipboard()
        .text()
        .splitlines()[1]
        .startswith("AISI S100-16\tTear-out\t8.15\t1.00\tWithin")
    )
    assert len(methods.rows) == len(METHODS)
    pages = []
    user.then(lambda dialog: (pages.append(dialog.findChild(Equations).text()), dialog.reject()))
    methods.activated.emit(methods.model().index(0, 0))
    assert "3 × 1 × 0.5 × 0.105 × 45" in pages[0]
    tests = user.tab("Tests").table
    specimen = tests.chosen()
    tests.activated.emit(tests.model().index(0, 0))
    assert user.settled().connection.ply_1 == specimen.connection.ply_1


def test_calibrating_on_the_published_tests_and_on_the_users_own(user, tmp_path):
    rows = [
        f"T{i},si,single,both,12,1.5,400,80,40,{load},bearing"
        for i, load in enumerate((21.6, 23.76, 19.44, "x"))
    ]
    (tmp_path / "own.csv").write_text(
        "\n".join(["id,units,shear,washers,d,t,fu,width,end,p_ult,mode", *rows])
    )

    def browse(dialog):
        user.pick(dialog.choices["view"], "Tilt bearing failures")
        user.wait(lambda: "n = 152,   mean 0.81" in dialog.statistics.text())
        assert dialog.calibration.rows[0].cells[-1] == "2.9"
        dialog.load(tmp_path / "own.csv")
        assert dialog.statistics.text() == "n = 3,   mean 1.00,   COV 0.100,   lowest 0.90"
        dialog.reject()

    user.then(browse, "OK")
    user.window.commands.connections.browse_tests()
    assert "row 5, column p_ult" in user.said[0]


def test_the_connection_list(user):
    window, listed = user.window, user.window.connections

    def marks():
        return [each.mark for each in window.document.project.connections]

    window.document.start(Project(connections=[joint(mark="C10", vx=9), joint(mark="C9").in_units("si")]))
    user.press("Ctrl+D")
    user.press("Ctrl+Down")
    assert (marks(), user.connection.mark) == (["C10", "C9", "C11"], "C11")
    user.type("mark", "C9")
    assert "another connection has this mark" in visible_text(window.editor)
    user.type("mark", "C2")
    arranging.sort(window.document, "mark", listed.summary)
    assert marks() == ["C2", "C9", "C10"]
    user.wait(lambda: listed.tally.text() == "1 pass, 2 fail")
    listed.failing.setChecked(True)
    assert listed.view.model().rowCount() == 2
    listed.failing.setChecked(False)
    listed.view.selectAll()
    user.type("end_1", "2")
    assert [each.ply_2.end for each in window.document.project.connections] == [2, 50.8, 2]
    listed.view.setFocus()
    user.press("Del")
    assert (marks(), window.results.verdict.headline) == ([], "No connection")
    while window.document.history.canUndo():
        window.document.history.undo()
    assert window.document.project.connections == (joint(mark="C10", vx=9), joint(mark="C9").in_units("si"))


def test_half_typed_text_does_not_follow_to_the_next_connection(user):
    user.window.document.start(Project(connections=[joint(), joint(mark="B", bolts_across=1)]))
    user.press("Tab")
    user.type("gauge", "1.75", enter=False)
    user.window.document.select([1])
    assert user.window.document.project.connections == (joint(gauge=1.75), joint(mark="B", bolts_across=1))


def test_nor_does_a_half_typed_load_or_dimension(user):
    connections, sketch = (joint(), joint(mark="B")), user.window.sketch
    user.window.document.start(Project(connections=connections))
    table = user.tab("Loads").table
    table.edit(table.model().index(0, 1))
    user.type(table.indexWidget(table.model().index(0, 1)), "1", enter=False)
    user.window.document.select([1])
    user.settled()
    dimension = next(each for each in sketch.shapes if isinstance(each, Label) and each.field == "end_1")
    user.click(sketch, sketch.to_screen(dimension.at).toPoint())
    user.type(sketch.entry, "2", enter=False)
    user.window.document.select([0])
    user.settled()
    user.press("Tab")
    assert (user.window.document.project.connections, sketch.entry.isVisible()) == (connections, False)
