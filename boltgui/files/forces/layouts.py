"""Which column is which: by a known program's headings, or by the engineer's mapping."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from boltgui.files.forces.cells import key_of, name_and_unit
from boltgui.files.forces.conventions import ETABS, ROBOT, SAP2000, STAAD, Convention
from boltgui.files.tables.grid import Cell
from boltgui.files.tables.table import cell_text
from boltgui.model.errors import InputError
from boltgui.model.forces import FORCE_COLUMNS, ColumnMapping

_CSI = dict(zip(FORCE_COLUMNS, ("p", "v2", "m3", "v3", "m2", "t"), strict=True))
_STAAD = dict(zip(FORCE_COLUMNS, ("fx", "fy", "mz", "fz", "my", "mx"), strict=True))
_ROBOT = dict(zip(FORCE_COLUMNS, ("fx", "fz", "my", "fy", "mz", "mx"), strict=True))
_CSI_OPTIONAL = {"kind": "casetype", "step": "steptype", "label": "steplabel"}
_NO_VALUE = ("na", "nan", "inf", "infinity", "none", "null", "nil", "error", "tbc", "tbd")

STAAD_SUMMARY = (
    "it is STAAD.Pro's Summary or envelope table, whose signs differ and which omits most members;"
    " export the All tab of Beam End Forces"
)


class LookAlike(InputError):
    """A table that resembles one of member forces, and must not be read as one, even through a mapping."""


class Layout(NamedTuple):
    """`columns` are by their role: one of a mapping's, or a program's own.

    `units` stand in, by dimension, for those that a table does not give.
    """

    convention: Convention
    columns: dict[str, int]
    units: Mapping[str, str] = {}
    fills_down: bool = False


def _found(keys: Sequence[str], wanted: dict[str, str], program: str) -> dict[str, int]:
    for key in wanted.values():
        if keys.count(key) != 1:
            fault = "twice" if key in keys else "nowhere"
            raise InputError(f"it is a table from {program}, but has the column {key.upper()} {fault}")
    return {role: keys.index(key) for role, key in wanted.items()}


def _csi(keys: list[str]) -> Layout:
    wanted = {"case": "outputcase", "station": "station"} | _CSI
    wanted |= {role: key for role, key in _CSI_OPTIONAL.items() if key in keys}
    if number := next((key for key in ("stepnum", "stepnumber") if key in keys), None):
        wanted["number"] = number
    if "frame" in keys:
        return Layout(SAP2000, _found(keys, wanted | {"member": "frame"}, "SAP2000"))
    if "uniquename" not in keys:
        raise InputError("it is a table from ETABS with no Unique Name column; a label recurs on each storey")
    return Layout(ETABS, _found(keys, wanted | {"member": "uniquename"}, "ETABS"))


def refuse_look_alike(header: Sequence[Cell]) -> None:
    keys = {name_and_unit(each)[0] for each in header}
    if {"f1", "f2", "f3", "m3"} <= keys:
        raise LookAlike(
            "it holds joint forces (F1 to M3), which are in global axes; export Element Forces - Frames,"
            " or Beams, Columns and Braces"
        )
    if {"beam", "fx", "mz"} <= keys and keys & {"env", "envelope"}:
        raise LookAlike(STAAD_SUMMARY)


def recognised(header: Sequence[Cell]) -> Layout | None:
    keys = [name_and_unit(each)[0] for each in header]
    have = set(keys)
    if {"outputcase", "station"} <= have and have & {"frame", "beam", "column", "brace", "uniquename"}:
        return _csi(keys)
    if {"beam", "lc", "node"} <= have and have & {"fx", "fy", "mz"}:
        wanted = {"member": "beam", "case": "lc", "node": "node"} | _STAAD
        return Layout(STAAD, _found(keys, wanted, "STAAD.Pro"), fills_down=True)
    for index, cell in enumerate(header):
        parts = [name_and_unit(each)[0] for each in cell_text(cell).split("/")]
        named = len(parts) == 3 and parts[0] in ("member", "bar", "barra") and parts[2] in ("case", "caso")
        if named and parts[1] in ("node", "nó", "no", "point"):
            role = "member/point/case" if parts[1] == "point" else "member/node/case"
            return Layout(ROBOT, _found(keys, _ROBOT, "Robot") | {role: index})
    return None


def _column(header: Sequence[Cell], wanted: str) -> list[int]:
    if re.fullmatch("#[1-9][0-9]{0,2}", wanted):
        return [int(wanted[1:]) - 1]
    texts = [" ".join(cell_text(each).split()) for each in header]
    key = key_of(wanted)
    return [i for i, text in enumerate(texts) if text == wanted] or [
        i for i, text in enumerate(texts) if key and key in (key_of(text), name_and_unit(text)[0])
    ]


def mapped(header: Sequence[Cell], mapping: ColumnMapping) -> Layout | None:
    """None unless this row has every heading that the mapping names."""
    found = {}
    for role, heading in mapping.columns.items():
        found[role] = _column(header, heading)
        if not found[role]:  # any row with two words is tried, so most must end here
            return None
    if not (found["axial"][0] < len(header) and _is_word(header[found["axial"][0]])):
        return None
    if twice := next((role for role, each in found.items() if len(each) > 1), None):
        heading = mapping.columns[twice]
        raise InputError(
            f'several columns are headed "{heading}"; map it by number, as #{found[twice][0] + 1}'
        )
    columns = {role: each[0] for role, each in found.items()}
    if len(set(columns.values())) < len(columns):
        raise InputError("one column is mapped twice")
    program = f'mapped as "{mapping.name[:80]}"' if mapping.name else "mapped columns"
    # Only a table of end forces needs the start to be first, and its mapping says that it is.
    first = mapping.tension.endswith("start")
    units = {"force": mapping.force_unit, "moment": mapping.moment_unit, "length": mapping.length_unit}
    return Layout(
        Convention(program, mapping.tension, mapping.cantilever, first, False), columns, units, True
    )


def _is_word(cell: Cell) -> bool:
    return cell_text(cell)[:1].isalpha() and key_of(cell) not in _NO_VALUE
