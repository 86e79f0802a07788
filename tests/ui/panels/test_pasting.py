from PySide6.QtWidgets import QApplication

from boltgui import LoadCase, check, load
from boltgui.files.schedule.columns import IGNORE
from boltgui.ui.dialogs.pasting import PasteDialog
from boltgui.ui.panels.loads import LoadsPanel
from tests.files.tables.books import CASES


def loads_panel(user, text):
    document = user.window.document
    document.edit("open", load(CASES / "paste-joint.csv"), [0])
    QApplication.clipboard().setText(text)
    panel = LoadsPanel(document)
    panel.setParent(user.window)
    return panel


def test_six_forces_are_pasted_only_as_the_user_names_them(user):
    panel = loads_panel(user, (CASES / "paste-six-forces.tsv").read_text())
    user.then(PasteDialog.reject)
    panel.paste()
    assert user.connection.loads == ()

    def confirm(dialog):
        assert not dialog.ok.isEnabled()
        for choice, key in zip(dialog.keys[1:], ["vx", "vy", IGNORE, IGNORE, IGNORE, "moment"], strict=True):
            choice.choose(key)
        dialog.refresh()
        assert dialog.reading.text() == "One load case: Case ULS1, Vy 20 kN, Moment 9 kN-m."
        dialog.accept()

    user.then(confirm)
    panel.paste()
    assert user.connection.loads == (LoadCase(case="ULS1", vy=20, moment=9),)
    assert check(user.connection).utilization > 1.31


def test_a_paste_under_the_tables_own_header_needs_no_confirming(user):
    loads_panel(user, "Case\tVy, kN\tM, kN-cm\nULS1\t20\t900").paste()
    assert user.connection.loads == (LoadCase(case="ULS1", vy=20, moment=9),)
