"""A small plan of bolts and a plate's corners, for the dialogs that enter them."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import (
    QWidget,
)

from boltgui.model.ply import Points
from boltgui.ui.theme import colours


class PlanPreview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setMinimumSize(280, 260)
        self.setAccessibleName("Preview")
        self.present((), (), ())

    def present(self, bolts: Points, corners: Points = (), held: tuple[int, ...] = ()) -> None:
        self.bolts, self.corners, self.held = bolts, corners, held
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = colours()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.base))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            box = QPolygonF([QPointF(x, -y) for x, y in (*self.bolts, *self.corners)]).boundingRect()
            scale = min(
                (self.width() - 60) / (box.width() or 1e-9), (self.height() - 60) / (box.height() or 1e-9)
            )
            bolts, corners = (
                [(QPointF(x, -y) - box.center()) * scale + QRectF(self.rect()).center() for x, y in points]
                for points in (self.bolts, self.corners)
            )
            painter.setPen(QColor(theme.text))
            painter.setBrush(QColor(theme.ply_1))
            painter.drawPolygon(QPolygonF(corners))
            painter.setBrush(QColor(theme.bolt))
            for bolt in bolts:
                painter.drawEllipse(bolt, 4.5, 4.5)
            for count, corner in enumerate(corners or bolts[:60], 1):
                away = corner - QRectF(self.rect()).center() if corners else QPointF(1, -1)
                middle = corner + away * (14 / (math.hypot(away.x(), away.y()) or 1))
                place = QRectF(middle - QPointF(15, 10), middle + QPointF(15, 10))
                painter.drawText(place, Qt.AlignmentFlag.AlignCenter, str(count))
            painter.setPen(QPen(QColor(theme.accent), 5))
            for edge in self.held:
                painter.drawLine(corners[edge - 1], corners[edge % len(corners)])
