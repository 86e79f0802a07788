"""The inputs that an entered value belongs to."""

from typing import TYPE_CHECKING, Any

from boltgui.model.units import Dimension, unit_size

if TYPE_CHECKING:
    from boltgui.model.connection import Connection, Override

_BOLT = ("code", "bolt", "bolt_grade", "bolt_fu", "threads", "shear")
_AT_HOLE = ("code", "bolt", "shear", "washers", "washer_side", "screw", "head", "washer_d", "washer_t")
_LAYOUT = ("bolts_along", "bolts_across", "pitch", "gauge", "stagger", "pattern", "angle_2")
_PLACE = ("node_x", "node_y", "node_angle")  # they move the bolts within an outline
_STEEL = ("t", "steel", "fy", "fu", "ductility")
_HOLE = ("hole", "slot", "hole_d", "slot_length")
_SECTION = (
    "shape",
    "width",
    "flange",
    "bottom_flange",
    "lip",
    "lip_angle",
    "radius",
    "coped",
    "cope",
    "face",
)
_EDGES = ("end", "side", "back", "top_edge", "bottom_edge", "end_edge", "outline", "held")

# By limit state: the connection's inputs, and the ply's.
_RESTS_ON: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "bolt_shear": (_BOLT, ()),
    "bolt_tension": (_BOLT[:4], ()),
    "bearing": (_AT_HOLE, (*_STEEL, *_HOLE, "end")),
    "bearing_deformation": (_AT_HOLE, _STEEL + _HOLE),
    "pull_over": ((*_AT_HOLE, "screw_product", "domed_washer", "static_load"), _STEEL + _HOLE),
    "screw_bearing": ((*_AT_HOLE, "screw_product"), _STEEL),
    "pull_out": ((*_AT_HOLE, "screw_product", "thread_pitch"), _STEEL),
    "gross_yield": (("code",), (*_STEEL, *_SECTION, "outline")),
    "net_section": (_AT_HOLE + _LAYOUT, (*_STEEL, *_HOLE, *_SECTION, "side", "outline")),
    "end_shear": (("code", "bolt", "screw", *_LAYOUT), _STEEL + _HOLE + _SECTION + _EDGES),
    "block_shear": (("code", "bolt", "screw", *_LAYOUT), _STEEL + _HOLE + _SECTION + _EDGES),
    "buckling": (("code", *_LAYOUT), (*_STEEL, *_SECTION, *_EDGES, "length")),
    "leg_bending": (_AT_HOLE + _LAYOUT, (*_STEEL, *_HOLE, *_SECTION, *_EDGES, "length")),
}
LIMIT_STATES = tuple(_RESTS_ON)  # those that take an entered value


def inputs_of(entry: "Override") -> list[str]:
    """By their column names. A factor alone belongs to the code and, for a bolt, to its size and grade."""
    own, of_ply = _RESTS_ON[entry.limit_state]
    if entry.nominal is None:
        return list(own[: 1 if of_ply else 3])
    on_plate = "outline" in of_ply and entry.limit_state != "gross_yield"
    return [
        *own,
        *_PLACE * on_plate,
        *(
            f"{name}_{n}"
            for n in ((entry.ply,) if entry.ply and entry.limit_state != "screw_bearing" else (1, 2))
            for name in of_ply
        ),
    ]


def _text(value: Any, size: float) -> str:
    if isinstance(value, tuple):
        return " ".join(_text(each, size) for each in value)
    return f"{value * size + 0.0:.6g}" if isinstance(value, float) else str(value)


def record(entry: "Override", connection: "Connection", dimensions: dict[str, Dimension]) -> str:
    """The entry's inputs that are not at their defaults, as "bolt=3/4; t_1=1.81102", in mm and MPa."""
    parts = []
    for key in inputs_of(entry):
        of_ply = key not in type(connection).model_fields
        name, source = (key[:-2], connection.plies[int(key[-1]) - 1]) if of_ply else (key, connection)
        if (value := getattr(source, name)) != type(source).model_fields[name].default:
            parts.append(f"{key}={_text(value, unit_size(dimensions.get(name, 'number'), connection.units))}")
    return "; ".join(parts)


def differing(then: str, now: str) -> list[str]:
    """The inputs in which two records differ."""
    changed = set(then.split("; ")) ^ set(now.split("; "))
    return sorted({each.partition("=")[0] for each in changed if each})
