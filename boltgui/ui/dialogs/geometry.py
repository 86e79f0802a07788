"""Listed bolts from a ready form, and a plate's corners as a table. Each shows what it would give."""

from collections.abc import Callable
from contextlib import suppress

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import (
    QFormLayout,
    QHBoxLayout,
    QHeaderView,
    QLineEdit,
    QPlainTextEdit,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from boltgui.engine.design.changes import least_spacing
from boltgui.model.connection import Connection
from boltgui.model.errors import InputError, naming
from boltgui.model.fields import FIELDS
from boltgui.model.joint import bolts_of
from boltgui.model.outline import out_of_axes
from boltgui.model.ply import Points
from boltgui.model.quantities import parse_quantity
from boltgui.model.screws import worded
from boltgui.model.sheet import place_in_node
from boltgui.model.units import number, unit_name, unit_size
from boltgui.ui.dialogs.base import Dialog
from boltgui.ui.editor import layouts
from boltgui.ui.theme import colours
from boltgui.ui.widgets import add_row, button, describe, label, row


class _Preview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setMinimumSize(280, 260)
        self.setAccessibleName("Preview")
        self.present((), (), ())

    def present(self, bolts: Points, corners: Points = (), held: tuple[int, ...] = ()) -> None:
        self.bolts, self.corners, self.held = bolts, corners, held
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        c = colours()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(c.base))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            box = QPolygonF([QPointF(x, -y) for x, y in (*self.bolts, *self.corners)]).boundingRect()
            scale = min(
                (self.width() - 60) / (box.width() or 1e-9), (self.height() - 60) / (box.height() or 1e-9)
            )
            bolts, corners = (
                [(QPointF(x, -y) - box.center()) * scale + QRectF(self.rect()).center() for x, y in points]
                for points in (self.bolts, self.corners)
            )
            painter.setPen(QColor(c.text))
            painter.setBrush(QColor(c.ply_1))
            painter.drawPolygon(QPolygonF(corners))
            painter.setBrush(QColor(c.bolt))
            for bolt in bolts:
                painter.drawEllipse(bolt, 4.5, 4.5)
            for count, corner in enumerate(corners or bolts[:60], 1):
                painter.drawText(corner + QPointF(6, -6), str(count))
            painter.setPen(QPen(QColor(c.accent), 5))
            for edge in self.held:
                painter.drawLine(corners[edge - 1], corners[edge % len(corners)])


class PatternDialog(Dialog):
    """`text` is the list as the editor's field takes it."""

    def __init__(self, parent: QWidget, c: Connection) -> None:
        super().__init__(parent, worded("Listed bolts", c.screw))
        self.units, self.text, self.screw = c.units, "", c.screw
        self.forms, self.preview, self.count = QTabWidget(), _Preview(), label(role="muted")
        self._makers: list[Callable[[], Points]] = []
        unit, (pitch, gauge, _) = unit_name("length", c.units), least_spacing(c)
        points = c.pattern or layouts.to_list(c)["pattern"]
        xs, ys = (
            "; ".join(number(gap, 6) for gap in layouts.spacings(each)) for each in zip(*points, strict=True)
        )

        self.typed = QPlainTextEdit(
            FIELDS["pattern"].show(points, c.units).replace("; ", "\n"), tabChangesFocus=True
        )
        self.typed.textChanged.connect(self._show)
        self.pitches, self.gauges = QLineEdit(xs), QLineEdit(ys)
        self.along, self.across = (QSpinBox(minimum=2, maximum=50, value=3) for _ in range(2))
        self.pitch, self.gauge = QLineEdit(number(c.pitch or pitch)), QLineEdit(number(c.gauge or gauge))
        self.around = QSpinBox(minimum=2, maximum=100, value=6)
        self.diameter, self.start = QLineEdit(number(2 * pitch)), QLineEdit("0")
        self._add("Typed", self._typed, {worded(f"x y, {unit},\none bolt a line", c.screw): self.typed})
        self._add(
            "Uneven spacings",
            lambda: layouts.uneven(self._lengths(self.pitches), self._lengths(self.gauges)),
            {f"Spacings along x, {unit}": self.pitches, f"Spacings across y, {unit}": self.gauges},
        )
        self._add(
            "Perimeter",
            lambda: layouts.perimeter(
                self.along.value(), self.across.value(), self._length(self.pitch), self._length(self.gauge)
            ),
            {
                worded("Bolts along", c.screw): self.along,
                worded("Bolts across", c.screw): self.across,
                f"Pitch, {unit}": self.pitch,
                f"Gauge, {unit}": self.gauge,
            },
        )
        self._add(
            "Circle",
            lambda: layouts.circle(
                self.around.value(),
                self._length(self.diameter),
                parse_quantity(self.start.text(), "angle", c.units),
            ),
            {
                worded("Bolts", c.screw): self.around,
                f"Diameter, {unit}": self.diameter,
                worded("First bolt at, °", c.screw): self.start,
            },
        )
        for field in (self.pitches, self.gauges):
            field.setPlaceholderText("such as 3; 6; 3")
        self.forms.currentChanged.connect(self._show)
        self.body.addLayout(row(self.forms, self.preview))
        self.body.addWidget(self.count)
        self.resize(740, 360)
        self._show()

    def _add(self, title: str, maker: Callable[[], Points], fields: dict[str, QWidget]) -> None:
        page = QWidget()
        form = QFormLayout(page)
        for name, field in fields.items():
            add_row(form, name, field)
            if isinstance(field, QLineEdit | QSpinBox):
                field.textChanged.connect(self._show)
        self._makers.append(maker)
        self.forms.addTab(page, title)

    def _typed(self) -> Points:
        lines = filter(
            None, (each.strip(" ;") for each in self.typed.toPlainText().expandtabs(1).splitlines())
        )
        points: Points | None = FIELDS["pattern"].read("; ".join(lines), self.units)
        if not points:
            raise InputError(worded("List at least one bolt.", self.screw))
        return points

    def _lengths(self, field: QLineEdit) -> list[float]:
        with naming(field.accessibleName()):
            values = [
                parse_quantity(each, "length", self.units) for each in field.text().split(";") if each.strip()
            ]
            if any(each <= 0 for each in values):
                raise InputError("must be greater than zero")
        return values

    def _length(self, field: QLineEdit) -> float:
        if len(values := self._lengths(field)) != 1:
            raise InputError(f"{field.accessibleName()}: give one value")
        return values[0]

    def apply(self) -> None:
        points = self._makers[self.forms.currentIndex()]()
        self.preview.present(points)
        self.count.setText(
            worded(
                f"{len(points)} bolts. End, side and back distances run from the nearest bolt.", self.screw
            )
        )
        self.text = FIELDS["pattern"].write(points)

    def _show(self) -> None:
        try:
            self.apply()
        except InputError as error:
            self.preview.present(())
            self.count.setText(str(error))


class OutlineDialog(Dialog):
    """`texts` are the outline and its held edges as the editor's fields take them."""

    def __init__(self, parent: QWidget, c: Connection, n: int, members: tuple[Connection, ...]) -> None:
        super().__init__(parent, f"Plate of node {c.node}" if c.node else f"Outline of ply {n}")
        self.units, self.n, self.texts = c.units, n, dict[str, str]()
        self.table, self.preview = QTableWidget(0, 3), _Preview()
        size, unit, ply = unit_size("length", c.units), unit_name("length", c.units), c.plies[n - 1]
        bolts = []
        for each in members or (c,):
            (x0, y0), axis = place_in_node(each) if each.node else ((0.0, 0.0), (1.0, 0.0))
            bolts += [
                ((x0 + x) / size, (y0 + y) / size) for x, y in (out_of_axes(b, axis) for b in bolts_of(each))
            ]
        self.bolts = tuple(bolts)
        describe(self.table, "Corners")
        self.table.setHorizontalHeaderLabels([f"x, {unit}", f"y, {unit}", "Edge to the next"])
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        for at, (x, y) in enumerate(ply.outline or ()):
            self._insert(at, x, y, at + 1 in (ply.held or ()))
        self.table.itemChanged.connect(self._show)
        left, both = QVBoxLayout(), QHBoxLayout()
        left.addWidget(self.table)
        left.addLayout(
            row(
                button("Add a corner", lambda: self.attempt(self._split)),
                button("Remove it", self._remove),
                None,
            )
        )
        both.addLayout(left, 1)
        both.addWidget(self.preview, 1)
        origin = "in the node's axes" if c.node else worded("from the centre of the bolts", c.screw)
        text = (
            f"Corners in order around the plate, {origin}. A held edge is its support: welded, or running on."
        )
        self.body.addWidget(label(text, wrap=True))
        self.body.addLayout(both, 1)
        self.resize(760, 400)
        self._show()

    def _insert(self, at: int, x: float, y: float, held: bool) -> None:
        tick = QTableWidgetItem("Held")
        tick.setFlags(tick.flags() & ~Qt.ItemFlag.ItemIsEditable)
        tick.setCheckState(Qt.CheckState.Checked if held else Qt.CheckState.Unchecked)
        self.table.insertRow(at)
        for column, item in enumerate((QTableWidgetItem(number(x, 8)), QTableWidgetItem(number(y, 8)), tick)):
            self.table.setItem(at, column, item)

    def _read(self) -> tuple[Points, tuple[int, ...]]:
        corners, held = [], []
        for at in range(self.table.rowCount()):
            x, y, tick = (self.table.item(at, column) or QTableWidgetItem() for column in range(3))
            with naming(f"Corner {at + 1}"):
                corners.append(
                    (
                        parse_quantity(x.text(), "length", self.units),
                        parse_quantity(y.text(), "length", self.units),
                    )
                )
            held += [at + 1] * (tick.checkState() == Qt.CheckState.Checked)
        return tuple(corners), tuple(held)

    def _split(self) -> None:
        """Halves the edge that follows the current corner."""
        (corners, held), at = self._read(), max(self.table.currentRow(), 0)
        (x0, y0), (x1, y1) = corners[at], corners[(at + 1) % len(corners)]
        self._insert(at + 1, (x0 + x1) / 2, (y0 + y1) / 2, at + 1 in held)
        self.table.setCurrentCell(at + 1, 0)

    def _remove(self) -> None:
        if self.table.rowCount() > 3:
            self.table.removeRow(self.table.currentRow())
            self._show()

    def _show(self) -> None:
        with suppress(InputError):  # it is reported on accepting
            self.preview.present(self.bolts, *self._read())

    def apply(self) -> None:
        keys = f"outline_{self.n}", f"held_{self.n}"
        self.texts = {key: FIELDS[key].write(value) for key, value in zip(keys, self._read(), strict=True)}
