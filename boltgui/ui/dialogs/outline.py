"""A plate's corners and held edges as a table, with a preview."""

from contextlib import suppress

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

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
from boltgui.ui.dialogs.plan_preview import PlanPreview
from boltgui.ui.widgets import button, describe, label, row

_EDGES = {False: "Free", True: "Held"}


class OutlineDialog(Dialog):
    """`texts` are the outline and its held edges as the editor's fields take them."""

    def __init__(
        self, parent: QWidget, connection: Connection, n: int, members: tuple[Connection, ...]
    ) -> None:
        super().__init__(
            parent, f"Plate of node {connection.node}" if connection.node else f"Outline of ply {n}"
        )
        self.units, self.n, self.texts = connection.units, n, dict[str, str]()
        self.table, self.preview = QTableWidget(0, 3), PlanPreview()
        size, unit, ply = (
            unit_size("length", connection.units),
            unit_name("length", connection.units),
            connection.plies[n - 1],
        )
        bolts = []
        for each in members or (connection,):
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
        self.table.itemChanged.connect(self._changed)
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
        origin = (
            "in the node's axes"
            if connection.node
            else worded("from the centre of the bolts", connection.screw)
        )
        text = (
            f"Corners in order around the plate, {origin}. Tick an edge that is held: welded, or running on."
        )
        self.body.addWidget(label(text, wrap=True))
        self.body.addLayout(both, 1)
        self.resize(760, 400)
        self._show()

    def _insert(self, at: int, x: float, y: float, held: bool) -> None:
        tick = QTableWidgetItem(_EDGES[held])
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

    def _changed(self, item: QTableWidgetItem) -> None:
        if item.column() == 2:
            item.setText(_EDGES[item.checkState() == Qt.CheckState.Checked])
        self._show()

    def _show(self) -> None:
        with suppress(InputError):  # it is reported on accepting
            self.preview.present(self.bolts, *self._read())

    def apply(self) -> None:
        keys = f"outline_{self.n}", f"held_{self.n}"
        self.texts = {key: FIELDS[key].write(value) for key, value in zip(keys, self._read(), strict=True)}
