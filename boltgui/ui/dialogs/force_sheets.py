"""Which sheet of a workbook the member forces are read from."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtWidgets import QFormLayout, QWidget

from boltgui.files.disk import read_bytes
from boltgui.files.forces.intake import Source
from boltgui.files.tables.workbook import is_workbook
from boltgui.ui.dialogs.base import Dialog
from boltgui.ui.widgets import Choice, add_row, label


def lone_workbook(source: Source) -> Path | None:
    """A sheet can be chosen only of a workbook that is imported by itself. Raises `InputError`."""
    if isinstance(source, str) or len(source) > 1:
        return None
    return source[0] if is_workbook(read_bytes(source[0])) else None


class SheetDialog(Dialog):
    """`use` reads a sheet, or with None all of them, and raises `InputError` if it cannot."""

    def __init__(
        self,
        parent: QWidget,
        text: str,
        sheets: Sequence[str],
        current: str | None,
        use: Callable[[str | None], None],
    ) -> None:
        super().__init__(parent, "Choose the sheet", "Read")
        self.use, form = use, QFormLayout()
        self.sheet = Choice({None: "All that hold member forces"} | {name: name for name in sheets}, current)
        self.reason = label(text, wrap=True)
        add_row(form, "Sheet", self.sheet)
        self.body.addWidget(self.reason)
        self.body.addLayout(form)
        self.setMinimumWidth(460)

    def apply(self) -> None:
        self.use(self.sheet.value())
