"""A connection resolved into real geometry, in mm and MPa, or the reasons that it cannot be built.

The origin is the centre of the bolt group. Ply 1 has its free end toward +x and ply 2 toward -x.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from boltgui.model import catalogs
from boltgui.model.connection import Connection, Ply, Shape
from boltgui.model.errors import InputError
from boltgui.model.fields import FIELDS
from boltgui.model.holes import Hole, largest_holes
from boltgui.model.steels import Material, material, specified
from boltgui.model.units import Dimension, above, below, quantity, unit_size

Point = tuple[float, float]
FORMED: tuple[Shape, ...] = ("angle", "channel", "zed")


class Problem(NamedTuple):
    field: str
    cause: str

    def __str__(self) -> str:
        return f"{FIELDS[self.field].title} ({self.field}): {self.cause}"


class Unbuildable(InputError):
    def __init__(self, problems: list[Problem]) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = problems


class Sheet(NamedTuple):
    """A ply in place. `bottom` and `top` run from the outer lines of bolts to its side edges."""

    number: Literal[1, 2]
    role: Literal["single", "inner", "outer"]
    shape: Shape
    t: float
    material: Material
    hole: Hole
    width: float
    end: float
    bottom: float
    top: float
    bottom_free: bool
    top_free: bool
    flange: float
    lip: float
    radius: float
    coped: bool

    @property
    def layers(self) -> int:
        return 2 if self.role == "outer" else 1

    @property
    def toward(self) -> int:
        """The sign of x at the free end; also the sign of the bolt forces that this ply takes."""
        return 1 if self.number == 1 else -1

    @property
    def free_sides(self) -> list[float]:
        return [side for side, free in ((self.bottom, self.bottom_free), (self.top, self.top_free)) if free]


class Joint(NamedTuple):
    """`bolts` runs line by line from the bottom. A spacing that the pattern does not use is zero."""

    connection: Connection
    bolt: catalogs.BoltSize
    pitch: float
    gauge: float
    stagger: float
    bolts: tuple[Point, ...]
    sheets: tuple[Sheet, Sheet]

    @property
    def x_range(self) -> tuple[float, float]:
        first = self.bolts[0][0]
        return first, first + (self.connection.bolts_along - 1) * self.pitch + self.stagger

    def end_x(self, sheet: Sheet) -> float:
        low, high = self.x_range
        return high + sheet.end if sheet.number == 1 else low - sheet.end

    def y_range(self, sheet: Sheet) -> tuple[float, float]:
        return self.bolts[0][1] - sheet.bottom, self.bolts[-1][1] + sheet.top

    def neighbours(self) -> list[tuple[str, float, float]]:
        """The offsets from a bolt to those around it, each with the field that sets it."""
        along, across = self.connection.bolts_along, self.connection.bolts_across
        offsets = [("pitch", self.pitch, 0.0)] if along > 1 else []
        for lines in range(1, min(across, 3)):
            shift = self.stagger * (lines % 2)
            for rows in range(-min(along - 1, 2), min(along, 3)):
                dx = shift + rows * self.pitch
                offsets += [("gauge", dx, lines * self.gauge), ("gauge", -dx, lines * self.gauge)]
        return list(dict.fromkeys(offsets))


def build_joint(connection: Connection) -> Joint:
    """Raises `Unbuildable`, naming each field at fault."""
    if problems := list(_value_problems(connection)):
        raise Unbuildable(problems)
    scale = unit_size("length", connection.units)
    along, across = connection.bolts_along, connection.bolts_across
    pitch = (connection.pitch or 0) * scale if along > 1 else 0.0
    gauge = (connection.gauge or 0) * scale if across > 1 else 0.0
    stagger = (connection.stagger or 0) * scale if across > 1 else 0.0
    shift = stagger * (across // 2) / across
    bolts = tuple(
        ((row - (along - 1) / 2) * pitch + (stagger * (line % 2) - shift), (line - (across - 1) / 2) * gauge)
        for line in range(across)
        for row in range(along)
    )
    span = (across - 1) * gauge
    sheets = _sheet(1, connection.ply_1, connection, span), _sheet(2, connection.ply_2, connection, span)
    joint = Joint(connection, catalogs.bolt_size(connection.bolt), pitch, gauge, stagger, bolts, sheets)
    if problems := [problem for sheet in sheets for problem in _fit_problems(joint, sheet)]:
        raise Unbuildable(list(dict.fromkeys(problems)))
    return joint


def problems_of(connection: Connection) -> list[Problem]:
    try:
        build_joint(connection)
    except Unbuildable as error:
        return error.problems
    return []


def hole_of(ply: Ply, connection: Connection) -> Hole:
    """As typed, or else the code's largest. Where neither gives a size, which is invalid, the bolt's own."""
    scale, bolt = unit_size("length", connection.units), catalogs.bolt_size(connection.bolt)
    width, length = (largest_holes(connection.family, bolt, ply.hole) or [(bolt.d, bolt.d)])[0]
    width = ply.hole_d * scale if ply.hole_d else width
    length = ply.slot_length * scale if ply.slot_length else length
    return Hole(ply.hole, width, length if ply.hole.endswith("slot") else width, ply.slot % 180)


def _sheet(number: Literal[1, 2], ply: Ply, connection: Connection, span: float) -> Sheet:
    scale = unit_size("length", connection.units)
    bottom = ply.side * scale if ply.side else (ply.width * scale - span) / 2
    formed, webbed = ply.shape in FORMED, ply.shape in ("channel", "zed")
    return Sheet(
        number=number,
        role="single" if connection.shear == "single" else "inner" if number == 1 else "outer",
        shape=ply.shape,
        t=ply.t * scale,
        material=material(ply, connection),
        hole=hole_of(ply, connection),
        width=ply.width * scale,
        end=ply.end * scale,
        bottom=bottom,
        top=ply.width * scale - span - bottom,
        bottom_free=not webbed and ply.bottom_edge == "free",
        top_free=not formed and ply.top_edge == "free",
        flange=(ply.flange or 0) * scale if formed else 0.0,
        lip=(ply.lip or 0) * scale if webbed else 0.0,
        radius=(ply.radius or 2 * ply.t) * scale if formed else 0.0,
        coped=ply.coped,
    )


# Far outside these a value is a slip of the keyboard or of the units.
_PLAUSIBLE: dict[Dimension, tuple[float, float]] = {"length": (0.02, 1e5), "stress": (20, 1700)}
_THICKNESS = 0.02, 101.6  # also catches a gauge or mils typed as a bare number of inches


def _value_problems(c: Connection) -> Iterator[Problem]:
    for field in FIELDS.values():
        if field.dimension in _PLAUSIBLE and (value := field.get(c)) is not None:
            low, high = _THICKNESS if field.name == "t" else _PLAUSIBLE[field.dimension]
            value *= unit_size(field.dimension, c.units)
            if not low <= value <= high:
                ends = " to ".join(quantity(each, field.dimension, c.units, 3) for each in (low, high))
                yield Problem(field.key, f"is outside {ends}; check the value and the units")
    if c.bolts_along > 1 and c.pitch is None:
        yield Problem("pitch", "is required with more than one bolt along")
    if c.bolts_across > 1 and c.gauge is None:
        yield Problem("gauge", "is required with more than one bolt across")
    if c.bolts_along > 1 and c.bolts_across > 1 and c.stagger and c.pitch and not below(c.stagger, c.pitch):
        yield Problem("stagger", "must be less than the pitch")
    if c.bolt_grade == catalogs.OTHER_GRADE and c.bolt_fu is None:
        yield Problem("bolt_fu", 'is required for the bolt grade "other"')
    for n, ply in ((1, c.ply_1), (2, c.ply_2)):
        steel = specified(ply, c)
        if above(steel.fy, steel.fu):
            fy, fu = (quantity(each, "stress", c.units) for each in (steel.fy, steel.fu))
            yield Problem(f"fy_{n}", f"{fy} is above Fu = {fu}")
        if ply.slot_length is not None and not ply.hole.endswith("slot"):
            yield Problem(f"slot_length_{n}", f"is given, but the hole is {ply.hole}, not a slot")
        if ply.shape in FORMED and ply.flange is None:
            yield Problem(f"flange_{n}", "is required for an angle, channel or Z")
        if not largest_holes(c.family, catalogs.bolt_size(c.bolt), ply.hole):
            cause = f"is required: we have no {catalogs.CODE_NAMES[c.code]} size for this hole and bolt"
            if ply.hole_d is None:
                yield Problem(f"hole_d_{n}", cause)
            if ply.slot_length is None and ply.hole.endswith("slot"):
                yield Problem(f"slot_length_{n}", cause)


def _fit_problems(joint: Joint, sheet: Sheet) -> Iterator[Problem]:
    c, hole, n = joint.connection, sheet.hole, sheet.number

    def length(value: float) -> str:
        return quantity(value, "length", c.units)

    if below(hole.width, joint.bolt.d):
        yield Problem(
            f"hole_d_{n}", f"the hole, {length(hole.width)}, is smaller than the {joint.bolt.label} bolt"
        )
    if below(hole.length, hole.width):
        yield Problem(f"slot_length_{n}", f"the slot is shorter than its width, {length(hole.width)}")
        return
    if not above(sheet.end, hole.extent_x / 2):
        yield Problem(
            f"end_{n}", f"the hole runs off the end; more than {length(hole.extent_x / 2)} is needed"
        )
    corner = sheet.radius + sheet.t if sheet.shape in FORMED else 0.0
    clear_top = hole.extent_y / 2 + corner
    clear_bottom = hole.extent_y / 2 + (0.0 if sheet.shape == "angle" else corner)
    if not (above(sheet.bottom, clear_bottom) and above(sheet.top, clear_top)):
        where = "off the flat of the section" if corner else "off the side of the sheet"
        if (c.ply_1 if n == 1 else c.ply_2).side:
            yield Problem(f"side_{n}", f"the holes run {where} with this side distance and width")
        else:
            needed = sheet.width - sheet.top - sheet.bottom + 2 * clear_top
            yield Problem(f"width_{n}", f"the holes run {where}; more than {length(needed)} is needed")
    for field, dx, dy in joint.neighbours():
        if hole.gap(dx, dy) <= 1e-9:
            yield Problem(field, "the holes overlap")
    if corner and not above(sheet.flange, corner * (2 if sheet.lip else 1)):
        yield Problem(f"flange_{n}", "is too short for its bends")
    if sheet.lip and (below(sheet.lip, corner) or above(sheet.lip, sheet.width / 2)):
        yield Problem(f"lip_{n}", f"must be between {length(corner)} and half the depth")
