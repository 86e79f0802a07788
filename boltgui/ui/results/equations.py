"""A calculation, set as on the sheets, whose steps can be selected and copied."""

from bisect import bisect
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import (
    QAction,
    QColor,
    QContextMenuEvent,
    QFocusEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QApplication, QMenu, QSizePolicy, QWidget

from boltgui.engine.maths.layout import Line, set_steps, set_text
from boltgui.engine.maths.worked import Sections, plain
from boltgui.ui.results.lettering import measure_of, paint_lines
from boltgui.ui.theme import colours


class _Row(NamedTuple):
    """One step or one heading. `height` is in pixels."""

    lines: Sequence[Line]
    height: float
    is_heading: bool


class Equations(QWidget):
    """Copy gives the selected steps, or else all of them, as they would be typed into a calculator."""

    def __init__(self) -> None:
        super().__init__()
        self.sections: Sections = ()
        self._selected, self._anchor = range(0), 0
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        self.setCursor(Qt.CursorShape.IBeamCursor)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setAccessibleName("Calculation")
        self._copy = QAction(self)
        self._copy.setShortcut(QKeySequence.StandardKey.Copy)
        self._copy.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self._copy.triggered.connect(self._copy_steps)
        self.addAction(self._copy)
        self._select(range(0))

    def show_sections(self, sections: Sections) -> None:
        if sections != self.sections:
            self.sections = sections
            self.setAccessibleDescription(self.text())
            self.updateGeometry()
            self._select(range(0))

    def _texts(self) -> list[str]:
        """One for each row."""
        texts = []
        for heading, steps in self.sections:
            texts += [heading] * bool(heading)
            texts += [plain(each.equation) + f"   ({each.note})" * bool(each.note) for each in steps]
        return texts

    def text(self) -> str:
        return "\n".join(self._texts())

    def _copy_steps(self) -> None:
        texts = self._texts()
        QApplication.clipboard().setText("\n".join([texts[at] for at in self._selected] or texts))

    def _select(self, rows: range) -> None:
        self._selected = rows
        self._copy.setText("Copy the selection" if rows else "Copy the calculation")
        self.update()

    def _rows(self, width: int) -> list[_Row]:
        measure, margins = measure_of(self.font().family()), self.contentsMargins()
        em = self.fontInfo().pixelSize()
        room = max((width - margins.left() - margins.right()) / em, 12.0)
        rows: list[tuple[Sequence[Line], bool]] = []
        for heading, steps in self.sections:
            rows += [(set_text(heading, measure, room), True)] * bool(heading)
            rows += [(lines, False) for lines in set_steps(steps, measure, room)]
        return [
            _Row(lines, em * sum(line.height for line in lines), is_heading) for lines, is_heading in rows
        ]

    def _row_at(self, y: float) -> int:
        """The first or the last, if the pointer is above or below them all."""
        boundaries = list(accumulate(row.height for row in self._rows(self.width())[:-1]))
        return bisect(boundaries, y - self.contentsRect().top())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._anchor = self._row_at(event.position().y())
            self._select(range(0))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if not self._selected and (texts := self._texts()):
            step = texts[self._row_at(event.pos().y())]
            menu.addAction("Copy this step", lambda: QApplication.clipboard().setText(step))
        menu.addAction(self._copy)
        menu.popup(event.globalPos())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton and self._texts():
            first, last = sorted((self._anchor, self._row_at(event.position().y())))
            self._select(range(first, last + 1))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if event.reason() not in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason):
            self._select(range(0))

    def heightForWidth(self, width: int) -> int:
        margins = self.contentsMargins()
        return int(sum(row.height for row in self._rows(width))) + 1 + margins.top() + margins.bottom()

    def sizeHint(self) -> QSize:
        return QSize(200, self.heightForWidth(self.width()))

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, area = colours(), self.contentsRect()
        top = float(area.top())
        with QPainter(self) as painter:
            for at, row in enumerate(self._rows(self.width())):
                if at in self._selected:
                    painter.fillRect(
                        QRectF(area.left(), top, area.width(), row.height), QColor(theme.selection)
                    )
                ink = theme.muted if not self.isEnabled() else theme.accent if row.is_heading else theme.text
                paint_lines(painter, self, row.lines, QPointF(area.left(), top), ink)
                top += row.height
