"""Measures and paints set mathematics in a widget's font."""

from collections.abc import Iterable
from functools import cache, lru_cache

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen
from PySide6.QtWidgets import QWidget

from boltgui.engine.maths.formula import Box, Measure
from boltgui.engine.maths.layout import Line
from boltgui.ui.theme import colours

_EM = 64  # pixels: text is measured and drawn at this size and scaled, so that hinting cannot move it


@cache
def _font(family: str, italic: bool) -> QFont:
    font = QFont(family)
    font.setPixelSize(_EM)
    font.setItalic(italic)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


@cache
def measure_of(family: str) -> Measure:
    metrics = QFontMetricsF(_font(family, False))

    @lru_cache(maxsize=4096)
    def measure(text: str) -> float:
        return metrics.horizontalAdvance(text) / _EM

    return measure


def _paint_box(painter: QPainter, family: str, left: float, baseline: float, box: Box, ink: str) -> None:
    for each in box.glyphs:
        painter.save()
        painter.translate(left + each.x, baseline - each.y)
        painter.scale(each.size / _EM, each.size * each.stretch / _EM)
        painter.setFont(_font(family, each.italic))
        painter.setPen(QColor(colours().muted if each.muted else ink))
        painter.drawText(QPointF(0, 0), each.text)
        painter.restore()
    painter.setPen(QPen(QColor(ink), 0.075))
    for stroke in box.strokes:
        painter.drawPolyline([QPointF(left + x, baseline - y) for x, y in stroke])


def paint_lines(painter: QPainter, widget: QWidget, lines: Iterable[Line], corner: QPointF, ink: str) -> None:
    """Downward from the upper left `corner`, at the size of the widget's text."""
    em, top = widget.fontInfo().pixelSize(), 0.0
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.translate(corner)
    painter.scale(em, em)
    for line in lines:
        for left, box in line.boxes:
            _paint_box(painter, widget.font().family(), left, top + line.ascent, box, ink)
        top += line.height
    painter.restore()
