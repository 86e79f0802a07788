"""The user's own test results, in the columns of the shipped specimens."""

from pathlib import Path

from boltgui.evidence.specimens import REQUIRED_COLUMNS, Specimen, read_specimen
from boltgui.files.disk import read_bytes
from boltgui.files.tables.grid import Cell
from boltgui.files.tables.layout import TOTAL
from boltgui.files.tables.table import (
    cell_text,
    decimal_mark,
    name_text,
    number_text,
    read_table,
    split_header,
)
from boltgui.model.errors import InputError, naming

SOURCE = "Your tests"

_TEXT = ("id", "label", "table", "tested_by", "bolt_grade", "same_as", "note")
_OPTIONAL = (
    *("hole", "hole_2", "hole_d", "slot_length", "bolts_along", "bolts_across", "fy", "t_2", "fy_2", "fu_2"),
    *("end", "pitch", "gauge", "p_quarter_inch", "deformation"),
)
_NAMES = {split_header(name)[0]: name for name in (*REQUIRED_COLUMNS, *_TEXT, *_OPTIONAL)} | {
    "pquarterinch": "p_quarter_inch"
}


def _spelling(column: str, cell: Cell) -> str:
    if column in ("id", "same_as"):
        return name_text(cell)
    return cell_text(cell) if column in _TEXT else number_text(cell)


def read_tests(path: Path) -> tuple[list[Specimen], list[str], tuple[str, ...]]:
    """The rows that could be read, a message for each that could not, and notices about the file."""
    data = read_bytes(path)
    with naming(f"Cannot read {path}"):
        table = read_table(data, lambda cell: split_header(cell)[0] in _NAMES)
        headers = [split_header(each) for each in table.header]
        columns = [_NAMES.get(name, "") for name, _ in headers]
        if absent := [name for name in REQUIRED_COLUMNS if name not in columns]:
            raise InputError(f"it has no column {', '.join(absent)}")
        if not table.rows:
            raise InputError("it holds no test")
        if repeated := [name for name in columns if name and columns.count(name) > 1]:
            raise InputError(f"two columns give {repeated[0]}")
    # The "inch" of p_quarter_inch is part of its name.
    units = {
        column: unit
        for column, (_, unit) in zip(columns, headers, strict=True)
        if unit.casefold() != "inch" or column != "p_quarter_inch"
    }
    decimal = decimal_mark(
        (
            cell
            for _, row in table.rows
            for name, cell in zip(columns, row, strict=False)
            if name and name not in _TEXT
        ),
        semicolons=table.semicolons,
    )
    tests: dict[str, Specimen] = {}
    faults = []
    for number, row in table.rows:
        cells = {name: _spelling(name, cell) for name, cell in zip(columns, row, strict=False)}
        label = next((text for cell in row if (text := cell_text(cell))), "")
        if TOTAL.fullmatch(label) and not cells.get("mode"):
            continue
        try:
            if any(cell_text(cell) and not header for header, cell in zip(table.header, row, strict=False)):
                raise InputError("it has a value in a column with no header")
            test = read_specimen(cells, SOURCE, decimal, units)
            if test.id in tests:
                raise InputError(f'column id: "{test.id}" is used twice')
            tests[test.id] = test
        except InputError as error:
            faults.append(f"row {number}, {error}")
    return list(tests.values()), faults, table.notices
