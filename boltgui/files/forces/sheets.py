"""Reads member forces from rows of cells: a worksheet, delimited text or a paste."""

import math
import re
from collections.abc import Sequence
from typing import Literal

from boltgui.files.forces.blocks import DIMENSIONS, LETTER, Block, Finder, blocks_of
from boltgui.files.forces.cells import Rows, key_of, mark_of, name_and_unit, number_of
from boltgui.files.forces.conventions import Collector, Step
from boltgui.files.forces.layouts import STAAD_SUMMARY, Layout, LookAlike
from boltgui.files.forces.table import ForceTable
from boltgui.files.tables.grid import Cell
from boltgui.files.tables.table import cell_text
from boltgui.model.errors import InputError
from boltgui.model.forces import FORCE_COLUMNS
from boltgui.model.listing import some
from boltgui.model.quantities import Unit

_ENDS = dict.fromkeys(("start", "i", "iend", "endi", "1", "a", "begin", "origin"), "start")
_ENDS |= dict.fromkeys(("end", "j", "jend", "endj", "2", "b"), "end")
_PLACES: tuple[Literal["station", "end", "node"], ...] = ("station", "end", "node")
_SUMMARY = re.compile(r"\s*(max|min)\s*[fm][xyz]\s*", re.IGNORECASE)


def _step(text: str) -> Step:
    word = text[:3].casefold()
    return "max" if word == "max" else "min" if word == "min" else ""


class _Reader:
    """Gathers the blocks of one layout, whose headings may be repeated on each page."""

    def __init__(self, layout: Layout, sheet: str, semicolons: bool) -> None:
        columns = layout.columns
        by = next((each for each in _PLACES if each in columns), None)
        self.robot = next((role for role in columns if "/" in role), "")
        self.by = ("node" if "node" in self.robot else "station") if self.robot else by
        self.collector = Collector(layout.convention, self.by or "")
        self.layout, self.sheet, self.semicolons = layout, sheet, semicolons
        self.member = self.case = ""
        self.units: dict[str, Unit] = {}
        self.modes: dict[str, None] = {}

    def read(self, block: Block) -> None:
        self.units, columns = block.take_units(self.units), block.layout.columns
        numeric = [columns[role] for role in DIMENSIONS if role in columns]
        mark = mark_of([row[i] for _, row in block.rows for i in numeric], self.semicolons)

        def value(row: Sequence[Cell], role: str) -> float:
            try:
                size = self.units[role].size if role in self.units else 1.0
                return number_of(row[columns[role]], mark) * size if role in columns else 0.0
            except InputError as error:
                raise InputError(f"{block.title(role)}: {error}") from None

        if self.layout.convention.program == "STAAD.Pro" or not self.layout.convention.recognised:
            heading = {name_and_unit(each)[0] for each in block.header}
            cells = (each for _, row in block.rows[:30] for each in row if isinstance(each, str))
            if {"beam", "lc"} <= heading and any(map(_SUMMARY.fullmatch, cells)):
                raise LookAlike(STAAD_SUMMARY)
        for number, row in block.rows:
            try:
                if any(map(cell_text, row[block.width :])):
                    raise InputError("it has more cells than there are headings")
                values = [value(row, role) for role in FORCE_COLUMNS]
                if self.robot:
                    self._of_robot(cell_text(row[columns[self.robot]]), values)
                else:
                    texts = {role: cell_text(row[i]) for role, i in columns.items() if role not in DIMENSIONS}
                    self._of_columns(texts, value(row, "station"), values)
            except InputError as error:
                raise InputError(f"row {number}: {error}") from None

    def _of_robot(self, text: str, values: list[float]) -> None:
        parts = [each.strip() for each in text.split("/", 2)]
        if len(parts) < 3 or not parts[0].isdecimal():
            raise InputError(f'"{text[:40]}" is not a member, a place and a case, as in 119/ 24/ 507 (C)')
        member, where, case = parts
        place: float | str = where
        if self.by == "station":
            end = _ENDS.get(re.sub(r"\s*\(.*", "", where).casefold()) if LETTER.match(where) else None
            if end:
                place = 0.0 if end == "start" else math.inf
            else:
                place = number_of(where.rpartition("=")[2], "," if "," in where else ".")
                place *= self.units["station"].size
        step: Step = "max" if case.endswith("+") else "min" if case.endswith("-") else ""
        if re.search(r"\b(CQC|SRSS)\b", case):
            step = "either"
        combined = bool(step) or "(C)" in case or not case[:1].isdecimal()
        self.collector.add(member, case.rstrip("+-"), place, values, step, combined)

    def _of_columns(self, texts: dict[str, str], station: float, values: list[float]) -> None:
        member, case = texts["member"], texts.get("case", self.sheet or "all")
        if self.layout.fills_down:
            # Under a new member, a blank case is the one above only where cases are the outer grouping.
            if member and member != self.member and not case and self.layout.convention.recognised:
                raise InputError("the case is blank")
            member, case = self.member, self.case = member or self.member, case or self.case
        kind, step_text = key_of(texts.get("kind", "")), texts.get("step", "")
        if step_text.casefold() == "mode":
            self.modes[case] = None
            return
        step = "either" if "spec" in kind else _step(step_text)
        if not step and (which := texts.get("label") or texts.get("number")):
            case = f"{case} step {which}"
        place: float | str | None = station if self.by == "station" else texts.get(self.by or "")
        if self.by == "end" and (place := _ENDS.get(key_of(texts["end"]))) is None:
            raise InputError(f'"{texts["end"][:20]}" is not an end: start, end, I or J')
        self.collector.add(member, case, place, values, step, not kind or "comb" in kind)

    def table(self, notices: list[str], unread: list[str]) -> ForceTable:
        if self.by == "station" and "station" not in self.units:
            self.collector.numbered = True
        notices = notices + [f"Mode shapes are not forces, and were skipped: {some(self.modes)}."] * bool(
            self.modes
        )
        warnings = [f"These columns were not mapped, and are not checked: {some(unread)}."] * bool(unread)
        if not self.layout.convention.recognised:
            lacking = [
                role.replace("_", "-axis ") for role in FORCE_COLUMNS if role not in self.layout.columns
            ]
            warnings += [f"The mapping reads no {', '.join(lacking)}."] * bool(lacking)
        return self.collector.table(self.units["axial"].system or "si", notices, warnings)


def read_grid(grid: Rows, find: Finder, sheet: str = "", semicolons: bool = False) -> list[ForceTable]:
    """Every table of member forces in it. `sheet` is the case of a table that has no column for one."""
    notices, unread, readers = list[str](), list[str](), dict[object, _Reader]()
    for block in blocks_of(grid, find, notices):
        key = block.layout.convention, tuple(block.layout.columns)
        readers.setdefault(key, _Reader(block.layout, sheet, semicolons)).read(block)
        unread += block.unread() if not block.layout.convention.recognised else ()
    return [each.table(notices, list(dict.fromkeys(unread))) for each in readers.values()]
