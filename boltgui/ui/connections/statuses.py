"""The status and ratio of each connection, checked in the background."""

import time
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import (
    QObject,
    QTimer,
    Signal,
)

from boltgui.engine.check import check_all
from boltgui.engine.result import Summary
from boltgui.model.connection import Connection
from boltgui.ui.background.worker import Lane, Worker
from boltgui.ui.document.node_edits import Members, nodes_in, same_members
from boltgui.ui.document.open_project import Document

WORST_FIRST = ("invalid", "fail", "incomplete", "pass")

_PAUSE, _FIRST_PAUSE = 120, 1000  # ms; at launch the first result takes longer to show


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
        batch += (
            Known(connection, group if connection.node else (), each)
            for connection, each in zip(group, found, strict=True)
        )
        time.sleep(0.0002)  # lets the window have the interpreter
        if len(batch) >= 50:
            yield batch
            batch = []
        else:
            yield None
    yield batch


class Statuses(QObject):
    """`arrived` follows each batch of summaries, and each pause in the editing."""

    arrived = Signal()

    def __init__(self, document: Document, worker: Worker) -> None:
        super().__init__(document)
        self.document, self.worker = document, worker
        # By identity; each entry keeps its connection alive, so that the id is not reused.
        self._known: dict[int, Known] = {}
        self._nodes: dict[str, Members] = {}
        self._later = QTimer(self, singleShot=True)
        self._later.timeout.connect(self._check_the_rest)
        document.changed.connect(self._document_changed)

    def summary(self, connection: Connection) -> Summary | None:
        known = self._known.get(id(connection))
        current = known and same_members(known.members, self._nodes.get(connection.node, ()))
        return known.summary if known and current else None

    def remember(self, known: Known) -> None:
        self._known[id(known.connection)] = known
        if self._later.isActive():  # the rest wait until this result has been painted
            self._later.start(_PAUSE)

    def tally(self) -> str:
        summaries = map(self.summary, self.document.project.connections)
        counts = Counter(each.status if each else "unchecked" for each in summaries)
        order = *reversed(WORST_FIRST), "unchecked"
        return ", ".join(f"{counts[each]} {each}" for each in order if counts[each])

    def _document_changed(self) -> None:
        self._nodes = nodes_in(self.document.project.connections)
        self._later.start(_PAUSE if self._known else _FIRST_PAUSE)

    def _check_the_rest(self) -> None:
        every = self.document.project.connections
        self._known = {key: self._known[key] for key in map(id, every) if key in self._known}
        waiting = {
            each.node or id(each): self._nodes.get(each.node, (each,))
            for each in every
            if self.summary(each) is None
        }
        self.worker.submit(Lane.LIST, _summaries(list(waiting.values())), self._checked, lambda error: None)

    def _checked(self, batch: list[Known]) -> None:
        self._known |= {id(each.connection): each for each in batch}
        self.arrived.emit()
