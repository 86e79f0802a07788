"""Message boxes, questions, and the choice of a file."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QFileDialog,
    QLineEdit,
    QMessageBox,
    QSizePolicy,
    QWidget,
)

from boltgui.ui.widgets import button, row


def table_kinds(name: str, *more: str) -> str:
    """A file dialog's filter for whatever can be read as a table, and `more` patterns."""
    from boltgui.files.tables.table import PATTERNS

    return f"{name} ({' '.join((*more, PATTERNS))});;All files (*)"


def choose_file(
    parent: QWidget, title: str, kinds: str, start: str | Path = "", *, save: bool = False
) -> Path | None:
    """When saving, a name with no ending gets that of the chosen kind."""
    if not save:
        name, _ = QFileDialog.getOpenFileName(parent, title, str(start), kinds)
        return Path(name) if name else None
    name, kind = QFileDialog.getSaveFileName(parent, title, str(start), kinds)
    if not name or f"*{Path(name).suffix.casefold() or '.?'}" in kinds:
        return Path(name) if name else None
    path = Path(name + (kind or kinds).split("*")[1].split(")")[0].split()[0])
    return path if may_replace(parent, path) else None


def may_replace(parent: QWidget, path: Path) -> bool:
    return not path.exists() or ask(parent, f"{path.name} exists already. Replace it?", "Replace") is not None


class PathField(QWidget):
    def __init__(self, title: str, kinds: str, *, save: bool = False) -> None:
        super().__init__()
        self.edit = QLineEdit()
        self.browsed: Path | None = None
        self._dialog = title, kinds, save
        browse = button("Browse…", self._browse)
        browse.setAccessibleName(f"Browse: {title}")
        self.line = row(self.edit, browse)
        self.setLayout(self.line)
        self.setFocusProxy(self.edit)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def _browse(self) -> None:
        title, kinds, save = self._dialog
        if path := choose_file(self, title, kinds, self.text(), save=save):
            self.browsed = path
            self.edit.setText(str(path))

    def text(self) -> str:
        return self.edit.text().strip().strip('"')


def _box(parent: QWidget | None, icon: QMessageBox.Icon, text: str, details: str) -> QMessageBox:
    lines = text.splitlines()
    box = QMessageBox(icon, "BoltGUI", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(
        "\n".join(
            lines if len(lines) <= 16 else [*lines[:15], f"…and {len(lines) - 15} more: see the details."]
        )
    )
    box.setDetailedText(details or (text if len(lines) > 16 else ""))
    return box


def tell(parent: QWidget | None, text: str, details: str = "") -> None:
    box = _box(parent, QMessageBox.Icon.Warning, text, details)
    box.exec()
    box.deleteLater()


def ask(parent: QWidget, text: str, *answers: str, cancel: str = "Cancel", safe: bool = False) -> str | None:
    """The answer chosen, or None. Enter cancels, unless the first answer is `safe`."""
    box = _box(parent, QMessageBox.Icon.Question, text, "")
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    way_out = box.addButton(cancel, QMessageBox.ButtonRole.RejectRole)
    box.setDefaultButton(buttons[0] if safe else way_out)
    box.exec()
    chosen = next(
        (answer for answer, each in zip(answers, buttons, strict=True) if each is box.clickedButton()), None
    )
    box.deleteLater()
    return chosen
