import os
import subprocess
import sys

import pypdfium2
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QApplication, QTextBrowser

from boltgui import Project, load, save
from boltgui.files.profile import load_profile
from boltgui.report.issuing import issue
from boltgui.report.orders import Layout
from boltgui.ui.app import open_window
from boltgui.ui.commands.help import about, guide, licences
from boltgui.ui.dialogs.preview import PreviewDialog
from boltgui.ui.dialogs.signer import IdentityDialog
from tests.files.schedule.test_schedule import HEADER, ROW
from tests.joints import joint
from tests.report.printing import texts
from tests.signing.second_opinion import valid_signatures
from tests.signing.tampering import changed_byte, changed_page


def close(dialog):
    dialog.reject()


def test_the_whole_job_from_editing_to_a_signed_pdf(user, processes, tmp_path, home, run):
    pdf = tmp_path / "package.pdf"

    def create_identity(dialog):
        user.type(dialog.password, "a long password", enter=False)
        user.type(dialog.repeated, "a long password")

    def export(dialog):
        signer = dialog.signer
        user.type(signer.engineer.fields["name"], "Test engineer", enter=False)
        user.type(signer.engineer.fields["licence"], "E-123", enter=False)
        user.type(dialog.file.edit, str(pdf), enter=False)
        user.click(signer.create_button)
        user.type(signer.secret, "a wrong password")
        assert ("password is wrong" in dialog.error.text(), pdf.exists()) == (True, False)
        user.type(signer.secret, "a long password", enter=False)
        user.click(dialog.ok)

    user.type("mark", "J-1")
    user.type("t_1", "97 mil")
    user.type("end_1", "1-1/2")
    user.qtbot.keyClick(user.window.editor.inputs["washers"], Qt.Key_End)
    user.type("vx", "2500 lb")
    assert user.settled().connection == joint(mark="J-1", t=0.1017, end=1.5, washers="none", vx=2.5)
    user.then(export, create_identity, close)
    user.click(user.window.export_button)

    assert valid_signatures(pdf.read_bytes()) == 1
    text = " ".join(texts(pdf.read_bytes()))
    assert ("J-1" in text, "3 × 0.75 × 0.5 × 0.1017 × 45" in text, "PRELIMINARY" in text) == (
        True,
        True,
        False,
    )
    trust, signed = ("--trust", home / "digital-id-1.pem"), pdf.read_bytes()
    assert run("verify", pdf, *trust)[0] == 0
    for altered in (changed_byte(signed), changed_page(signed), signed + b"more"):
        pdf.write_bytes(altered)
        assert run("verify", pdf, *trust)[0] == 1
    assert load_profile().engineers[0].licence == "E-123"
    assert not any(b"long password" in each.read_bytes() for each in home.rglob("*") if each.is_file())


def test_sealing_a_failing_joint_then_a_revision_then_countersigning_and_reopening(
    user, tmp_path, identities, password
):
    def sign_as(who, name):
        def step(dialog):
            user.type(dialog.signer.identity.edit, str(identities / f"{who}.p12"), enter=False)
            user.type(dialog.file.edit, str(tmp_path / name), enter=False)
            user.type(dialog.signer.secret, password)

        return step

    def countersign_and_open(dialog):
        assert dialog.verdict.headline == "Intact, but not trusted"
        user.click(dialog.countersign)
        assert "signed by Test checker" in dialog.text.toPlainText()
        assert "every result is as issued" in dialog.text.toPlainText()
        user.click(dialog.ok)

    user.type("vx", "9")
    user.then(sign_as("engineer", "0.pdf"), "Seal anyway", close)
    user.press("Ctrl+E")
    assert "A: fail" in user.said[0]
    user.type("vx", "2")
    user.then(sign_as("engineer", "1.pdf"), "Issue revision 1", close)
    user.press("Ctrl+E")
    assert "A Δ changed" in " ".join(texts((tmp_path / "1.pdf").read_bytes()))
    user.type("vx", "1")
    user.then(countersign_and_open, sign_as("checker", "2.pdf"), "Discard")
    user.window.commands.open(tmp_path / "1.pdf")
    assert (user.connection, user.window.document.project.revision.name) == (joint(vx=2), "1")


def test_saving_opening_and_the_prompt_before_work_is_lost(user, tmp_path, qapp):
    path, window = tmp_path / "job.bolt", user.window
    user.type("vx", "2")
    user.then("Cancel", "Cancel")
    assert not window.close()
    user.press("Ctrl+N")
    assert user.connection == joint(vx=2)
    user.will_choose(path)
    user.then("Save")
    user.press("Ctrl+N")
    assert (load(path).connections, user.connection.mark, window.document.path) == (
        (joint(vx=2),),
        "C1",
        None,
    )
    user.press("Ctrl+O")
    assert (user.connection, window.files.recent) == (joint(vx=2), [path.resolve()])

    window.tabs.setCurrentIndex(2)
    window.close()
    again = open_window(qapp, None)
    assert (again.document.connection, again.tabs.currentIndex()) == (joint(vx=2), 2)
    again.close()


def test_a_damaged_file_or_a_failed_save_leaves_the_open_project_alone(user, tmp_path):
    user.type("vx", "2")
    (tmp_path / "bad.bolt").write_text("{")
    user.will_choose(tmp_path / "bad.bolt")
    user.then("OK", "OK")
    user.press("Ctrl+O")
    user.will_choose(tmp_path / "no" / "job.bolt")
    user.press("Ctrl+S")
    assert ("bad.bolt: it is damaged" in user.said[0], "folder does not exist" in user.said[1]) == (
        True,
        True,
    )
    assert (user.connection, user.window.document.modified) == (joint(vx=2), True)


def test_a_colleagues_change_is_not_overwritten_without_asking(user, tmp_path):
    path, theirs = tmp_path / "job.bolt", Project(connections=[joint(vx=1)])
    user.will_choose(path)
    user.press("Ctrl+S")
    save(theirs, path)
    user.type("vx", "2")
    user.then("Cancel", "Overwrite")
    user.press("Ctrl+S")
    assert load(path) == theirs
    user.press("Ctrl+S")
    assert load(path).connections == (joint(vx=2),)


CRASH = """
import os
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QTextBrowser
from boltgui.model.fields import FIELDS
from boltgui.ui.commands.help import about, guide, licences
from boltgui.ui.app import open_window
app = QApplication([])
window = open_window(app, None)
window.autosave.timer.start(1)
window.editor.enter(FIELDS["mark"], "Unsaved")
watch = QTimer(interval=10)
watch.timeout.connect(lambda: window.autosave.file.exists() and os._exit(9))
watch.start()
app.exec()
"""


def test_work_is_recovered_after_a_crash_but_not_taken_from_a_running_window(user, home):
    user.type("vx", "2")
    assert user.window.autosave.save_now()
    user.window.files.offer_recovery()
    assert subprocess.run([sys.executable, "-c", CRASH], timeout=120).returncode == 9
    user.then("Recover")
    user.window.files.offer_recovery()
    assert (user.connection.mark, user.window.document.modified) == ("Unsaved", True)
    assert list((home / "recovery").glob("*.bolt")) == [user.window.autosave.file]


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


def test_the_preview_prints_every_sheet(parent, tmp_path):
    pdf = issue(Project(connections=[joint()]), Layout(one_page=True)).pdf
    dialog, printer = PreviewDialog(parent, pdf, ""), QPrinter()
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    dialog.print_to(printer)
    printed = pypdfium2.PdfDocument(tmp_path / "printed.pdf")
    assert len(printed) == len(texts(pdf)) == dialog.page.maximum()
    assert printed[2].render().to_pil().convert("L").getextrema()[0] < 60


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


@pytest.mark.skipif(sys.platform == "win32", reason="there Qt shows a message box and waits")
def test_when_qt_cannot_start_there_is_a_message_and_no_abort():
    environment = os.environ | {"QT_QPA_PLATFORM": "absent"}
    done = subprocess.run(
        [sys.executable, "-m", "boltgui"], env=environment, capture_output=True, text=True, timeout=120
    )
    assert (done.returncode, "`boltgui check`" in done.stderr) == (2, True)
