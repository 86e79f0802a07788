"""What the menus and buttons do. Dialogs are imported on use, since their libraries are slow to load."""

from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication, QMainWindow

from boltgui.files.disk import read_bytes, write_bytes
from boltgui.files.formats import export_bytes, load
from boltgui.files.profile import home
from boltgui.files.tables.table import PATTERNS
from boltgui.model.about import VERSION, resource
from boltgui.model.errors import InputError
from boltgui.model.project import Project
from boltgui.ui.background.jobs import run_job
from boltgui.ui.background.live import Live
from boltgui.ui.commands.forces import ForceCommands
from boltgui.ui.connections.pane import ConnectionList
from boltgui.ui.dialogs.base import show_page
from boltgui.ui.dialogs.prompts import choose_file
from boltgui.ui.document.node_making import with_proposed_outline
from boltgui.ui.document.open_project import Document
from boltgui.ui.document.project_files import ProjectFiles, profile_or_default
from boltgui.ui.results import markup

if TYPE_CHECKING:
    from boltgui.evidence.specimens import Specimen

_SCHEDULES = f"Schedules ({PATTERNS});;All files (*)"
_NEW_OUTLINE = (
    "The plate has a new outline, with no held edge. Unless the members balance, click an edge in the sketch"
    " to hold it."
)


class Commands:
    def __init__(
        self,
        window: QMainWindow,
        document: Document,
        files: ProjectFiles,
        connections: ConnectionList,
        live: Live,
    ) -> None:
        self.window, self.document, self.files, self.connections, self.live = (
            window,
            document,
            files,
            connections,
            live,
        )
        self.forces = ForceCommands(window, document, files)

    def _say(self, text: str) -> None:
        self.window.statusBar().showMessage(text)

    def _settled(self) -> None:
        """Nothing is saved or issued while the window shows an entry that the project does not hold."""
        if self.live.trouble:
            raise InputError(f"An entry is not accepted yet. Correct it, or press Esc.\n{self.live.trouble}")

    def open(self, path: Path | None = None) -> None:
        """A project, a schedule or member forces to import, or a package to verify, by the ending."""
        if path := path or self.files.choose():
            ending = path.suffix.casefold()
            (
                self.files.open
                if ending == ".bolt"
                else self.open_package
                if ending == ".pdf"
                else self.import_file
            )(path)

    def open_all(self, paths: list[Path]) -> None:
        """Projects come first. Tables of forces come last and together, since an import replaces the last."""
        forces = []
        for path in sorted(paths, key=lambda each: each.suffix.casefold() != ".bolt"):
            if path.suffix.casefold() in (".bolt", ".pdf"):
                self.open(path)
            elif self.forces.are_in(data := read_bytes(path), path.name):
                forces.append(path)
            else:
                self._import(data, path.name)
        if forces:
            self.forces.take(tuple(forces))

    def save(self, *, elsewhere: bool = False) -> None:
        self._settled()
        if self.files.save_as() if elsewhere else self.files.save():
            self._say(f"Saved {self.document.path}")

    def import_file(self, path: Path | None = None) -> None:
        if path := path or choose_file(
            self.window, "Import a schedule", _SCHEDULES, self.files.suggested(".csv").parent
        ):
            if self.forces.are_in(data := read_bytes(path), path.name):
                self.forces.take((path,))
            else:
                self._import(data, path.name)

    def import_clipboard(self) -> None:
        data = QApplication.clipboard().text().encode(errors="replace")
        if self.forces.are_in(data, "the clipboard"):
            self.forces.paste()
        else:
            self._import(data, "the clipboard")

    def open_truss(self) -> None:
        """Its details, and the preview of its table of forces."""
        if self.files.may_leave():
            self.document.start(load(resource("examples/truss.bolt")))
            self.forces.take((resource("examples/truss-forces.csv"),))

    def _import(self, data: bytes, name: str) -> None:
        from boltgui.ui.dialogs.importing import ImportDialog

        dialog = ImportDialog(self.window, self.document, data, name)
        if dialog.run():
            self._say(dialog.outcome)

    def _export(self, project: Project, title: str, kinds: str, ending: str) -> None:
        self._settled()
        if path := choose_file(self.window, title, kinds, self.files.suggested(ending), save=True):
            write_bytes(
                path,
                run_job(
                    self.window, "Exporting…", export_bytes, project, path.suffix.casefold(), progress=True
                ),
            )
            self._say(f"Wrote {path}")

    def export_schedule(self, *, blank: bool = False) -> None:
        self._export(
            Project() if blank else self.document.project,
            "Export the schedule",
            "Workbook (*.xlsx);;CSV (*.csv)",
            ".xlsx",
        )

    def export_dxf(self) -> None:
        self._export(self.document.project, "Export the details", "DXF drawing (*.dxf)", ".dxf")

    def export_package(self) -> None:
        from boltgui.ui.dialogs.exporting import ExportDialog
        from boltgui.ui.dialogs.preview import PreviewDialog

        self._settled()
        dialog = ExportDialog(
            self.window, self.document, profile_or_default(self.window), self.files.suggested(".pdf")
        )
        if dialog.run() and dialog.issued:
            self._say(f"Wrote {dialog.path}")
            PreviewDialog(
                self.window, dialog.issued.pdf, "\n".join((f"Wrote {dialog.path}", *dialog.issued.warnings))
            ).run()

    def preview(self) -> None:
        from boltgui.ui.dialogs.exporting import ExportDialog

        self._settled()
        dialog = ExportDialog(self.window, self.document, profile_or_default(self.window), Path())
        dialog.deleteLater()
        dialog.preview(self.window)

    def open_package(self, path: Path | None = None) -> None:
        from boltgui.ui.dialogs.verifying import VerifyDialog

        if path := path or choose_file(
            self.window, "Verify a package", "PDF (*.pdf)", self.files.suggested(".pdf").parent
        ):
            dialog = VerifyDialog(self.window, path, profile_or_default(self.window))
            if dialog.run() and dialog.project and self.files.may_leave():
                self.document.start(dialog.project)

    def edit_job(self) -> None:
        from boltgui.ui.dialogs.job import JobDialog

        JobDialog(self.window, self.document, profile_or_default(self.window)).run()

    def confirm_provisions(self) -> None:
        from boltgui.ui.dialogs.confirming import ConfirmDialog

        self._settled()
        ConfirmDialog(self.window, self.document, profile_or_default(self.window)).run()

    def edit_profile(self) -> None:
        from boltgui.ui.dialogs.profile import ProfileDialog

        if ProfileDialog(self.window, profile_or_default(self.window)).run():
            self.document.read_library()
            self.document.changed.emit()

    def add_template(self) -> None:
        from boltgui.ui.dialogs.gallery import GalleryDialog

        dialog = GalleryDialog(self.window, profile_or_default(self.window), self.live.worker)
        if dialog.run():
            self.connections.add("add a connection", dialog.chosen)

    def make_node(self) -> None:
        from boltgui.ui.dialogs.nodes import MakeNodeDialog

        self._settled()
        if MakeNodeDialog(self.window, self.document).run():
            self._say(_NEW_OUTLINE)

    def add_member(self) -> None:
        from boltgui.ui.dialogs.nodes import AddMemberDialog

        self._settled()
        dialog = AddMemberDialog(self.window, self.document)
        if dialog.run() and dialog.redrawn:
            self._say(_NEW_OUTLINE)

    def propose_outline(self) -> None:
        self._settled()
        members = with_proposed_outline(self.document.members)
        self.document.replace(
            "propose the outline", dict(zip(self.document.member_places, members, strict=True))
        )
        self._say(_NEW_OUTLINE)

    def rename_node(self) -> None:
        from boltgui.ui.dialogs.nodes import RenameNodeDialog

        self._settled()
        RenameNodeDialog(self.window, self.document).run()

    def search(self) -> None:
        from boltgui.ui.dialogs.searching import SearchDialog

        self._settled()
        if self.document.connection:
            SearchDialog(self.window, self.document).run()

    def enter_values(self) -> None:
        from boltgui.ui.dialogs.overrides import OverridesDialog

        if self.document.connection:
            OverridesDialog(self.window, self.document).run()

    def browse_tests(self) -> None:
        from boltgui.ui.dialogs.calibration import TestsDialog

        connection = self.document.connection
        dialog = TestsDialog(
            self.window,
            connection.code if connection else "aisi-s100-16",
            connection.units if connection else "us",
        )
        if dialog.run() and dialog.specimen:
            self.open_specimen(dialog.specimen)

    def open_specimen(self, specimen: "Specimen") -> None:
        self.connections.add("open a specimen", [specimen.as_connection()])

    def guide(self) -> None:
        show_page(self.window, "Quick guide", resource("guide.html").read_text(encoding="utf-8"))

    def licences(self) -> None:
        texts = (
            resource(name).read_text(encoding="utf-8")
            for name in (
                "licences/NOTICES.txt",
                "fonts/LICENSE.txt",
                "licences/LGPL-3.txt",
                "licences/GPL-3.txt",
            )
        )
        show_page(
            self.window,
            "Third-party licences",
            "<hr>".join(f'<pre style="white-space:pre-wrap">{escape(each)}</pre>' for each in texts),
        )

    def about(self) -> None:
        texts = (
            "Bolted and screwed connections in cold-formed steel.",
            (
                "AISI S100-16 was read in its 2016 text, without the supplements. The other codes'"
                " provisions were taken from secondary sources. The sealing engineer must confirm them"
                " against the printed standards."
            ),
            "The test results belong to the researchers who are named with each specimen.",
            f"Settings, recovery files and the log are in {home()}",
        )
        show_page(
            self.window,
            "About BoltGUI",
            f"<h2>BoltGUI {VERSION}</h2>" + "".join(map(markup.paragraph, texts)),
        )
