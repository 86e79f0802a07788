"""What members do to the same steel: side by side in the plate's plane, and under bolt tension."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, starmap

import numpy as np

from boltgui.engine.checks import blocks
from boltgui.engine.checks.bolt_tension import out_of_plane
from boltgui.engine.checks.buckling import column
from boltgui.engine.checks.capacities import Capacities, Rated
from boltgui.engine.checks.loading import component, summary, summed
from boltgui.engine.geometry.body import AXES, UNAIMED
from boltgui.engine.geometry.facing import AHEAD, BEHIND, Path
from boltgui.engine.maths.terms import given
from boltgui.engine.node.at_members import (
    whitmore,
)
from boltgui.engine.node.forces import PlateLoads
from boltgui.engine.node.series import Series, in_node, plate_check
from boltgui.engine.result import (
    Check,
)
from boltgui.engine.screening.arrays import Array
from boltgui.model.node import Node
from boltgui.model.outline import Point, dot, into_axes, out_of_axes, span

ABREAST = "Members that leave within 25° of each other are also taken as one group of bolts."
SHARED_HINGE = (
    "Under bolt tension, members whose widths overlap on a held edge add in proportion to the overlap. The"
    " plate's worst ratio of yield or buckling in its own plane is added."
)


def abreast(node: Node) -> list[tuple[int, ...]]:
    """Each pair of members that leave the same way, and each whole set of them."""
    ways = [out_of_axes(each.plate.axis, each.axis) for each in node.members]
    limit = math.cos(math.radians(UNAIMED))
    sets = [tuple(i for i, other in enumerate(ways) if dot(way, other) > limit) for way in ways]
    found = (each for whole in sets for each in (whole, *combinations(whole, 2)) if each[1:])
    return list(dict.fromkeys(found))


def as_one_group(
    node: Node, strengths: Sequence[Capacities], loads: PlateLoads, chosen: tuple[int, ...]
) -> Iterator[Series]:
    """A block, a Whitmore width and a column that these members share, with the largest of their holes."""
    first = max(chosen, key=lambda index: node.members[index].plate.hole.area)
    base, members = node.members[first], [node.members[index] for index in chosen]
    x0, y0 = base.origin
    bolts = tuple(into_axes((x - x0, y - y0), base.axis) for each in members for (x, y), _ in each.holes)
    rest = node._replace(members=tuple(each for i, each in enumerate(node.members) if i not in chosen))
    connection = base.joint.connection.model_copy(update={"overrides": ()})
    joint = base.joint._replace(connection=connection, grid=None, bolts=bolts)
    capacities = Capacities(joint, strengths[first].code, rest.other_holes(base))
    p, (fx, fy, _) = capacities.parts[base.plate.number - 1], loads.members[list(chosen)].sum(axis=0)
    marks = " and ".join(each.mark for each in members)

    def under(
        way: Point, find: Callable[[], tuple[Rated, float] | None], placed: bool = False
    ) -> Iterator[Series]:
        x, y = out_of_axes(p.in_joint(way), base.axis)
        force = (fx * x + fy * y) * (fx * x + fy * y > 1e-9 * np.hypot(fx, fy))
        if not (force.any() and (found := find())):
            return
        rated, force = found[0], force * found[1]
        if not placed:
            path = in_node(base, tuple(tuple(map(p.in_joint, line)) for line in rated.strength.path))
            rated = rated._replace(strength=rated.strength._replace(path=path))

        def worked(case: int) -> Check:
            part = component(rated, given("ΣV", float(force[case]), "force", f"of {marks}"))
            return plate_check(rated.strength.limit_state, loads.names[case], [part], part.ratio, ABREAST)

        yield Series(force / rated.value, worked)

    def block(way: Point) -> tuple[Rated, float] | None:
        found = blocks.concentric(capacities, p.toward(way))
        return (blocks.shown(capacities, p.toward(way), found), found.block.load) if found else None

    for way in AXES:
        yield from under(way, partial(block, way))
    if not p.one_row:
        yield from under(AHEAD, lambda: (capacities.rated(whitmore(capacities, p, base, False)), 1.0), True)
    if length := p.body.supports[0].length:
        yield from under(BEHIND, lambda: (column(capacities, p, length), 1.0))


def _overlap(first: Path, second: Path) -> float:
    """The part of the first hinge that the second lies along."""
    (start, end), length = first[0], math.dist(*first[0])
    x, y = ((b - a) / length for a, b in zip(start, end, strict=True))
    if any(abs(dot(point, (-y, x)) - dot(start, (-y, x))) > 0.1 for point in second[0]):
        return 0.0
    (low, high), (first_end, last_end) = span(first[0], (x, y)), span(second[0], (x, y))
    return max(0.0, min(high, last_end) - max(low, first_end)) / length


def bent_together(
    node: Node, strengths: Sequence[Capacities], loads: PlateLoads, in_its_plane: Sequence[Series]
) -> Iterator[Series]:
    """Out of its plane, at each member whose bolts pull."""
    pulled = []
    for capacities, member, typed in zip(strengths, node.members, loads.typed, strict=True):
        p, tension = capacities.parts[member.plate.number - 1], np.maximum(typed[3], 0)
        if tension.any() and not p.inner and (rated := out_of_plane(capacities, p)) and rated.available:
            strength = rated.strength._replace(path=in_node(member, rated.strength.path))
            pulled.append((member.mark, rated._replace(strength=strength), tension))
    table = np.array([np.zeros(len(loads.names)), *(each.ratios for each in in_its_plane)])

    def at(mark: str, rated: Rated, own: Array) -> Series:
        shares = (_overlap(rated.strength.path, other.strength.path) / other.value for _, other, _ in pulled)
        bent = sum(share * tension for share, (_, _, tension) in zip(shares, pulled, strict=True)) * (own > 0)

        def worked(case: int) -> Check:
            row, note = int(table[:, case].argmax()), "with the other members' share"
            demand = given("T′", float(bent[case] * rated.value), "force", note)
            parts = [component(rated, demand, "Out of its plane", "r_T" if row else "ratio")]
            parts += [summary(in_its_plane[row - 1].worked(case), "In its plane", "r_p")] if row else []
            ratio = summed(parts) if row else parts[0].ratio
            return plate_check("leg_bending", loads.names[case], parts, ratio, SHARED_HINGE)._replace(
                member=mark
            )

        return Series(bent + table.max(axis=0) * (own > 0), worked)

    yield from starmap(at, pulled)
