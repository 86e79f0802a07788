from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from boltgui import check
from boltgui.drawing.shapes import Label
from boltgui.drawing.subjects import subject
from boltgui.ui.sketch.hints import without_keys
from boltgui.ui.sketch.painting import thumbnail_pixmap
from boltgui.ui.sketch.view import SketchView
from tests.joints import joint


def shown(qtbot, what):
    view = SketchView()
    qtbot.addWidget(view)
    view.resize(800, 600)
    view.show()
    view.show_subject(what)
    return view


def click(view, point):
    QTest.mouseClick(view, Qt.MouseButton.LeftButton, pos=view.to_screen(point).toPoint())


def test_a_click_picks_a_member_or_the_plate(qtbot):
    plate = {"outline_1": [(-6, -4), (6, -4), (6, 4), (-6, 4)], "held_1": (1,), "node": "N"}
    members = [joint(mark="A", node_x=4, **plate), joint(mark="B", node_x=-4, node_angle=180, **plate)]
    view, picked = shown(qtbot, subject(check(members[0], members))), []
    view.member_picked.connect(picked.append)
    for x, y in ((-5.5, 0), (0, -3), (-7, -5)):
        click(view, (x * 25.4, y * 25.4))
    assert picked == ["B", ""]


def test_a_sloping_dimension_is_typed_over(qtbot):
    view, entered = shown(qtbot, subject(check(joint(angle_2=30, width_2=5)))), []
    view.entered.connect(lambda *change: entered.append(change))
    click(view, next(each.at for each in view.shapes if isinstance(each, Label) and each.field == "width_2"))
    assert view.entry.text() == "5"
    QTest.keyClicks(view.entry, "6")
    QTest.keyClick(view.entry, Qt.Key.Key_Return)
    assert entered == [("width_2", "6")]


def test_a_thumbnail_has_steel_on_a_clear_ground(qtbot):
    image = thumbnail_pixmap(subject(check(joint())), 200, 60).toImage()
    assert (image.pixelColor(100, 30).alpha(), image.pixelColor(2, 30).alpha()) == (255, 0)


def test_a_reason_on_the_sketch_names_no_column():
    assert (
        without_keys("Outline (outline_2): it crosses itself (twice)") == "Outline: it crosses itself (twice)"
    )
