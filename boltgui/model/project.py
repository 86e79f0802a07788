"""A job: its details, revisions and connections."""

import hashlib
from collections import Counter
from typing import Annotated, Self

from pydantic import Field, field_validator

from boltgui.model.base import Line, Model, Name, Paragraph
from boltgui.model.connection import Connection


class Firm(Model):
    """The letterhead. `logo` is a PNG in base64."""

    name: Name = ""
    address: Line = ""
    contact: Line = ""
    logo: Annotated[str, Field(max_length=3_000_000, pattern=r"^[A-Za-z0-9+/=]*$")] = ""


class Revision(Model):
    """`issued` holds each mark's fingerprint as it was sealed, so that the next issue can mark changes."""

    name: Name
    date: Name = ""
    description: Line = ""
    issued: dict[str, str] = Field(default_factory=dict)


class Job(Model):
    name: Line = ""
    number: Name = ""
    client: Line = ""
    location: Line = ""
    designer: Name = ""
    checker: Name = ""
    notes: Paragraph = ""


def fingerprint(connection: Connection) -> str:
    """Changes whenever an input of the connection does."""
    return hashlib.sha256(connection.model_dump_json(exclude_defaults=True).encode()).hexdigest()[:20]


class Project(Model):
    job: Job = Field(default_factory=Job)
    firm: Firm = Field(default_factory=Firm)
    revisions: tuple[Revision, ...] = ()
    connections: tuple[Connection, ...] = ()

    @field_validator("connections")
    @classmethod
    def _distinct_marks(cls, connections: tuple[Connection, ...]) -> tuple[Connection, ...]:
        for mark, count in Counter(each.mark for each in connections).most_common(1):
            if count > 1:
                raise ValueError(f'two connections have the mark "{mark}"')
        return connections

    @property
    def revision(self) -> Revision:
        """The revision being worked on: the last one."""
        return self.revisions[-1] if self.revisions else Revision(name="0")

    @property
    def last_issue(self) -> Revision | None:
        """The latest earlier revision that was sealed."""
        return next((each for each in reversed(self.revisions[:-1]) if each.issued), None)

    def change_since_issue(self, connection: Connection) -> str:
        """ "new", "changed", or "" when it is as last issued or nothing was issued yet."""
        for revision in reversed(self.revisions[:-1]):
            if connection.mark in revision.issued:
                return "" if revision.issued[connection.mark] == fingerprint(connection) else "changed"
        return "new" if self.last_issue else ""

    def with_issue(self, connections: tuple[Connection, ...], date: str) -> Self:
        """The project with these connections recorded as sealed in the current revision."""
        current = self.revision
        issued = current.issued | {each.mark: fingerprint(each) for each in connections}
        stamped = current.replace(issued=issued, date=current.date or date)
        return self.replace(revisions=(*self.revisions[:-1], stamped))

    def free_mark(self, wanted: str = "") -> str:
        """`wanted` if no connection has it, else the next mark of its series."""
        taken = {each.mark for each in self.connections}
        stem = wanted.rstrip("0123456789")[:110] if wanted else "C"
        digits = wanted[len(stem) :] if wanted[len(stem) :].isdecimal() else ""
        mark, count = wanted, int(digits or bool(wanted))
        while not mark or mark in taken:
            count += 1
            mark = f"{stem}{count:0{len(digits)}}"
        return mark
