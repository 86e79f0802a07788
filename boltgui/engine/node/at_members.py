"""The plate at one member: yield on its Whitmore width, and buckling under its push."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from boltgui.engine.checks.buckling import buckling, column
from boltgui.engine.checks.capacities import Capacities, Rated
from boltgui.engine.checks.loading import Loading, component, ratio_of, root_of_squares, summary
from boltgui.engine.geometry.bolt_group import elastic_forces
from boltgui.engine.geometry.facing import AHEAD
from boltgui.engine.loads import Case
from boltgui.engine.maths.terms import given, let
from boltgui.engine.node.forces import PlateLoads
from boltgui.engine.node.series import Series, in_node, of_ply, plate_check
from boltgui.engine.part import Part
from boltgui.engine.result import BoltForces
from boltgui.engine.screening import in_plane
from boltgui.engine.screening.arrays import Array, Loadings
from boltgui.engine.verdicts import Check
from boltgui.model.node import Member, Node
from boltgui.model.outline import Point, into_axes, out_of_axes

WHITMORE = "A group of two or more rows yields the plate on its Whitmore width, which spreads at 30°."
SIDEWAYS = (
    "A member's shear or pull that presses the plate toward a held edge, or against another member's, buckles"
    " it that way. The ratios at one member combine as the root of their squares."
)


def whitmore(capacities: Capacities, ply: Part, *, pushed: bool) -> Rated:
    facing, width = ply.facing, ply.body.whitmore(AHEAD)
    area = let("A_w", given("b_w", width, "length", "Whitmore width") * ply.t, "area")
    strength = (capacities.code.squashing if pushed else capacities.code.gross_yield)(ply, area)
    (right, left), first, last = ply.body.whitmore_ends(AHEAD), facing.tracks[0], facing.tracks[-1]
    corners = (
        (facing.front, first.offset),
        (facing.rear, right),
        (facing.rear, left),
        (facing.front, last.offset),
    )
    return capacities.rated(strength.on((corners,)).times(ply.layers))


def yield_at(capacities: Capacities, member: Member, names: Sequence[str], typed: Array) -> Iterator[Series]:
    ply, vx = capacities.parts[member.plate.number - 1], typed[0]
    if ply.one_row:
        return
    pulled, pushed = (of_ply(member, ply, whitmore(capacities, ply, pushed=each)) for each in (False, True))

    def worked(case: int) -> Check:
        part = component(pulled if vx[case] > 0 else pushed, given("V_x", abs(float(vx[case])), "force"))
        return plate_check("gross_yield", names[case], [part], part.ratio, WHITMORE)._replace(
            member=member.mark
        )

    yield Series(np.abs(vx) / np.where(vx > 0, pulled.value, pushed.value), worked)


def _buckling_at(capacities: Capacities, member: Member, names: Sequence[str], typed: Array) -> Series:
    """Under this member alone, as in its own result."""
    ply, load = capacities.parts[member.plate.number - 1], Loadings(capacities, typed)

    def worked(index: int) -> Check:
        case = Case(names[index], *typed[:, index].tolist())
        forces = BoltForces(case, elastic_forces(member.joint.bolts, *case[1:4]))
        *_, found = buckling(Loading(capacities, forces), ply, [])
        parts = [
            each._replace(strength=each.strength.on(in_node(member, found.path))) for each in found.components
        ]
        return found._replace(ply=None, components=tuple(parts), axis=(1.0, 0.0), member=member.mark)

    return Series(in_plane.buckling_ratio(load, ply, in_plane.on_cuts(load, ply)), worked)


def _pressing(member: Member, typed: Array, way: Point) -> Array:
    """Its force on the plate along a direction in the node's axes, without the push along its own axis."""
    (x, y), sign = into_axes(way, member.axis), member.plate.toward
    force = sign * (np.maximum(typed[0], 0) * x + typed[1] * y)
    return np.where(force > 1e-9 * np.hypot(typed[0], typed[1]), force, 0.0)


def _struts(node: Node, ply: Part, index: int, typed: Array) -> Iterator[tuple[Point, float, Array]]:
    """The way back from each held edge and other member, in the plate's own axes; how far; and the push."""
    member = node.members[index]
    for away, length in ply.body.toward_held:
        x, y = out_of_axes(ply.in_joint(away), member.axis)
        if length:
            yield away, length, _pressing(member, typed[index], (-x, -y))
    for other, theirs in zip(node.members, typed, strict=True):
        if other is not member and (apart := math.dist(member.origin, other.origin)):
            x, y = ((a - b) / apart for a, b in zip(member.origin, other.origin, strict=True))
            push = np.minimum(_pressing(member, typed[index], (-x, -y)), _pressing(other, theirs, (x, y)))
            if push.any():
                yield (
                    into_axes(into_axes((x, y), member.axis), ply.sheet.axis),
                    member.apart_from(other),
                    push,
                )


def pushed_at(node: Node, capacities: Capacities, index: int, loads: PlateLoads) -> Series:
    """Along the member, and whichever other way is worst."""
    member, names = node.members[index], loads.names
    ply = capacities.parts[member.plate.number - 1]
    along = _buckling_at(capacities, member, names, loads.typed[index])
    struts: list[tuple[Rated, Array]] = [
        (capacities.once(column, ply.toward(away), length), push)
        for away, length, push in _struts(node, ply, index, loads.typed)
        if push.any()
    ]
    if not struts:
        return along
    ratios = np.array([push / rated.value for rated, push in struts])

    def worked(case: int) -> Check:
        if not ratios[:, case].any():
            return along.worked(case)
        (rated, push), both = struts[int(ratios[:, case].argmax())], along.ratios[case] > 0
        demand = given("V_θ", float(push[case]), "force", "the load's component that way")
        parts = [
            component(of_ply(member, ply, rated), demand, "Across the member", "r_V" if both else "ratio")
        ]
        parts += [summary(along.worked(case), "Along the member", "r_N")] if both else []
        ratio = let("ratio", root_of_squares([*map(ratio_of, parts)])) if both else parts[0].ratio
        return plate_check("buckling", names[case], parts, ratio, SIDEWAYS)._replace(member=member.mark)

    return Series(np.hypot(along.ratios, ratios.max(axis=0)), worked)
