"""Schedules, dropped or pasted."""

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication

from boltgui import load
from tests.files.schedule.test_schedule import HEADER, ROW
from tests.joints import joint


def test_a_dropped_schedule_is_previewed_corrected_and_merged(user, tmp_path):
    (tmp_path / "s.csv").write_text(f"{HEADER.replace('vx', 'Pull')}\n{ROW}500\nB{ROW[1:]}000\n")

    def correct(dialog):
        user.wait(lambda: dialog.shown.rejected)
        assert (dialog.ok.isEnabled(), "not known" in dialog.columns.item(13, 2).text()) == (False, True)
        for position, text in ((2, "vx: Vx"), (3, "lb")):
            before = dialog.shown
            dialog.columns.edit(dialog.columns.model().index(13, position))
            user.pick(dialog.columns.indexWidget(dialog.columns.model().index(13, position)), text)
            user.wait(lambda before=before: dialog.shown is not before)
        assert [each.cells[:2] for each in dialog.table.rows] == [("A", "Changed"), ("B", "New")]
        user.click(dialog.ok)

    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "s.csv")])
    user.then(correct)
    user.window.dropEvent(QDropEvent(QPointF(), Qt.CopyAction, data, Qt.LeftButton, Qt.NoModifier))
    user.wait(lambda: user.window.document.modified or user.errors)
    assert user.window.document.project.connections == (joint(vx=3.5), joint(mark="B"))
    user.press("Ctrl+Z")
    assert user.window.document.project.connections == (joint(),)


def test_the_clipboard_replaces_the_untouched_example_and_exports_again(user, tmp_path):
    user.window.files.open_example()
    QApplication.clipboard().setText(f"{HEADER}\n{ROW}".replace(",", "\t"))
    user.then(lambda dialog: (user.wait(dialog.ok.isEnabled), user.click(dialog.ok)))
    user.press("Ctrl+Shift+V")
    user.will_choose(tmp_path / "out")
    user.window.commands.export_schedule()
    assert load(tmp_path / "out.xlsx").connections == (joint(),)
