"""A read-only table that can be sorted and copied."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QAction, QColor, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QApplication, QStyledItemDelegate, QTableView

from boltgui.ui.item_models import ROOT, Index, Role
from boltgui.ui.theme import colours
from boltgui.ui.widgets import tooltip


class Row(NamedTuple):
    """`item` is what the row stands for, and `status` colours it."""

    cells: Sequence[str]
    item: Any = None
    status: str = ""


def _sort_key(text: str) -> tuple[bool, float, str]:
    try:
        return False, float(text), ""
    except ValueError:
        return True, 0.0, text.casefold()


class _Rows(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.header: Sequence[str] = ()
        self.rows: list[Row] = []
        self.numeric: Sequence[int] = ()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.header)

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignRight if column in self.numeric else Qt.AlignmentFlag.AlignLeft
        return side | Qt.AlignmentFlag.AlignVCenter

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.header):
            return None
        return {Role.DisplayRole: self.header[section], Role.TextAlignmentRole: self._alignment(section)}.get(
            Role(role)
        )

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.DisplayRole:
            return self.rows[index.row()].cells[index.column()]
        if role == Role.TextAlignmentRole:
            return self._alignment(index.column())
        if role == Role.ForegroundRole and (status := self.rows[index.row()].status):
            return QColor(colours().status(status))
        return tooltip(self.rows[index.row()].cells[index.column()]) if role == Role.ToolTipRole else None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        if 0 <= column < len(self.header):
            self.beginResetModel()
            self.rows.sort(
                key=lambda row: _sort_key(row.cells[column]), reverse=order == Qt.SortOrder.DescendingOrder
            )
            self.endResetModel()


class CopyableTable(QTableView):
    """Ctrl+C copies the selection, or with none the whole table and its header, for a spreadsheet."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setHighlightSections(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.add_action("Copy", self.copy, QKeySequence.StandardKey.Copy)
        self.add_action("Copy table", lambda: self.copy(whole=True))

    def add_action(self, text: str, slot: Any, keys: QKeySequence.StandardKey | None = None) -> None:
        action = QAction(text, self)
        if keys:
            action.setShortcut(keys)
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: slot())
        self.addAction(action)

    def copy(self, *, whole: bool = False) -> None:
        from boltgui.files.schedule.reading import protect

        model, chosen = self.model(), [] if whole else self.selectedIndexes()
        rows = sorted({each.row() for each in chosen}) or range(model.rowCount())
        columns = sorted({each.column() for each in chosen}) or range(model.columnCount())
        lines = [[model.headerData(column, Qt.Orientation.Horizontal) for column in columns]] * (not chosen)
        lines += [[model.index(row, column).data() or "" for column in columns] for row in rows]
        texts = ("\t".join(protect(cell) if _sort_key(cell)[0] else cell for cell in line) for line in lines)
        QApplication.clipboard().setText("\n".join(texts) + "\n")


class _Padded(QStyledItemDelegate):
    """Keeps a number clear of the text in the next column."""

    def displayText(self, value: Any, locale: Any) -> str:
        return f" {value}  "


class Table(CopyableTable):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._model = _Rows()
        self._model.setParent(self)
        self.setModel(self._model)
        self.setShowGrid(False)
        self.setItemDelegate(_Padded(self))
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)

    @property
    def rows(self) -> list[Row]:
        return self._model.rows

    def fill(self, header: Sequence[str], rows: list[Row], numeric: Sequence[int] = ()) -> None:
        model, bar = self._model, self.horizontalHeader()
        model.beginResetModel()
        model.header, model.rows, model.numeric = header, rows, numeric
        model.endResetModel()
        model.sort(bar.sortIndicatorSection(), bar.sortIndicatorOrder())
        bar.setStretchLastSection(len(header) - 1 not in numeric)
        measure = self.fontMetrics().horizontalAdvance
        for column, name in enumerate(header):
            longest = max((row.cells[column] for row in rows), key=len, default="")
            widest = 900 if column == len(header) - 1 else 230
            self.setColumnWidth(column, min(max(measure(name) + 16, measure(longest) + 24), widest))

    def wrap_last_column(self) -> None:
        """For messages. Only the first rows grow, since measuring them is slow."""
        self.setWordWrap(True)
        self.setColumnWidth(len(self._model.header) - 1, 50)
        self.updateGeometries()
        for index in range(min(len(self.rows), 60)):
            self.resizeRowToContents(index)

    def chosen(self) -> Any:
        """The item of the current row, or of the first."""
        return self.rows[max(self.currentIndex().row(), 0)].item if self.rows else None
