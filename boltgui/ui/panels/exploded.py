"""The exploded view, which is turned by dragging or by the arrow keys."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QAction,
    QColor,
    QFont,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QPen,
    QPolygonF,
    QResizeEvent,
)
from PySide6.QtWidgets import QApplication, QWidget

from boltgui.drawing.exploded.assembly import Assembly
from boltgui.drawing.exploded.picture import ISOMETRIC, Picture, assembly_of, picture
from boltgui.drawing.exploded.projection import View
from boltgui.drawing.polygons import Polygon
from boltgui.drawing.shapes import Label, Layer
from boltgui.engine.result import Result
from boltgui.ui.panels.base import Panel
from boltgui.ui.theme import DARK, Colours, colours
from boltgui.ui.widgets import describe, label

_MARGIN = 8
_STEP = 7.5  # degrees to a key press
_DRAG = 0.4  # degrees to a pixel
_HINT = "Drag, or use the arrow keys, to turn it. Double-click or 0 resets."
_KEYS: dict[Any, tuple[int, int]] = {
    Qt.Key.Key_Left: (1, 0),
    Qt.Key.Key_Right: (-1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}


@lru_cache(maxsize=256)
def _fill(theme: Colours, layer: Layer, light: float) -> QColor:
    base = QColor(
        theme.bolt if layer == "bolt" else theme.ply_1 if layer in ("ply_1", "member") else theme.ply_2
    )
    least, range_ = (
        (0.55, 1.3) if theme is DARK and layer != "bolt" else (0.55, 0.75 if layer == "bolt" else 0.55)
    )
    gain = min(least + range_ * light, 1 / base.valueF())
    return QColor.fromRgbF(*(min(1.0, gain * each) for each in (base.redF(), base.greenF(), base.blueF())))


class ExplodedView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        describe(self, "Exploded view", _HINT)
        self.setToolTip("")
        self.setMinimumSize(160, 100)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.view = ISOMETRIC
        self.assembly: Assembly | None = None
        self._picture: Picture | None = None
        self._held: QPointF | None = None
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for text, keys, slot in (
            ("Reset view", "0", lambda: self.look(ISOMETRIC)),
            ("Copy picture", "Ctrl+C", lambda: QApplication.clipboard().setPixmap(self.grab())),
        ):
            action = QAction(text, self, shortcutContext=Qt.ShortcutContext.WidgetShortcut)
            action.setShortcut(keys)
            action.triggered.connect(slot)
            self.addAction(action)

    def show_assembly(self, assembly: Assembly | None) -> None:
        self.assembly = assembly
        self.look(self.view)

    def look(self, view: View) -> None:
        """It is projected when it is next painted, so that a fast drag skips views."""
        self.view, self._picture = view, None
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._picture = None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _KEYS:
            self.look(self.view.moved(*(_STEP * each for each in _KEYS[event.key()])))
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._held = event.position()
            self.setCursor(Qt.CursorShape.ClosedHandCursor)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is not None:
            by, self._held = event.position() - self._held, event.position()
            self.look(self.view.moved(-_DRAG * by.x(), _DRAG * by.y()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._held = None
        self.setCursor(Qt.CursorShape.OpenHandCursor)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.look(ISOMETRIC)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._picture is None and self.assembly:
            frame = self.width() - 2 * _MARGIN, self.height() - 2 * _MARGIN
            self._picture = picture(self.assembly, self.view, *frame, 0.82 * self.fontMetrics().height())
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().base))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self._picture:
                self._paint(painter, self._picture)

    def _paint(self, painter: QPainter, drawn: Picture) -> None:
        theme, (patches, notes, (left, bottom, right, top), scale) = colours(), drawn
        ox, oy = (self.width() - (left + right) * scale) / 2, (self.height() + (bottom + top) * scale) / 2

        def placed(points: Polygon) -> QPolygonF:
            return QPolygonF([QPointF(ox + x * scale, oy - y * scale) for x, y in points])

        edge, leader = QPen(QColor(theme.text), 0.7), QPen(QColor(theme.muted), 0.7)
        fine, axis = (
            QPen(QColor(theme.base if theme is DARK else theme.text), 0.5),
            QPen(QColor(theme.muted), 0.6),
        )
        axis.setDashPattern([14, 4, 2, 4])
        for layer, points, light, holes in patches:
            if len(points) == 2:
                painter.setPen(axis)
                painter.drawPolyline(placed(points))
                continue
            path = QPainterPath()
            for ring in (points, *holes):
                path.addPolygon(placed(ring))
                path.closeSubpath()
            painter.setPen(fine if layer == "bolt" else edge)
            painter.setBrush(_fill(theme, layer, light))
            painter.drawPath(path)
        for note in notes:
            if isinstance(note, Label):
                font, (x, y) = QFont(self.font()), note.at
                font.setPixelSize(max(6, round(note.size * scale)))
                painter.setFont(font)
                painter.setPen(QColor(theme.text))
                area = QRectF(ox + x * scale - 2000, oy - y * scale - 50, 4000, 100)
                painter.drawText(area, Qt.AlignmentFlag.AlignCenter, note.text)
            else:
                painter.setPen(leader)
                painter.drawPolyline(placed(note.points))


class ExplodedPanel(Panel):
    def __init__(self) -> None:
        super().__init__()
        self.picture = ExplodedView()
        self.column.addWidget(self.picture, 1)
        self.column.addWidget(label(_HINT, "muted", wrap=True))

    def computation(self) -> Callable[[Result], Assembly | None]:
        return assembly_of

    def present(self, result: Result, data: Assembly | None) -> None:
        self.picture.show_assembly(data)
