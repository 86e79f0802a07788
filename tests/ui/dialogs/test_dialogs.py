"""The profile, the job's details, the help pages, and what every dialog does."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QTextBrowser

from boltgui.files.profile import Profile, load_profile
from boltgui.ui.commands.help import about, guide, licences
from boltgui.ui.dialogs.base import Dialog, show_page
from boltgui.ui.dialogs.profile import ProfileDialog
from boltgui.ui.dialogs.signer import IdentityDialog
from boltgui.ui.widgets import label
from tests.firm_screws import FIRM


def test_the_firm_profile_and_the_job_details(user):
    def fill_profile(dialog):
        user.type(dialog.firm.fields["name"], "Test firm", enter=False)
        user.pick(dialog.choices["units"], "SI")
        user.click(dialog.ok)

    user.then(fill_profile, lambda dialog: user.type(dialog.fields["name"], "Depot"))
    user.window.commands.edit_profile()
    user.press("Ctrl+N")
    user.press("Ctrl+J")
    project = user.window.document.project
    assert (project.firm.name, project.job.name, user.connection.units) == ("Test firm", "Depot", "si")


def test_the_help_pages(user):
    pages = []
    for show in (guide, licences, about):
        user.then(
            lambda dialog: (pages.append(dialog.findChild(QTextBrowser).toPlainText()), dialog.reject())
        )
        show(user.window)
    assert [
        word in page for word, page in zip(("Ctrl+E", "LGPL", "secondary sources"), pages, strict=True)
    ] == [True] * 3


def test_a_dialog_starts_in_its_first_field_and_tabs_in_order(user):
    visited = []

    def walk(dialog):
        for _ in range(7):
            visited.append(dialog.focusWidget().accessibleName() or dialog.focusWidget().text())
            user.qtbot.keyClick(dialog.focusWidget(), Qt.Key_Tab)
        dialog.reject()

    user.then(walk)
    IdentityDialog(user.window, "", "").run()
    assert visited[:4] == ["Your name", "Password", "Password again", "Save as"]
    assert set(visited[5:]) == {"Create", "Cancel"}


def test_enter_closes_a_page(user):
    left_open = []

    def press_enter(dialog):
        user.qtbot.keyClick(dialog.findChild(QTextBrowser), Qt.Key_Return)
        left_open.append(dialog.isVisible())
        dialog.reject()

    user.then(press_enter)
    show_page(user.window, "Page", "<p>Done.</p>")
    assert left_open == [False]


def test_a_tall_dialog_has_the_height_that_it_needs(user):
    dialog, heights = Dialog(user.window, "Tall"), []
    lines = int(0.75 * QApplication.primaryScreen().geometry().height() / dialog.fontMetrics().lineSpacing())
    dialog.body.addWidget(label("word " * 40, wrap=True))
    dialog.body.addSpacing((lines - 6) * dialog.fontMetrics().lineSpacing())
    user.then(
        lambda each: (heights.extend((each.height(), each.heightForWidth(each.width()))), each.reject())
    )
    dialog.run()
    assert heights[0] >= heights[1] > 2 / 3 * QApplication.primaryScreen().geometry().height()


def test_saving_the_profile_keeps_what_the_dialog_does_not_show(parent):
    confirmed = {"provision": "J4.3.1", "value": "2.7", "name": "A. Engineer", "date": "2026-01-05"}
    kept = Profile(screws=FIRM.screws, confirmations=[confirmed])
    ProfileDialog(parent, kept).apply()
    assert load_profile() == kept
