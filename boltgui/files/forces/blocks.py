"""Finds the blocks of member forces among rows of cells: each a heading, its units and its rows."""

import re
from collections.abc import Callable, Iterator, Sequence

from boltgui.files.forces.cells import Rows, key_of, name_and_unit, unit_of
from boltgui.files.forces.layouts import Layout, refuse_look_alike
from boltgui.files.tables.grid import Cell
from boltgui.files.tables.table import cell_text
from boltgui.model.errors import InputError
from boltgui.model.forces import FORCE_COLUMNS
from boltgui.model.listing import some
from boltgui.model.quantities import Unit, find_unit
from boltgui.model.units import Dimension

Numbered = tuple[int, Sequence[Cell]]
Finder = Callable[[Sequence[Cell]], Layout | None]

DIMENSIONS: dict[str, Dimension] = {
    **dict.fromkeys(("axial", "shear", "weak_shear"), "force"),
    **dict.fromkeys(("moment", "weak_moment", "torsion"), "moment"),
    "station": "length",
}
_NUMBER = re.compile(r"\s*[-+−]?[.,]?[0-9]")
_TOTAL = re.compile(r"(grand )?totals?:?", re.IGNORECASE)
LETTER = re.compile(r"\s*[^\W\d_]")


class Block:
    """A heading and the rows under it."""

    def __init__(self, layout: Layout, header: Sequence[Cell]) -> None:
        self.layout, self.header, self.rows = layout, header, list[Numbered]()
        self.width = max(len(header), max(layout.columns.values()) + 1)

    def title(self, role: str) -> str:
        index = self.layout.columns[role]
        heading = cell_text(self.header[index])[:40] if index < len(self.header) else ""
        return f"column {heading or f'#{index + 1}'}"

    def _take_units_row(self) -> Sequence[Cell]:
        columns, row = self.layout.columns, self.rows[0][1] if self.rows else ()
        texts = {role: cell_text(row[i]).strip("()[] ") for role, i in columns.items() if row}
        if not texts or any(map(_NUMBER.match, texts.values())):
            return ()
        if not find_unit(texts["axial"]) and key_of(texts.get("member", "")) not in ("", "text"):
            return ()
        del self.rows[0]
        return () if {"vy", "vz", "my"} & set(map(key_of, row)) else row  # beside these, N is no newton

    def take_units(self, earlier: dict[str, Unit]) -> dict[str, Unit]:
        """From the headings, or a row under them. Headings repeated alone keep the `earlier` ones."""
        columns, under = self.layout.columns, self._take_units_row()
        if earlier and not under and not name_and_unit(self.header[columns["axial"]])[1]:
            return earlier
        units = {}
        for role, dimension in DIMENSIONS.items():
            if (index := columns.get(role)) is not None:
                own = name_and_unit(self.header[index])[1] if index < len(self.header) else ""
                own = own or (cell_text(under[index]) if under else "")
                if stated := self.layout.units.get(dimension):
                    found = find_unit(own.strip("()[] "))
                    if found and found != find_unit(stated):
                        raise InputError(f"{self.title(role)} is in {own}, but the mapping says {stated}")
                    own = stated
                if role == "station" and not own and not self.layout.convention.recognised:
                    continue  # numbered sections, whose order is all that matters
                units[role] = unit_of(own, dimension, self.title(role))
        if (index := columns.get("member/point/case")) is not None:
            spelled = name_and_unit(cell_text(self.header[index]).split("/")[1])[1]
            units["station"] = unit_of(spelled, "length", "Point")
        return units

    def unread(self) -> list[str]:
        """The headings of unmapped columns that hold forces or moments."""
        units = (find_unit(name_and_unit(each)[1]) for each in self.header)
        return [
            cell_text(heading)
            for index, (heading, unit) in enumerate(zip(self.header, units, strict=True))
            if unit and unit.dimension in ("force", "moment") and index not in self.layout.columns.values()
        ]


def _refuse_rows_above(grid: Rows, number: int, layout: Layout) -> None:
    """Forces above the first headings would be dropped, unless they are under another table's title."""
    forces = [index for role, index in layout.columns.items() if role in FORCE_COLUMNS]
    for at, row in enumerate(grid[: number - 1], 1):
        if row and key_of(row[0]).startswith("table"):
            return
        if len(row) > max(forces) and all(_NUMBER.match(cell_text(row[index])) for index in forces):
            raise InputError(f"row {at} holds numbers above the headings, which are in row {number}")


def blocks_of(grid: Rows, find: Finder, notices: list[str]) -> Iterator[Block]:
    block, skipped, headings, parted = None, [], set[str](), False
    for number, row in enumerate(grid, 1):
        axial = block.layout.columns["axial"] if block else len(row)
        cell = row[axial] if axial < len(row) else ""
        if not (block and cell != "" and not (isinstance(cell, str) and LETTER.match(cell))):
            texts = [text for each in row if (text := cell_text(each)).strip("-=–")]
            if not texts:
                continue
            if sum(bool(LETTER.match(each)) for each in texts) > 1:
                refuse_look_alike(row)
                layout = find(row)
                heading = key_of(row[layout.columns["axial"]]) if layout else ""
                # Columns that are mapped by number would take any row of words for new headings.
                if layout and (
                    layout.convention.recognised or heading in headings or not (block and block.rows)
                ):
                    if not headings:
                        _refuse_rows_above(grid, number, layout)
                    headings.add(heading)
                    yield from [block] if block else ()
                    block, parted = Block(layout, row), False
                    continue
            if block and key_of(texts[0]).startswith("table") and len(set(texts)) == 1:
                yield block
                block = None
                continue
            if block and len(texts) == 1 and LETTER.match(texts[0].lstrip("#*( ")) and " " in texts[0]:
                skipped.append(f'{number} ("{texts[0][:40]}")')
                parted = bool(block.rows)
                continue
        if block:
            cells = [*row, *[""] * (block.width - len(row))]
            if _TOTAL.fullmatch(cell_text(cells[0])):
                skipped.append(f'{number} ("{cell_text(cells[0])}")')
                continue
            named = (
                cells[index] for role, index in block.layout.columns.items() if role in ("member", "case")
            )
            if parted and not all(map(cell_text, named)):  # the text may have begun another member or case
                raise InputError(
                    f"row {number} follows a line of text, and does not name its member and case"
                )
            block.rows.append((number, cells))
            parted = False
    yield from [block] if block else ()
    notices += [f"Skipped as no member's forces: row {some(skipped)}."] * bool(skipped)
