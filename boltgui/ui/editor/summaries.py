"""What a folded group says of itself, and which groups a joint needs open."""

from collections.abc import Callable, Iterable

from boltgui.model.connection import Connection, LoadCase
from boltgui.model.fields import FIELDS, LOAD_FIELDS
from boltgui.model.holes import HOLE_NAMES
from boltgui.model.ply import FORMED, Ply
from boltgui.model.units import number, unit_name
from boltgui.ui.editor import lines
from boltgui.ui.editor.field_display import value_of
from boltgui.ui.editor.relevance import in_use

_WASHERS = {"both": "both washers", "one": "one washer", "none": "no washers"}


def _joined(parts: Iterable[object]) -> str:
    return ", ".join(str(each) for each in parts if each)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _value(c: Connection, key: str) -> str:
    return FIELDS[key].show(value_of(c, FIELDS[key]), c.units)


def _sizes(c: Connection, n: int, **words: str) -> list[str]:
    """Each field of ply `n` that is given and in use, after its word."""
    fields = ((word, FIELDS[f"{name}_{n}"]) for name, word in words.items())
    return [f"{word} {_value(c, f.key)}" for word, f in fields if f.get(c) and in_use(c, f)]


def _by_ply(c: Connection, text: Callable[[Connection, Ply, int], str]) -> str:
    first, second = (text(c, ply, n) for n, ply in enumerate(c.plies, 1))
    if first == second:
        return first
    return "; ".join(f"{n}: {each}" for n, each in enumerate((first, second), 1) if each)


def _load(c: Connection, load: LoadCase) -> str:
    names = {"vx": "Vx", "vy": "Vy", "moment": "M", "tension": "T", "ex": "ex", "ey": "ey"}
    return _joined(
        f"{name} {number(value, 4)} {unit_name(LOAD_FIELDS[key].dimension, c.units)}"
        for key, name in names.items()
        if (value := getattr(load, key))
    )


def _loads(c: Connection) -> str:
    if len(c.loads) > 1:
        return _counted(len(c.loads), "case")
    typed = c.loads and _load(c, c.loads[0])
    return _joined((c.loads[0].kind, typed)) if typed else "none typed"


def _model(c: Connection) -> str:
    if not (c.members or c.imported):
        return "no members named"
    return _joined((c.members[:80], f"from {c.imported.source}" if c.imported else "not imported yet"))


def _node(c: Connection) -> str:
    place = f"at {_value(c, 'node_x')}, {_value(c, 'node_y')}, toward {_value(c, 'node_angle')}°"
    return f"{c.node}, {place}" if c.node else "none"


def _bolts(c: Connection) -> str:
    count = f"{len(c.pattern)} listed" if c.pattern else f"{c.bolts_along} × {c.bolts_across}"
    washers = ("washer" if c.washer_d else "") if c.screw else _WASHERS[c.washers]
    return _joined((f"{count} of {c.fastener_text}", washers, c.shear == "double" and "double shear"))


def _ply(c: Connection, ply: Ply, n: int) -> str:
    size = f"{_value(c, f'width_{n}')} × " * (not ply.outline) + _value(c, f"t_{n}")
    return (
        ply.section or f"{size} {'plate' if ply.outline else _value(c, f'shape_{n}').replace(' sheet', '')}"
    )


def _flanges(c: Connection, ply: Ply, n: int) -> str:
    return _joined(_sizes(c, n, flange="flange", bottom_flange="bottom", lip="lip"))


def _steel(c: Connection, ply: Ply, n: int) -> str:
    name = ply.steel and ply.steel + " (assumed)" * ply.steel_assumed
    if name and c.ply_1.steel != c.ply_2.steel:
        return name
    return _joined((name, f"Fy {_value(c, f'fy_{n}')}", f"Fu {_value(c, f'fu_{n}')}"))


def _hole(c: Connection, ply: Ply, n: int) -> str:
    way = _value(c, f"slot_{n}") + "°" * (ply.slot not in (0, 90)) if ply.hole.endswith("slot") else ""
    sizes = _sizes(c, n, hole_d="size", slot_length="length")
    return _joined((f"{HOLE_NAMES[ply.hole].lower()} {way}".strip(), *sizes))


def _edges(c: Connection, ply: Ply, n: int) -> str:
    if ply.outline:
        return _joined((f"{len(ply.outline)} corners", *_sizes(c, n, held="held")))
    held = (
        f"{name} continuous"
        for name in ("end", "top", "bottom")
        if (field := FIELDS[f"{name}_edge_{n}"]).get(c) == "continuous" and in_use(c, field)
    )
    sizes = _sizes(c, n, length="length", back="back", side="side")
    return _joined((*sizes, *held, ply.coped and "coped")) or "runs on"


def _options(c: Connection) -> str:
    said = []
    for _, key in lines.GROUPS[lines.OPTIONS]:
        field = FIELDS[key]
        if field.get(c) != Connection.model_fields[key].default and in_use(c, field):
            name = field.label if key.startswith("gamma") else field.label.lower()
            said.append(name if field.get(c) is True else f"{name} {_value(c, key).lower()}")
    return _joined((c.overrides and _counted(len(c.overrides), "entered value"), *said)) or "the usual"


SUMMARIES: dict[str, Callable[[Connection], str]] = {
    lines.NAME: lambda c: _joined((c.mark, c.description)),
    lines.LOADS: _loads,
    lines.MODEL: _model,
    lines.NODE: _node,
    lines.BOLTS: _bolts,
    lines.PLIES: lambda c: _by_ply(c, _ply),
    lines.FLANGES: lambda c: _by_ply(c, _flanges),
    lines.STEEL: lambda c: _by_ply(c, _steel),
    lines.HOLES: lambda c: _by_ply(c, _hole),
    lines.ENDS: lambda c: _joined((_by_ply(c, _edges), c.angle_2 and f"turned {_value(c, 'angle_2')}°")),
    lines.OPTIONS: _options,
}


def needed(c: Connection) -> set[str]:
    """The groups that stand open until the user folds them."""
    wanted = {
        lines.LOADS: c.loads or not c.imported,
        lines.MODEL: c.members or c.imported,
        lines.NODE: c.node,
        lines.FLANGES: any(ply.shape in FORMED and not ply.section for ply in c.plies),
        lines.STEEL: any(ply.steel_assumed for ply in c.plies),
        lines.HOLES: any(ply.hole != "standard" for ply in c.plies),
        lines.ENDS: not c.node and any(ply.outline for ply in c.plies),
        lines.OPTIONS: any(entry.entered_for for entry in c.overrides),
    }
    return {lines.BOLTS, lines.PLIES} | {title for title, reason in wanted.items() if reason}
