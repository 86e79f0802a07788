"""The check of a node's plate, under its members' forces of the same case."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, starmap
from typing import NamedTuple

import numpy as np

from boltgui.engine.checks import blocks
from boltgui.engine.checks.bolt_tension import out_of_plane
from boltgui.engine.checks.buckling import bent_sideways, buckling, column, lateral
from boltgui.engine.checks.capacities import Capacities, Rated
from boltgui.engine.checks.limits import ALWAYS
from boltgui.engine.checks.loading import Loading, component, ratio_of, summary, summed
from boltgui.engine.checks.sections import HELD_EDGES, INTERACTION, Forces, State, held_edges
from boltgui.engine.codes import CODES
from boltgui.engine.codes.detailing import Rule, at_least
from boltgui.engine.geometry.body import AXES, UNAIMED
from boltgui.engine.geometry.bolt_group import elastic_forces
from boltgui.engine.geometry.facing import AHEAD, BEHIND, Path
from boltgui.engine.geometry.plate import PlateCuts, plate_cuts
from boltgui.engine.joint_check import FEW_CASES, assumptions_of, check_messages
from boltgui.engine.loads import Case, LoadCases
from boltgui.engine.maths.terms import Term, given, let, sqrt, total
from boltgui.engine.part import Part
from boltgui.engine.result import (
    BoltForces,
    CaseRatio,
    Check,
    Component,
    Many,
    Message,
    NodeResult,
    Result,
    in_order,
    status_of,
)
from boltgui.engine.screening import in_plane
from boltgui.engine.screening.arrays import Array, Loadings
from boltgui.engine.screening.plate import CutForces, PlateLoads, WorstCuts, imbalance, plate_loads
from boltgui.engine.strength import Strength
from boltgui.model.connection import LimitState
from boltgui.model.node import Member, Node
from boltgui.model.outline import Point, dot, into_axes, out_of_axes, span
from boltgui.model.units import ratio_text

WHITMORE = "A group of two or more rows yields the plate on its Whitmore width, which spreads at 30°."
BOTH_KINDS = (
    "The plate buckles laterally between the nearest bolts on either side of a cut, and the worst member's"
    " ratio in compression is added."
)
SIDEWAYS = (
    "A member's shear or pull that presses the plate toward a held edge, or against another member's, buckles"
    " it that way. The ratios at one member combine as the root of their squares."
)
ABREAST = "Members that leave within 25° of each other are also taken as one group of bolts."
SHARED_HINGE = (
    "Under bolt tension, members whose widths overlap on a held edge add in proportion to the overlap. The"
    " plate's worst ratio of yield or buckling in its own plane is added."
)


class _Series(NamedTuple):
    """One check of the plate: its ratio in every case, and how to work it in full for one."""

    ratios: Array
    worked: Callable[[int], Check]

    @property
    def governing(self) -> int:
        return int((self.ratios >= self.ratios.max() * (1 - 1e-9)).argmax())


def _check(
    state: LimitState, case: str, parts: Sequence[Component], ratio: Term | None, *notes: str
) -> Check:
    return Check(state, None, case, "connection", tuple(parts), ratio, notes=notes)


def _in_node(member: Member, path: Path) -> Path:
    return tuple(tuple(map(member.placed, line)) for line in path)


def _whitmore(capacities: Capacities, p: Part, member: Member, pushed: bool) -> Strength:
    facing, width = p.facing, p.body.whitmore(AHEAD)
    area = let("A_w", given("b_w", width, "length", "Whitmore width") * p.t, "area")
    strength = (capacities.code.squashing if pushed else capacities.code.gross_yield)(p, area)
    (right, left), first, last = p.body.whitmore_ends(AHEAD), facing.tracks[0], facing.tracks[-1]
    corners = (
        (facing.front, first.offset),
        (facing.rear, right),
        (facing.rear, left),
        (facing.front, last.offset),
    )
    return strength.on(_in_node(member, (tuple(map(p.in_joint, corners)),))).times(p.layers)


def _yield_at(
    capacities: Capacities, member: Member, names: Sequence[str], typed: Array
) -> Iterator[_Series]:
    p, vx = capacities.parts[member.plate.number - 1], typed[0]
    if p.one_row:
        return
    pulled, pushed = (capacities.rated(_whitmore(capacities, p, member, each)) for each in (False, True))

    def worked(case: int) -> Check:
        part = component(pulled if vx[case] > 0 else pushed, given("V_x", abs(float(vx[case])), "force"))
        return _check("gross_yield", names[case], [part], part.ratio, WHITMORE)._replace(member=member.mark)

    yield _Series(np.abs(vx) / np.where(vx > 0, pulled.value, pushed.value), worked)


def _buckling_at(capacities: Capacities, member: Member, names: Sequence[str], typed: Array) -> _Series:
    """Under this member alone, as in its own result."""
    p, load = capacities.parts[member.plate.number - 1], Loadings(capacities, typed)

    def worked(index: int) -> Check:
        case = Case(names[index], *typed[:, index].tolist())
        forces = BoltForces(case, elastic_forces(member.joint.bolts, *case[1:4]))
        *_, found = buckling(Loading(capacities, forces), p, [])
        parts = [
            each._replace(strength=each.strength.on(_in_node(member, found.path)))
            for each in found.components
        ]
        return found._replace(ply=None, components=tuple(parts), axis=(1.0, 0.0), member=member.mark)

    return _Series(in_plane.buckling_ratio(load, p, in_plane.on_cuts(load, p)), worked)


def _pressing(member: Member, typed: Array, way: Point) -> Array:
    """Its force on the plate along a direction in the node's axes, without the push along its own axis."""
    (x, y), sign = into_axes(way, member.axis), member.plate.toward
    force = sign * (np.maximum(typed[0], 0) * x + typed[1] * y)
    return np.where(force > 1e-9 * np.hypot(typed[0], typed[1]), force, 0.0)


def _struts(node: Node, p: Part, index: int, typed: Array) -> Iterator[tuple[Point, float, Array]]:
    """The way back from each held edge and other member, in the plate's own axes; how far; and the push."""
    member = node.members[index]
    for away, length in p.body.held_ways:
        x, y = out_of_axes(p.in_joint(away), member.axis)
        if length:
            yield away, length, _pressing(member, typed[index], (-x, -y))
    for other, theirs in zip(node.members, typed, strict=True):
        if other is not member and (apart := math.dist(member.origin, other.origin)):
            x, y = ((a - b) / apart for a, b in zip(member.origin, other.origin, strict=True))
            push = np.minimum(_pressing(member, typed[index], (-x, -y)), _pressing(other, theirs, (x, y)))
            if push.any():
                length = min(math.dist(a, b) for a, _ in member.holes for b, _ in other.holes)
                yield into_axes(into_axes((x, y), member.axis), p.sheet.axis), length, push


def _pushed_at(node: Node, capacities: Capacities, index: int, loads: PlateLoads) -> _Series:
    """Along the member, and whichever other way is worst."""
    member, names = node.members[index], loads.names
    p = capacities.parts[member.plate.number - 1]
    along = _buckling_at(capacities, member, names, loads.typed[index])
    struts: list[tuple[Rated, Part, Array]] = [
        (capacities.once(column, p.toward(away), length), p.toward(away), push)
        for away, length, push in _struts(node, p, index, loads.typed)
        if push.any()
    ]
    if not struts:
        return along
    ratios = np.array([push / rated.value for rated, _, push in struts])

    def worked(case: int) -> Check:
        if not ratios[:, case].any():
            return along.worked(case)
        (rated, facing, push), both = struts[int(ratios[:, case].argmax())], along.ratios[case] > 0
        path = _in_node(member, tuple(tuple(map(facing.in_joint, line)) for line in rated.strength.path))
        rated = rated._replace(strength=rated.strength._replace(path=path))
        demand = given("V_θ", float(push[case]), "force", "the load's component that way")
        parts = [component(rated, demand, "Across the member", "r_V" if both else "ratio")]
        parts += [summary(along.worked(case), "Along the member", "r_N")] if both else []
        ratio = let("ratio", sqrt(total(ratio_of(each) ** 2 for each in parts))) if both else parts[0].ratio
        return _check("buckling", names[case], parts, ratio, SIDEWAYS)._replace(member=member.mark)

    return _Series(np.hypot(along.ratios, ratios.max(axis=0)), worked)


def _abreast(node: Node) -> list[tuple[int, ...]]:
    """Each pair of members that leave the same way, and each whole set of them."""
    ways = [out_of_axes(each.plate.axis, each.axis) for each in node.members]
    limit = math.cos(math.radians(UNAIMED))
    sets = [tuple(i for i, other in enumerate(ways) if dot(way, other) > limit) for way in ways]
    found = (each for whole in sets for each in (whole, *combinations(whole, 2)) if each[1:])
    return list(dict.fromkeys(found))


def _as_one_group(
    node: Node, strengths: Sequence[Capacities], loads: PlateLoads, chosen: tuple[int, ...]
) -> Iterator[_Series]:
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
    ) -> Iterator[_Series]:
        x, y = out_of_axes(p.in_joint(way), base.axis)
        force = (fx * x + fy * y) * (fx * x + fy * y > 1e-9 * np.hypot(fx, fy))
        if not (force.any() and (found := find())):
            return
        rated, force = found[0], force * found[1]
        if not placed:
            path = _in_node(base, tuple(tuple(map(p.in_joint, line)) for line in rated.strength.path))
            rated = rated._replace(strength=rated.strength._replace(path=path))

        def worked(case: int) -> Check:
            part = component(rated, given("ΣV", float(force[case]), "force", f"of {marks}"))
            return _check(rated.strength.limit_state, loads.names[case], [part], part.ratio, ABREAST)

        yield _Series(force / rated.value, worked)

    def block(way: Point) -> tuple[Rated, float] | None:
        found = blocks.concentric(capacities, p.toward(way))
        return (blocks.shown(capacities, p.toward(way), found), found.block.load) if found else None

    for way in AXES:
        yield from under(way, partial(block, way))
    if not p.one_row:
        yield from under(AHEAD, lambda: (capacities.rated(_whitmore(capacities, p, base, False)), 1.0), True)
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


def _bent(
    node: Node, strengths: Sequence[Capacities], loads: PlateLoads, in_its_plane: Sequence[_Series]
) -> Iterator[_Series]:
    """Out of its plane, at each member whose bolts pull."""
    pulled = []
    for capacities, member, typed in zip(strengths, node.members, loads.typed, strict=True):
        p, tension = capacities.parts[member.plate.number - 1], np.maximum(typed[3], 0)
        if tension.any() and not p.inner and (rated := out_of_plane(capacities, p)) and rated.available:
            strength = rated.strength._replace(path=_in_node(member, rated.strength.path))
            pulled.append((member.mark, rated._replace(strength=strength), tension))
    table = np.array([np.zeros(len(loads.names)), *(each.ratios for each in in_its_plane)])

    def at(mark: str, rated: Rated, own: Array) -> _Series:
        shares = (_overlap(rated.strength.path, other.strength.path) / other.value for _, other, _ in pulled)
        bent = sum(share * tension for share, (_, _, tension) in zip(shares, pulled, strict=True)) * (own > 0)

        def worked(case: int) -> Check:
            row, note = int(table[:, case].argmax()), "with the other members' share"
            demand = given("T′", float(bent[case] * rated.value), "force", note)
            parts = [component(rated, demand, "Out of its plane", "r_T" if row else "ratio")]
            parts += [summary(in_its_plane[row - 1].worked(case), "In its plane", "r_p")] if row else []
            ratio = summed(parts) if row else parts[0].ratio
            return _check("leg_bending", loads.names[case], parts, ratio, SHARED_HINGE)._replace(member=mark)

        return _Series(bent + table.max(axis=0) * (own > 0), worked)

    yield from starmap(at, pulled)


def _on_cut(found: PlateCuts, forces: CutForces, row: int, case: int) -> Forces:
    return Forces(
        found.cuts[row], *(each.item() for each in forces.on(slice(row, row + 1), slice(case, case + 1)))
    )


def _section(
    capacities: Capacities, p: Part, found: PlateCuts, loads: PlateLoads, forces: CutForces, state: State
) -> _Series:
    worst = WorstCuts(capacities, p, found.cuts, state, forces, len(loads.names))
    held, (fx, fy, moment) = (
        found.held if state == "section_yield" else [],
        loads.onto_bolts.sum(axis=1) @ loads.flat,
    )
    on_held = [in_plane.held_ratio(capacities, p, cut, fx, fy, moment) for cut in held]
    along = np.max([np.zeros(len(loads.names)), *on_held], axis=0)

    def worked(case: int) -> Check:
        if held and along[case] > worst.ratios[case]:
            cut = held[int(np.argmax([each[case] for each in on_held]))]
            parts = held_edges(capacities, p, cut, (float(fx[case]), float(fy[case])), float(moment[case]))
            return _check(state, loads.names[case], *parts, HELD_EDGES)
        row = int(worst.rows[case])
        return _check(
            state,
            loads.names[case],
            *worst.cuttings[row].worked(capacities, _on_cut(found, forces, row, case)),
            INTERACTION,
        )

    return _Series(np.maximum(worst.ratios, along) * (np.maximum(worst.ratios, along) > 1e-12), worked)


def _lateral(
    capacities: Capacities,
    p: Part,
    found: PlateCuts,
    names: Sequence[str],
    forces: CutForces,
    pushes: list[_Series],
) -> _Series:
    cuts = found.cuts[: len(found.lengths)]
    rated = [
        lateral(capacities, p, cut.depth, length) for cut, length in zip(cuts, found.lengths, strict=True)
    ]
    n, _, m = forces.on(slice(len(cuts)), slice(None))
    depth, strength = np.array([(cut.depth, each.value) for cut, each in zip(cuts, rated, strict=True)]).T[
        :, :, None
    ]
    ratios, pushed = in_plane.unbalanced(depth, n, m) / strength, np.array([each.ratios for each in pushes])

    def worked(case: int) -> Check:
        row, worst = int(ratios[:, case].argmax()), pushes[int(pushed[:, case].argmax())]
        other = worst.worked(case) if worst.ratios[case] else None
        parts = [bent_sideways(rated[row], _on_cut(found, forces, row, case), "r_M" if other else "ratio")]
        parts += [summary(other, f"At {other.member}", "r_N")] if other else []
        return _check("buckling", names[case], parts, summed(parts) if other else parts[0].ratio, BOTH_KINDS)

    return _Series((ratios.max(axis=0) + pushed.max(axis=0)) * ratios.any(axis=0), worked)


def _series(node: Node, strengths: Sequence[Capacities], loads: PlateLoads, *, cut: bool) -> list[_Series]:
    members = list(zip(strengths, node.members, [loads.names] * len(strengths), loads.typed, strict=True))
    pushes = [_pushed_at(node, each, index, loads) for index, each in enumerate(strengths)]
    series = [found for each in members for found in _yield_at(*each)] + pushes
    found = plate_cuts(node.edges, tuple((member.axis, tuple(member.holes)) for member in node.members))
    if cut and found.cuts:
        # Rupture has the less favourable factors at screws, whichever member is listed first.
        first = max(range(len(strengths)), key=lambda index: node.members[index].joint.bolt.screw)
        capacities, forces = strengths[first], CutForces(found.cuts, loads)
        p = capacities.parts[node.members[first].plate.number - 1]
        whole = [_section(capacities, p, found, loads, forces, "section_yield")]
        whole += [_lateral(capacities, p, found, loads.names, forces, pushes)] if found.lengths else []
        series += [_section(capacities, p, found, loads, forces, "section_rupture"), *whole]
        series += _bent(node, strengths, loads, pushes + whole)
    series += (each for chosen in _abreast(node) for each in _as_one_group(node, strengths, loads, chosen))
    return [each for each in series if each.ratios.any()]


def _every_check(series: Sequence[_Series], count: int) -> list[Check]:
    return [each.worked(case) for case in range(count) for each in series if each.ratios[case]]


def _worst_by_case(
    series: Sequence[_Series], titles: Sequence[str], names: Sequence[str]
) -> dict[str, CaseRatio]:
    table = np.array([each.ratios for each in series])
    worst = zip(names, table.max(axis=0).tolist(), table.argmax(axis=0).tolist(), strict=True)
    return {name: CaseRatio(ratio, titles[row]) for name, ratio, row in worst}


def _spacing(node: Node, p: Part) -> Iterator[Rule]:
    """Between the bolts of two members: 3d, or 3 d0 under the Eurocode."""
    european, found = p.connection.family == "en", []
    for first, second in combinations(node.members, 2):
        apart = min(math.dist(a, b) for a, _ in first.holes for b, _ in second.holes)
        limit = 3 * max(each.plate.hole.length if european else each.joint.bolt.d for each in (first, second))
        found.append((apart / limit, apart, limit, f"Spacing between {first.mark} and {second.mark}"))
    for _, apart, limit, name in sorted(found)[:1]:
        clause = CODES[p.connection.code].scope_clause
        yield at_least(p, name, clause, "node_x", apart, limit, "3 d0" if european else "3d")._replace(
            ply=None
        )


def _member_messages(results: Sequence[Result]) -> Iterator[Message]:
    for each in results:
        if each.status != "pass":
            cause = (
                f", at {ratio_text(each.utilization)}"
                if each.governing and each.governing.status == "fail"
                else ""
            )
            yield Message(each.status, f"Member {each.connection.mark}: {each.status}{cause}.")


def _never_together(node: Node, loads: PlateLoads) -> Iterator[str]:
    """Loads act together only by name, so a slip in a name parts them."""
    loaded = [each.any(axis=0) for each in loads.typed]
    for (first, a), (second, b) in combinations(zip(node.members, loaded, strict=True), 2):
        slack = first.joint.connection.tension_only or second.joint.connection.tension_only
        if a.any() and b.any() and not (slack or (a & b).any()):
            yield f"{first.mark} and {second.mark}"


def check_plate(
    node: Node, strengths: Sequence[Capacities], cases: Sequence[LoadCases], results: Sequence[Result]
) -> NodeResult:
    """The node's status also takes in its members'."""
    messages, unchecked = list(_member_messages(results)), [ALWAYS]
    if not any(each.loaded for each in results):
        messages += [Message("incomplete", "No member has a load.")] * all(each.joint for each in results)
    if not (all(each.joint for each in results) and any(each.loaded for each in results)):
        return NodeResult(node.name, status_of(messages), in_order(messages), node, tuple(results))
    loads, many = plate_loads(node, cases), None
    free = not any(edge.kind == "held" for edge in node.edges)
    unbalanced = list(imbalance(node, loads)) if free else []  # the two sides of a cut would then disagree
    series, count = _series(node, strengths, loads, cut=not unbalanced), len(loads.names)
    if count > FEW_CASES and series:
        checks = [each.worked(each.governing) for each in series]
        by_case = partial(_worst_by_case, series, [each.title for each in checks], loads.names)
        many = Many(count, by_case, partial(_every_check, series, count))
    else:
        checks = _every_check(series, count)
    rules = tuple(_spacing(node, strengths[0].parts[0]))
    messages += check_messages(checks)
    messages += (Message("fail", rule.message) for rule in rules if rule.status == "fail")
    messages = unbalanced + messages
    if apart := "; ".join(_never_together(node, loads)):
        text = f"No case loads both of {apart}. Give loads that act together the same name."
        messages.append(Message("warning", text))
        unchecked.insert(0, f"The plate under the loads of {apart} together")
    unchecked[:0] = ["The plate's sections, until its forces balance"] * bool(unbalanced)
    unchecked[:0] = ["Sideways restraint of the node as a whole"] * free
    return NodeResult(
        node.name,
        status_of(messages),
        in_order(messages),
        node,
        tuple(results),
        tuple(checks),
        rules,
        tuple(dict.fromkeys(assumptions_of(checks))),
        tuple(unchecked),
        many,
    )
