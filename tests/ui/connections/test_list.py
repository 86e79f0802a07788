"""The list of connections."""

from boltgui import Project
from boltgui.ui.connections import arranging
from tests.joints import joint


def test_the_connection_list(user):
    window, listed = user.window, user.window.connections

    def marks():
        return [each.mark for each in window.document.project.connections]

    window.document.start(Project(connections=[joint(mark="C10", vx=9), joint(mark="C9").in_units("si")]))
    user.press("Ctrl+D")
    user.press("Ctrl+Down")
    assert (marks(), user.connection.mark) == (["C10", "C9", "C11"], "C11")
    user.type("mark", "C9")
    assert "another connection has this mark" in window.editor.page.line_of("mark").error.text()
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


def test_a_row_is_renamed_in_place_unless_the_mark_is_taken(user):
    user.window.document.start(Project(connections=[joint(), joint(mark="B")]))
    rows = user.window.connections.view.model()
    user.then("OK")
    rows.setData(rows.index(0), "B")
    user.wait(lambda: user.said)
    assert "another connection has this mark" in user.said[0]
    rows.setData(rows.index(0), "C")
    assert [each.mark for each in user.window.document.project.connections] == ["C", "B"]
