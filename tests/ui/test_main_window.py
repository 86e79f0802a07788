from PySide6.QtGui import QAction

from boltgui import Project
from boltgui.files.templates import example
from tests.joints import joint


def action(window, text):
    return next(each for each in window.findChildren(QAction) if each.text().replace("&", "") == text)


def test_the_sketch_can_take_the_tabs_room_until_a_tab_is_asked_for(user):
    window = user.window
    before, enlarge = window.sketch.height(), action(window, "Enlarge the sketch")
    enlarge.trigger()
    user.wait(lambda: window.sketch.height() > 1.5 * before)
    assert enlarge.isChecked()
    action(window, "Loads").trigger()
    user.wait(lambda: window.sketch.height() == before)
    assert not enlarge.isChecked()


def test_enlarging_the_sketch_restores_an_expanded_tab(user):
    user.window.tabs.expand.setChecked(True)
    action(user.window, "Enlarge the sketch").trigger()
    assert user.window.sketch.isVisible()
    assert user.window.results.isVisible()


def test_the_menu_swaps_the_plies(user):
    user.window.document.start(Project(connections=[joint(t_2=0.06)]))
    action(user.window, "Swap plies").trigger()
    assert user.connection.ply_1.t == 0.06


def test_a_node_in_a_small_window_says_how_to_enlarge_it(user):
    assert not user.window.statusBar().currentMessage()
    user.window.document.start(Project(connections=[each for each in example().connections if each.node]))
    user.wait(lambda: "F9" in user.window.statusBar().currentMessage())


def test_what_a_command_said_goes_at_the_next_edit(user):
    bar = user.window.statusBar()
    user.window.document.start(Project(connections=[each for each in example().connections if each.node]))
    user.window.commands.connections.propose_outline()
    assert "no held edge" in bar.currentMessage()
    user.type("vx", "1")
    assert "no held edge" not in bar.currentMessage()
    bar.showMessage("Not a command's")
    user.type("vx", "2")
    assert bar.currentMessage() == "Not a command's"
