"""Reads a file or a paste of member forces, by recognising its program or through a column mapping."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path

from boltgui.files.disk import read_bytes
from boltgui.files.forces.blocks import Finder
from boltgui.files.forces.cells import MAX_LINES, Rows, split
from boltgui.files.forces.layouts import LookAlike, mapped, recognised
from boltgui.files.forces.printouts import sap_printed, space_gass, staad_output
from boltgui.files.forces.sheets import read_grid
from boltgui.files.forces.table import ForceTable, joined
from boltgui.files.profile import Profile
from boltgui.files.tables.grid import Grid
from boltgui.files.tables.table import cell_text
from boltgui.files.tables.workbook import in_full, is_workbook, read_grids
from boltgui.files.text import decode
from boltgui.model.errors import InputError, naming
from boltgui.model.forces import ColumnMapping
from boltgui.model.listing import some


class NeedsMapping(InputError):
    """The table is from no known program. `header` and `sample` are for choosing its columns.

    `fitting` are the kept mappings that name its headings. One is never used unasked, since two programs
    may share their headings and differ in sign.
    """

    def __init__(self, source: str, grid: Rows, kept: Iterable[ColumnMapping]) -> None:
        rows = [[cell_text(cell) for cell in row[:100]] for row in grid[:60] if any(map(cell_text, row))]
        words = [sum(cell[:1].isalpha() for cell in row) for row in rows]
        at = words.index(max(words))
        self.header, self.sample = rows[at], rows[at + 1 : at + 11]
        self.fitting = [each for each in kept if _fits(rows, each)]
        names = some([f'"{each.name}"' for each in self.fitting])
        super().__init__(
            f"Cannot read {source}: it is not a table of member forces from SAP2000, ETABS, STAAD.Pro, Robot"
            f" or SPACE GASS. Map its columns ({some(list(filter(None, self.header)), 16)}) and state its"
            " sign of tension" + (f", or choose the kept mapping {names}." if names else ".")
        )


def _fits(rows: Rows, mapping: ColumnMapping) -> bool:
    try:
        return any(mapped(row, mapping) for row in rows)
    except InputError:
        return False


def with_mapping(profile: Profile, mapping: ColumnMapping) -> Profile:
    """The profile with `mapping` kept, in place of any of the same name."""
    others = (each for each in profile.force_mappings if each.name.casefold() != mapping.name.casefold())
    return profile.replace(force_mappings=(*others, mapping))


def _finder(mapping: ColumnMapping | None) -> Finder:
    return partial(mapped, mapping=mapping) if mapping else recognised


def _of_text(text: str, mapping: ColumnMapping | None) -> tuple[list[ForceTable], Rows]:
    if "\0" in text:
        raise InputError("it is not a text file")
    if max(text.count("\n"), text.count("\r")) > MAX_LINES:
        raise InputError(f"it has more than the limit of {MAX_LINES:,} lines")
    text = re.sub(r"(?m)^```\w*[ \t]*(?=\r?$)", "", text.lstrip("\ufeff").rstrip("\x1a").replace("\xa0", " "))
    if not mapping:
        upper = text.upper()
        if "MEMBER" in upper and "FORCE" in upper:
            lines = text.splitlines()
            if table := staad_output(lines) or space_gass(lines):
                return [table], []
        if "OUTPUTCASE " in upper and (printed := sap_printed(text.splitlines())):
            return read_grid(printed, recognised), printed
    grid, semicolons = split(text)
    return read_grid(grid, _finder(mapping), semicolons=semicolons), grid


def _hidden(name: str, sheet: Grid) -> Iterator[str]:
    """What is hidden is read all the same, since leaving a force out could pass a detail."""
    if sheet.hidden:
        yield f'Sheet "{name}" is hidden, and was read all the same.'
    if rows := sorted(sheet.hidden_rows & sheet.rows.keys()):
        yield f'Sheet "{name}" has hidden rows, which were read all the same: {some(list(map(str, rows)))}.'


def _of_book(data: bytes, mapping: ColumnMapping | None, sheet: str | None) -> tuple[list[ForceTable], Rows]:
    sheets = read_grids(data)
    book: dict[str, Rows] = {name: in_full(each) for name, each in sheets.items()}
    if sheet is not None and sheet not in book:
        raise InputError(f'it has no sheet named "{sheet}"')
    tables, skipped, refusal = list[ForceTable](), list[str](), None
    for name in book if sheet is None else (sheet,):
        try:
            found = read_grid(book[name], _finder(mapping), name)
        except LookAlike as error:
            found, refusal = [], error
        except InputError as error:
            raise InputError(f'sheet "{name}": {error}') from None
        if found:
            found[0] = found[0]._replace(notices=(*found[0].notices, *_hidden(name, sheets[name])))
        tables += found
        skipped += [name] * (not found and any(map(any, book[name])))
    if refusal and not tables:
        raise refusal
    if tables and skipped:
        notice = f"These sheets hold no member forces that can be read, and were skipped: {some(skipped)}."
        tables[0] = tables[0]._replace(notices=(*tables[0].notices, notice))
    return tables, max((book[name] for name in skipped), key=len, default=[])


def _whole(
    source: str,
    found: tuple[list[ForceTable], Rows],
    mapping: ColumnMapping | None,
    kept: Sequence[ColumnMapping],
    start_first: bool,
) -> ForceTable:
    tables, grid = found
    if tables:
        table = joined(tables)
        name = "".join(each if each.isprintable() else "?" for each in source)[:200]
        return table._replace(source=name, ordered=table.ordered or start_first)
    if not any(cell_text(cell) for row in grid[:60] for cell in row[:100]):
        raise InputError(f"Cannot read {source}: it is empty, or no table begins in its first 60 rows.")
    if mapping:
        wanted = ", ".join(mapping.columns.values())
        raise InputError(f"Cannot read {source}: no row has all of the mapping's headings ({wanted}).")
    raise NeedsMapping(source, grid, kept)


def read_pasted_forces(
    text: str,
    mapping: ColumnMapping | None = None,
    *,
    kept: Sequence[ColumnMapping] = (),
    start_first: bool = False,
) -> ForceTable:
    """As `read_forces`."""
    source = "pasted text"
    with naming(f"Cannot read {source}"):
        found = _of_text(text, mapping)
    return _whole(source, found, mapping, kept, start_first)


def read_forces(
    path: Path,
    mapping: ColumnMapping | None = None,
    *,
    kept: Sequence[ColumnMapping] = (),
    start_first: bool = False,
    sheet: str | None = None,
    encoding: str | None = None,
) -> ForceTable:
    """Every table of member forces in the file. Raises `InputError`, or its subclass `NeedsMapping`.

    `start_first` confirms that a table that gives only node numbers lists each member's start first.
    """
    data, notices = read_bytes(path), tuple[str, ...]()
    with naming(f"Cannot read {path.name}"):
        if is_workbook(data):
            found = _of_book(data, mapping, sheet)
        else:
            text, notices = decode(data, encoding)
            found = _of_text(text, mapping)
    table = _whole(path.name, found, mapping, kept, start_first)
    return table._replace(notices=table.notices + notices)
