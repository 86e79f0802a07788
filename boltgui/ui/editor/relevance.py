"""Which fields a connection has use for."""

from collections.abc import Callable

from boltgui.model import catalogs, screws
from boltgui.model.connection import Connection
from boltgui.model.field_text import Field
from boltgui.model.ply import FORMED, Ply
from boltgui.ui.document.node_edits import has_plate

_OF_BOLTS = (
    "bolt",
    "bolt_grade",
    "bolt_fu",
    "threads",
    "washers",
    "washer_side",
    "large_washers",
    "deformation",
)
_OF_SCREWS = (
    "screw",
    "screw_product",
    *screws.OF_PRODUCT,
    "washer_d",
    "washer_t",
    "domed_washer",
    "static_load",
)
WEBBED = ("channel", "zed")


def ply_of(c: Connection, field: Field) -> Ply:
    return c.ply_2 if field.ply == 2 else c.ply_1


def _lipped(ply: Ply) -> bool:
    return ply.shape in (*WEBBED, "lipped_angle")


def _several_lateral(c: Connection) -> bool:
    kinds = [load.kind for load in c.loads]
    return bool(c.node and {"W", "E"} & set(kinds)) or max(kinds.count("W"), kinds.count("E")) > 1


# A value that would make the joint invalid where it does not apply stays in use, so that it can be cleared.
_IN_USE: dict[str, Callable[[Connection, Ply], object]] = {
    "bolt_fu": lambda c, ply: c.bolt_grade == catalogs.OTHER_GRADE,
    **dict.fromkeys(("thread_pitch", "static_load"), lambda c, ply: c.family == "en"),
    "shear": lambda c, ply: not c.screw or c.shear == "double",
    "analysis": lambda c, ply: not c.screw or c.analysis != "elastic",
    "research_governs": lambda c, ply: not c.screw or c.research_governs,
    "hole": lambda c, ply: not c.screw or ply.hole != "standard",
    "hole_d": lambda c, ply: not c.screw or ply.hole != "standard" or ply.hole_d,
    "domed_washer": lambda c, ply: c.washer_d,
    "large_washers": lambda c, ply: c.washers != "none",
    "washer_side": lambda c, ply: c.washers == "one" and c.shear == "single",
    "pattern": lambda c, ply: c.pattern,
    "bolts_along": lambda c, ply: not c.pattern or c.bolts_along > 1,
    "bolts_across": lambda c, ply: not c.pattern or c.bolts_across > 1,
    "pitch": lambda c, ply: c.bolts_along > 1,
    "gauge": lambda c, ply: c.bolts_across > 1,
    "stagger": lambda c, ply: c.bolts_across > 1,
    "ductility": lambda c, ply: ply.steel is None or catalogs.is_own(ply.steel),
    "slot": lambda c, ply: ply.hole.endswith("slot"),
    "slot_length": lambda c, ply: ply.hole.endswith("slot") or ply.slot_length is not None,
    "section": lambda c, ply: not ply.outline,
    "form": lambda c, ply: ply.outline if ply.shape in FORMED else not (c.node and has_plate(c)),
    "outline": lambda c, ply: ply.outline,
    "held": lambda c, ply: ply.outline or ply.held,
    "width": lambda c, ply: not ply.outline,
    "side": lambda c, ply: not ply.outline,
    "end": lambda c, ply: not ply.outline and (ply.end_edge == "free" or ply.shape not in FORMED),
    "end_edge": lambda c, ply: not ply.outline,
    "length": lambda c, ply: not ply.outline or ply.length,
    "back": lambda c, ply: not ply.outline or ply.back,
    "top_edge": lambda c, ply: (
        not ply.outline
        and (ply.shape not in FORMED or (ply.shape not in WEBBED and (ply.back or ply.top_edge != "free")))
    ),
    "bottom_edge": lambda c, ply: not ply.outline and not _lipped(ply),
    "face": lambda c, ply: ply.shape in WEBBED or ply.face != "web",
    "flange": lambda c, ply: ply.shape in FORMED,
    "bottom_flange": lambda c, ply: ply.shape in WEBBED,
    "radius": lambda c, ply: ply.shape in FORMED,
    "lip": lambda c, ply: _lipped(ply),
    "lip_angle": lambda c, ply: _lipped(ply) and ply.lip,
    "coped": lambda c, ply: ply.coped or (ply.shape != "flat" and ply.face == "web" and not ply.outline),
    "cope": lambda c, ply: ply.cope or (ply.shape in WEBBED and ply.coped),
    "lap": lambda c, ply: (
        c.lap or (not c.screw and c.family == "astm" and c.ply_1.shape == c.ply_2.shape == "zed")
    ),
    "lateral_loads": lambda c, ply: c.lateral_loads or _several_lateral(c),
    "member_ply": lambda c, ply: c.member_ply or (c.imported and not c.node),
    "member_up": lambda c, ply: c.member_up or c.imported,
    "member_offset": lambda c, ply: c.member_offset is not None or (c.imported and not c.node),
    "ignore_out_of_plane": lambda c, ply: c.ignore_out_of_plane or c.imported,
    "angle_2": lambda c, ply: c.angle_2 or not c.node,
    "node": lambda c, ply: c.node or has_plate(c),
    "node_x": lambda c, ply: c.node or c.node_x,
    "node_y": lambda c, ply: c.node or c.node_y,
    "node_angle": lambda c, ply: c.node or c.node_angle,
    "gamma_m0": lambda c, ply: c.family == "en",
    "gamma_m2": lambda c, ply: c.family == "en",
}


def of_other_fastener(c: Connection, field: Field) -> bool:
    return field.name in (_OF_BOLTS if c.screw else _OF_SCREWS)


def in_use(c: Connection, field: Field) -> bool:
    if of_other_fastener(c, field):
        return False
    return field.name not in _IN_USE or bool(_IN_USE[field.name](c, ply_of(c, field)))
