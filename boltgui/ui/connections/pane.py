"""The job's connections, each with its status and ratio."""

import re
import time
from collections.abc import Iterator
from operator import is_not
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QAbstractListModel,
    QItemSelection,
    QItemSelectionModel,
    QRectF,
    QSize,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QFrame,
    QListView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from boltgui.engine.check import check_all
from boltgui.engine.result import Summary
from boltgui.model.connection import Connection
from boltgui.model.errors import InputError
from boltgui.model.fields import edited
from boltgui.model.project import free_mark
from boltgui.model.units import ratio_text
from boltgui.ui.background.worker import Lane, Worker
from boltgui.ui.document.node_edits import Members, as_new_nodes, nodes_in, same_members
from boltgui.ui.document.open_project import Document
from boltgui.ui.tables import ROOT, Index, Role
from boltgui.ui.theme import SYMBOLS, colours
from boltgui.ui.widgets import describe, label, tooltip

_STATUS_ORDER = ("invalid", "fail", "incomplete", "pass")


class Known(NamedTuple):
    """A summary, which holds only while the connection and its node's members are these very ones."""

    connection: Connection
    members: Members
    summary: Summary


def _summaries(groups: list[Members]) -> Iterator[list[Known] | None]:
    """A group is a whole node, or one connection."""
    batch: list[Known] = []
    for group in groups:
        try:
            found = [each.summary for each in check_all(group)]
        except Exception:  # it must not hide the others' status; selecting the connection shows the error
            found = [Summary("invalid", None, "could not be checked")] * len(group)
        batch += (Known(c, group if c.node else (), each) for c, each in zip(group, found, strict=True))
        time.sleep(0.0002)  # lets the window have the interpreter
        if len(batch) >= 50:
            yield batch
            batch = []
        else:
            yield None
    yield batch


class _Model(QAbstractListModel):
    """`rows` holds the project's positions that pass the filter."""

    def __init__(self, owner: "ConnectionList") -> None:
        super().__init__(owner)
        self.owner = owner
        self.rows: list[int] = []

    def connection(self, index: Index) -> Connection:
        return self.owner.shown[self.rows[index.row()]]

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role in (Role.DisplayRole, Role.EditRole):
            return self.connection(index).mark
        if role not in (Role.ToolTipRole, Role.AccessibleTextRole):
            return None
        c = self.connection(index)
        summary = self.owner.summary(c)
        outcome = (
            f"{summary.status}, {ratio_text(summary.utilization)} {summary.governing}"
            if summary
            else "checking"
        )
        text = "\n".join(
            filter(None, (c.mark, c.description, c.node and f"Member of node {c.node}", outcome))
        )
        return tooltip(text) if role == Role.ToolTipRole else text

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        try:
            self.owner.document.replace(
                "rename", {self.rows[index.row()]: edited(self.connection(index), {"mark": value})}
            )
        except InputError as error:
            self.owner.refused.emit(f'It cannot be renamed "{value}": {error}.')
        return True


class _Delegate(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, 2 * option.fontMetrics.height() + 10)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        model = index.model()
        assert isinstance(model, _Model)
        connection, c = model.connection(index), colours()
        summary, box, line = (
            model.owner.summary(connection),
            QRectF(option.rect).adjusted(9, 4, -7, 0),
            option.fontMetrics.height(),
        )
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, QColor(c.selection))
            painter.fillRect(option.rect.x(), option.rect.y(), 3, option.rect.height(), QColor(c.accent))
        below = box.adjusted(0, line + 1, 0, 0)
        if connection.node:
            name = option.fontMetrics.elidedText(
                connection.node, Qt.TextElideMode.ElideRight, int(box.width() / 2)
            )
            tag = QRectF(below.x(), below.y(), option.fontMetrics.horizontalAdvance(f"◆ {name}") + 8, line)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(c.accent))
            painter.drawRoundedRect(tag, 3, 3)
            painter.setPen(QColor(c.on_accent))
            painter.drawText(tag, Qt.AlignmentFlag.AlignCenter, f"◆ {name}")
            below.setLeft(tag.right() + 4)
        painter.setPen(QColor(c.muted))
        painter.drawText(
            below,
            option.fontMetrics.elidedText(
                connection.description, Qt.TextElideMode.ElideRight, int(below.width())
            ),
        )
        font = QFont(option.font)
        font.setBold(True)
        painter.setFont(font)
        outcome = f"{ratio_text(summary.utilization)} {SYMBOLS[summary.status]}" if summary else "…"
        painter.setPen(QColor(c.status(summary.status if summary else "")))
        painter.drawText(box, Qt.AlignmentFlag.AlignRight, outcome)
        painter.setPen(QColor(c.text))
        metrics = painter.fontMetrics()
        room = int(box.width()) - metrics.horizontalAdvance(outcome) - 6
        painter.drawText(box, metrics.elidedText(connection.mark, Qt.TextElideMode.ElideMiddle, room))
        painter.restore()


class ConnectionList(QWidget):
    refused = Signal(str)
    forces_wanted = Signal()

    def __init__(self, document: Document, worker: Worker) -> None:
        super().__init__()
        self.document, self.worker = document, worker
        self.shown: tuple[Connection, ...] = ()
        # By identity; each entry keeps its connection alive, so that the id is not reused.
        self._known: dict[int, Known] = {}
        self._nodes: dict[str, Members] = {}
        self._syncing = False
        self._model = _Model(self)
        self.view = QListView(uniformItemSizes=True)
        self.view.setFrameShape(QFrame.Shape.NoFrame)
        self.view.setAccessibleName("Connections")
        self.view.setModel(self._model)
        self.view.setItemDelegate(_Delegate(self))
        self.view.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.view.selectionModel().selectionChanged.connect(self._selected)
        self.failing, self.tally = QCheckBox("Not passing"), label(role="muted", wrap=True)
        describe(
            self.failing, "Not passing", "List only the connections that fail, are incomplete or are invalid."
        )
        self.left_over = label(wrap=True)
        self.left_over.setTextFormat(Qt.TextFormat.RichText)
        self.left_over.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        self.left_over.linkActivated.connect(lambda: self.forces_wanted.emit())
        self.left_over.hide()
        self._assigned: object = None
        self.failing.toggled.connect(self._filter)
        self._later = QTimer(self, singleShot=True, interval=120)
        self._later.timeout.connect(self._check_the_rest)
        layout, foot = QVBoxLayout(self), QVBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        foot.setContentsMargins(8, 0, 4, 6)
        layout.addWidget(self.view)
        layout.addLayout(foot)
        foot.addWidget(self.left_over)
        foot.addWidget(self.tally)
        foot.addWidget(self.failing)
        document.changed.connect(self._document_changed)

    def summary(self, connection: Connection) -> Summary | None:
        known = self._known.get(id(connection))
        current = known and same_members(known.members, self._nodes.get(connection.node, ()))
        return known.summary if known and current else None

    def remember(self, known: Known) -> None:
        self._known[id(known.connection)] = known
        if self._later.isActive():  # the rest wait until this result has been painted
            self._later.start()
        self._repaint_selected()

    def _repaint_selected(self) -> None:
        view = self.view
        view.viewport().update(view.visualRegionForSelection(view.selectionModel().selection()))

    def _document_changed(self) -> None:
        self._nodes = nodes_in(self.document.project.connections)
        self._filter()
        self._later.start()

    def _show_left_over(self) -> None:
        """Of the last import of member forces. It is worked out again only when the assignments change."""
        project = self.document.project
        assigned = project.forces and (project.forces, [(c.mark, c.members) for c in project.connections])
        if assigned == self._assigned:
            return
        from boltgui.files.forces.assigning import standing

        self._assigned, record = assigned, standing(project)
        said = ["Some members have no detail"] * bool(record and record.without_detail)
        said += ["Some details' members are absent"] * bool(record and record.absent)
        link = f'<a href="forces" style="color:{colours().caution}">{SYMBOLS["warning"]} {{}}</a>'
        self.left_over.setText("<br>".join(map(link.format, said)))
        self.left_over.setVisible(bool(said))

    def _check_the_rest(self) -> None:
        self._show_left_over()
        self._known = {key: self._known[key] for key in map(id, self.shown) if key in self._known}
        waiting = {
            each.node or id(each): self._nodes.get(each.node, (each,))
            for each in self.shown
            if self.summary(each) is None
        }
        self.worker.submit(Lane.LIST, _summaries(list(waiting.values())), self._checked, lambda error: None)

    def _checked(self, batch: list[Known]) -> None:
        self._known |= {id(each.connection): each for each in batch}
        statuses = [summary.status if (summary := self.summary(each)) else "unchecked" for each in self.shown]
        self.tally.setText(
            ", ".join(
                f"{statuses.count(each)} {each}"
                for each in (*reversed(_STATUS_ORDER), "unchecked")
                if each in statuses
            )
        )
        self._filter()

    def _filter(self) -> None:
        connections, selected = self.document.project.connections, self.document.selected
        rows = list(range(len(connections)))
        if self.failing.isChecked():
            # What is being edited stays in the list when it starts to pass.
            passing = {
                i
                for i, each in enumerate(connections)
                if (known := self.summary(each)) and known.status == "pass"
            }
            rows = sorted(set(rows) - passing | set(selected))
        edited_in_place = (
            len(connections) == len(self.shown)
            and sum(map(is_not, connections, self.shown)) == 1
            and connections[selected[0]] is not self.shown[selected[0]]
            and not (connections[selected[0]].node or self.shown[selected[0]].node)
        )
        self._syncing, self.shown = True, connections
        if rows != self._model.rows:
            self._model.beginResetModel()
            self._model.rows = rows
            self._model.endResetModel()
        choice = self.view.selectionModel()
        if selected and {rows[each.row()] for each in choice.selectedIndexes()} != set(selected):
            selection, row_of = QItemSelection(), {position: row for row, position in enumerate(rows)}
            for index in (self._model.index(row_of[each]) for each in selected):
                selection.select(index, index)
            choice.setCurrentIndex(
                self._model.index(row_of[selected[0]]), QItemSelectionModel.SelectionFlag.NoUpdate
            )
            choice.select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._syncing = False
        if edited_in_place:
            self._repaint_selected()
        else:
            self.view.viewport().update()

    def _selected(self) -> None:
        if not self._syncing:
            rows = sorted(
                self._model.rows[each.row()] for each in self.view.selectionModel().selectedIndexes()
            )
            on_show = [each for each in self.document.selected[:1] if each in rows]
            self.document.select(list(dict.fromkeys(on_show + rows)) or self.document.selected)

    def add(self, text: str, connections: list[Connection], *, copies: bool = False) -> None:
        """After the selection, each under a free mark, and each node under a free name."""
        project, added = self.document.project, []
        taken = {each.mark for each in project.connections}
        for each in as_new_nodes(connections, project.connections):
            added.append(each.replace(mark=free_mark(each.mark, taken)))
            taken.add(added[-1].mark)
        at = max((*self.document.selected, *self.document.member_places), default=-1) + 1
        chosen = [at] if any(each.node for each in added) else range(at, at + len(added))
        skipped = project.skipped_columns | {
            new.mark: names
            for old, new in zip(connections, added, strict=True)
            if copies and (names := project.skipped_columns.get(old.mark))
        }
        every = (*project.connections[:at], *added, *project.connections[at:])
        self.document.edit(text, project.replace(connections=every, skipped_columns=skipped), chosen)

    def duplicate(self) -> None:
        """A member brings the rest of its node."""
        chosen = self.document.chosen
        names = nodes_in(chosen.values())
        originals = [each for i, each in enumerate(self.shown) if i in chosen or each.node in names]
        self.add("duplicate", originals, copies=True)

    def rename(self) -> None:
        self.view.edit(self.view.currentIndex())

    def delete(self) -> None:
        gone = set(self.document.selected)
        self.document.rearrange(
            "delete", [each for i, each in enumerate(self.shown) if i not in gone], [min(gone, default=0)]
        )

    def _reorder(self, text: str, order: list[int]) -> None:
        place = {old: new for new, old in enumerate(order)}
        self.document.rearrange(
            text, [self.shown[each] for each in order], [place[each] for each in self.document.selected]
        )

    def shift(self, step: int) -> None:
        order, selected = list(range(len(self.shown))), self.document.selected
        if all(0 <= each + step < len(order) for each in selected):
            for at in sorted(selected, reverse=step > 0):
                order[at], order[at + step] = order[at + step], order[at]
            self._reorder("reorder", order)

    def sort(self, by: str) -> None:
        def key(position: int) -> Any:
            c = self.shown[position]
            if by == "ratio":
                summary = self.summary(c) or Summary("invalid", None, "")
                return _STATUS_ORDER.index(summary.status), -(summary.utilization or 0)
            return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), getattr(c, by).casefold())

        self._reorder("sort", sorted(range(len(self.shown)), key=key))
