"""A table of member forces once it is read: in one convention, whichever program wrote it."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from boltgui.model.errors import InputError
from boltgui.model.forces import EndForces
from boltgui.model.listing import some
from boltgui.model.units import Units


class ForceTable(NamedTuple):
    """`units` is the system that the file used. `signed` and `ordered` are as in `ImportedForces`.

    `notices` are about the reading, and `warnings` go with the forces into each result. `uncombined` cases
    are plain load cases, and `one_sided` ones have only half of an envelope. A `recognised` table is known
    to list every member in every case.
    """

    source: str
    program: str
    units: Units
    rows: tuple[EndForces, ...]
    signed: bool = True
    ordered: bool = True
    recognised: bool = True
    notices: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    uncombined: frozenset[str] = frozenset()
    one_sided: frozenset[str] = frozenset()

    @property
    def members(self) -> list[str]:
        return list(dict.fromkeys(row.member for row in self.rows))

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(row.case for row in self.rows))

    def only(self, cases: Collection[str]) -> "ForceTable":
        """With just these cases. "1 ULS1" may also be called "1" or "ULS1". Raises `InputError`."""
        present, kept = self.cases, set[str]()
        for wanted in cases:
            found = [each for each in present if each == wanted] or [
                each for each in present if re.match("[0-9]+ ", each) and wanted in each.split(" ", 1)
            ]
            if not found:
                raise InputError(f'{self.source} has no case "{wanted}"; it has {some(present)}.')
            kept.update(found)
        left = [each for each in present if each not in kept]
        note = f"The engineer left out these cases of the table: {some(left)}."
        rows = tuple(row for row in self.rows if row.case in kept)
        return self._replace(rows=rows, warnings=self.warnings + (note,) * bool(left))


def uncombined_text(cases: Collection[str]) -> str:
    return f"These are load cases, not combinations, and are not factored: {some(cases)}."


def one_sided_text(cases: Collection[str]) -> str:
    return f"Only the Max or only the Min rows of {some(cases)} were read; export both."


def joined(tables: Sequence[ForceTable]) -> ForceTable:
    """Several sheets or files of one model, as one table."""
    if len(tables) == 1:
        return tables[0]
    return ForceTable(
        some(dict.fromkeys(each.source for each in tables)),
        " and ".join(dict.fromkeys(each.program for each in tables))[:120],
        tables[0].units,
        tuple(dict.fromkeys(row for each in tables for row in each.rows)),
        all(each.signed for each in tables),
        all(each.ordered for each in tables),
        all(each.recognised for each in tables),
        tuple(dict.fromkeys(text for each in tables for text in each.notices)),
        tuple(dict.fromkeys(text for each in tables for text in each.warnings)),
        frozenset().union(*(each.uncombined for each in tables)),
        frozenset().union(*(each.one_sided for each in tables)),
    )
