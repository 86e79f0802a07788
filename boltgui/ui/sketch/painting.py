"""Paints a drawing's shapes in the colours of the theme."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QPainter, QPen, QPixmap, QPolygonF

from boltgui.drawing.shapes import Label, Layer, Outline, Round, text_width
from boltgui.drawing.sketch import Subject, thumbnail
from boltgui.model.outline import Point
from boltgui.model.units import above
from boltgui.ui.theme import colours

NEARLY_FULL = 0.9


def layer_styles() -> dict[Layer, tuple[QPen, QBrush]]:
    theme = colours()

    def style(line: str, width: float, fill: str = "", dashed: bool = False) -> tuple[QPen, QBrush]:
        pen = QPen(QColor(line), width)
        if dashed:
            pen.setDashPattern([6 / width, 4 / width])
            pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        return pen, QBrush(QColor(fill)) if fill else QBrush()

    centre = style(theme.muted, 0.7)
    centre[0].setDashPattern([14, 4, 2, 4])
    return {
        "plate": style(theme.text, 1, theme.ply_2),
        "member": style(theme.text, 1, theme.ply_1),
        "selected": style(theme.accent, 2.6),
        "fold": style(theme.muted, 0.7),
        "support": style(theme.text, 0.9),
        "break": style(theme.muted, 0.7, theme.base),
        "centre": centre,
        "ply_1": style(theme.text, 1, theme.ply_1),
        "ply_2": style(theme.text, 1, theme.ply_2),
        "hidden": style(theme.muted, 1, dashed=True),
        "hole": style(theme.text, 1, theme.base),
        "washer": style(theme.muted, 0.7),
        "bolt": style(theme.text, 0.7, theme.bolt),
        "dimension": style(theme.muted, 0.7, theme.muted),
        "broken": style(theme.bad, 1.4, theme.bad),
        "load": style(theme.accent, 1.8, theme.accent),
        "failure": style(theme.bad, 2.6, dashed=True),
        "note": style(theme.text, 1),
    }


def thumbnail_pixmap(what: Subject, width: int, height: int, ratio: float = 1.0) -> QPixmap:
    """The plan alone, on a clear ground. `ratio` is the screen's device pixel ratio."""
    shapes, (left, bottom, right, top), scale = thumbnail(what, width - 4, height - 4)
    ox, oy = (width - (left + right) * scale) / 2, (height + (bottom + top) * scale) / 2
    pixmap, styles = QPixmap(round(width * ratio), round(height * ratio)), layer_styles()
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for shape in shapes:
            if isinstance(shape, Outline | Round):
                paint_figure(painter, shape, styles[shape.layer], (ox, oy), scale)
    return pixmap


def paint_figure(
    painter: QPainter, shape: Outline | Round, style: tuple[QPen, QBrush], origin: Point, scale: float
) -> None:
    ox, oy = origin
    painter.setPen(style[0])
    painter.setBrush(style[1])
    if isinstance(shape, Round) and shape.length <= shape.width:
        (x, y), radius = shape.centre, shape.width / 2 * scale
        painter.drawEllipse(QPointF(ox + x * scale, oy - y * scale), radius, radius)
        return
    points = shape.points if isinstance(shape, Outline) else shape.polygon()
    polygon = QPolygonF([QPointF(ox + x * scale, oy - y * scale) for x, y in points])
    if isinstance(shape, Outline) and not shape.closed:
        painter.drawPolyline(polygon)
    else:
        painter.drawPolygon(polygon)


def shade(ratio: float) -> QColor:
    """Green that deepens with the ratio, amber when it is nearly 1, and red above it."""
    theme = colours()
    if ratio >= NEARLY_FULL:
        return QColor(theme.bad if above(ratio, 1.0) else "#f0b030")
    pale, full, share = QColor(theme.base), QColor(theme.good), 0.15 + 0.85 * ratio / NEARLY_FULL
    red, green, blue = (
        round(a + share * (b - a))
        for a, b in ((pale.red(), full.red()), (pale.green(), full.green()), (pale.blue(), full.blue()))
    )
    return QColor(red, green, blue)


def paint_label(painter: QPainter, shape: Label, at: QPointF, font: QFont, ground: QBrush | None) -> None:
    theme = colours()
    font.setBold(shape.layer == "broken")
    active = shape.field or shape.layer == "load"
    painter.save()
    painter.setFont(font)
    painter.setPen(QColor(theme.bad if shape.layer == "broken" else theme.accent if active else theme.text))
    painter.translate(at)
    painter.rotate(-shape.angle)
    if ground is not None:
        half, height = 0.45 * text_width(shape.text, font.pixelSize()), 1.1 * font.pixelSize()
        painter.fillRect(QRectF(-half, -height / 2, 2 * half, height), ground)
    painter.drawText(QRectF(-2000, -50, 4000, 100), Qt.AlignmentFlag.AlignCenter, shape.text)
    painter.restore()
