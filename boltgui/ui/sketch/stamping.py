"""Paints the exploded view."""

import math
from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPainterPath, QPen, QPixmap, QPolygonF

from boltgui.drawing.exploded.patches import Patch, Stamp
from boltgui.drawing.exploded.picture import Picture
from boltgui.drawing.polygons import Polygon
from boltgui.drawing.shapes import Layer
from boltgui.ui.sketch.painting import Plotter
from boltgui.ui.theme import DARK, Colours

_MANY = 24  # above this many places, a stamp is painted once and its pixels are copied


@lru_cache(maxsize=256)
def _fill(theme: Colours, layer: Layer, light: float) -> QColor:
    base = QColor(
        theme.bolt if layer == "bolt" else theme.ply_1 if layer in ("ply_1", "member") else theme.ply_2
    )
    contrast = 0.75 if layer == "bolt" else 1.3 if theme is DARK else 0.55
    gain = min(0.55 + contrast * light, 1 / base.valueF())
    return QColor.fromRgbF(*(min(1.0, gain * each) for each in (base.redF(), base.greenF(), base.blueF())))


class _Stamper:
    def __init__(self, theme: Colours, scale: float) -> None:
        self.theme, self.scale = theme, scale
        self.edge, self.axis = QPen(QColor(theme.text), 0.7), QPen(QColor(theme.muted), 0.6)
        self.fine = QPen(QColor(theme.base if theme is DARK else theme.text), 0.5)
        self.axis.setDashPattern([14, 4, 2, 4])

    def _scaled(self, points: Polygon) -> list[QPointF]:
        scale = self.scale
        return [QPointF(x * scale, -y * scale) for x, y in points]

    def _path(self, patch: Patch) -> QPainterPath:
        path = QPainterPath()
        path.addPolygon(self._scaled(patch.points))
        path.closeSubpath()
        for outline, places in patch.holes:
            hole = QPolygonF(self._scaled(outline))
            for place in self._scaled(places):
                path.addPolygon(hole.translated(place))
                path.closeSubpath()
        return path

    def _areas(self, painter: QPainter, patches: Sequence[Patch], places: Sequence[QPointF]) -> None:
        parts = [
            (
                self._path(each),
                self.fine if each.layer == "bolt" else self.edge,
                _fill(self.theme, each.layer, each.light),
            )
            for each in patches
        ]
        for place in places:
            painter.resetTransform()
            painter.translate(place)
            for path, pen, fill in parts:
                painter.setPen(pen)
                painter.setBrush(fill)
                painter.drawPath(path)
        painter.resetTransform()

    def _copies(self, painter: QPainter, stamp: Stamp, places: Sequence[QPointF]) -> None:
        left, bottom, right, top = (each * self.scale for each in stamp.own_box)
        ratio, corner = painter.device().devicePixelRatioF(), QPointF(left - 1, -top - 1)
        pixmap = QPixmap(*(math.ceil((each + 2) * ratio) for each in (right - left, top - bottom)))
        pixmap.setDevicePixelRatio(ratio)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as inner:
            inner.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._areas(inner, stamp.patches, [-corner])
        for place in places:
            painter.drawPixmap(place + corner, pixmap)

    def paint(self, painter: QPainter, stamp: Stamp, origin: QPointF) -> None:
        places = [origin + each for each in self._scaled(stamp.places)]
        if len(stamp.patches[0].points) == 2:
            line = QLineF(*self._scaled(stamp.patches[0].points))
            painter.setPen(self.axis)
            painter.drawLines([line.translated(each) for each in places])
        elif len(places) > _MANY:
            self._copies(painter, stamp, places)
        else:
            self._areas(painter, stamp.patches, places)


def paint_exploded(pixmap: QPixmap, drawn: Picture, theme: Colours, font: QFont) -> None:
    """In the middle of the pixmap."""
    (stamps, notes, (left, bottom, right, top), scale), size = drawn, pixmap.deviceIndependentSize()
    origin = (size.width() - (left + right) * scale) / 2, (size.height() + (bottom + top) * scale) / 2
    stamper = _Stamper(theme, scale)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for stamp in stamps:
            stamper.paint(painter, stamp, QPointF(*origin))
        Plotter(theme, font).paint(painter, notes, origin, scale, {})
