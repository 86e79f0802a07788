"""A line of bolts: tear-out toward a free edge, and bearing with tear-out toward whatever lies ahead."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from types import SimpleNamespace
from typing import Any

from boltgui.engine.checks.capacities import Capacities, Rated
from boltgui.engine.checks.loading import Loading, component, ratios_of, root_of_squares, toward
from boltgui.engine.geometry.body import AXES, aim
from boltgui.engine.geometry.facing import Line
from boltgui.engine.geometry.pattern import Track
from boltgui.engine.maths.terms import Term, given, let, total
from boltgui.engine.part import Part
from boltgui.engine.strength import Strength, available_symbol
from boltgui.engine.verdicts import Check
from boltgui.model.connection import LimitState
from boltgui.model.record import Record
from boltgui.model.units import above, below

BY_COMPONENT = (
    "Tear-out is checked for each line of bolts under its own force. Where a bolt stands in a line along the"
    " ply and in one across it, the two ratios combine as the root of their squares."
)
CAPPED = (
    "In bearing with tear-out, each bolt of a line gives the lesser of its bearing strength and its tear-out"
    " toward the edge or hole ahead."
)


class _Loaded(Record, frozen=True):
    """A line under its force, in the direction that `ply` faces."""

    ratio: float
    ply: Part
    track: Track
    force: float


LineStrength = Callable[[Capacities, Part, int], float]
_NO_LINE: Any = SimpleNamespace(ratio=0.0)


def _tear_out(capacities: Capacities, ply: Part, line: Line) -> Rated | None:
    """Of the whole line, in one sheet."""
    if (strength := capacities.code.tear_out(ply, line)) is None:
        return None
    strength = capacities.settled(strength, ply, in_line=line.size)
    if strength.per == "bolt":
        strength = strength.times(given("n_r", line.size))
    return capacities.rated(strength)


def _torn(capacities: Capacities, ply: Part, line: Line) -> Rated | None:
    """Unless the code looks to the sides as well, the line says all there is of the outline."""
    find = partial(_tear_out, capacities, ply, line)
    if capacities.code.directional_bearing:
        return find()
    return capacities.anywhere(find, _tear_out, ply.index, ply.parallel, ply.facing.along, line)


def toward_edge(capacities: Capacities, ply: Part, line: Line | None) -> Rated | None:
    return capacities.once(_torn, ply, line) if line else None


def edge_strength(capacities: Capacities, ply: Part, row: int) -> float:
    """Of one track: infinite if it faces no free edge, and next to nothing if the code has no value."""
    found = toward_edge(capacities, ply, ply.facing.line(ply.facing.tracks[row]))
    return math.inf if found is None else found.value if found.known else 1e-200


def bolt_bearing(capacities: Capacities, ply: Part) -> Rated:
    return capacities.rated(capacities.of(capacities.code.bearing, ply))


def _bearing_toward(capacities: Capacities, ply: Part) -> Rated:
    if not capacities.code.directional_bearing:
        ply = capacities.parts[ply.index].loaded(parallel=ply.parallel)
    return capacities.once(bolt_bearing, ply)


def _each_bolt(capacities: Capacities, ply: Part) -> list[Rated]:
    """The lesser of bearing and tear-out, which never falls as the steel ahead grows."""
    bearing, facing = _bearing_toward(capacities, ply), ply.facing
    tearing: dict[tuple[float, bool], Rated] = {}
    bears = {True: math.inf, False: math.inf}
    for clear, to_edge in sorted(set(facing.ahead)):
        if clear < bears[to_edge]:
            tear = capacities.once(_torn, ply, facing.alone(clear, to_edge))
            if tear and below(tear.value, bearing.value):
                tearing[clear, to_edge] = tear
            elif tear is None or tear.known:
                bears[to_edge] = clear
    return [tearing.get(each, bearing) for each in facing.ahead]


def capped_strength(capacities: Capacities, ply: Part, row: int) -> float:
    each = capacities.once(_each_bolt, ply)
    return sum([weight * each[index].value for index, weight in ply.facing.tracks[row].members])


def _forces(load: Loading, ply: Part) -> Iterator[tuple[Part, list[float]]]:
    """For each direction in which some line is pushed, the force on each line."""
    body, (fx, fy, moment), count = ply.body, load.on(ply), len(ply.body.bolts)
    twist = moment / body.polar if moment else 0.0
    # Forces that all run along the slots bear as such, whatever their components do.
    slipping = ply.hole.slotted and all(
        ply.along_slot(*force)
        for force, size in zip(load.forces, load.sizes, strict=True)
        if size > load.noise
    )
    for direction in (*body.to_edges, *body.along_group, *body.between_holes):
        share = load.along(ply, direction) / count if load.loaded else 1e-30 * load.pulls(ply, direction)
        aimed, across = direction not in body.to_edges, (fy * direction[0] - fx * direction[1]) / count
        if not twist and (share <= 0 or (aimed and not aim(share, across))):
            continue
        facing = body.facing(direction)
        forces = [track.size * (share - twist * track.middle) for track in facing.tracks]
        for index, track in enumerate(facing.tracks if aimed else ()):
            forces[index] *= aim(forces[index] / track.size, across + twist * facing.pattern.middle_of(track))
        if max(forces) > load.noise:
            yield (ply.toward(direction).loaded(parallel=True) if slipping else ply.toward(direction)), forces


def _least_tear_out(capacities: Capacities, ply: Part) -> float:
    """No line is weaker, for each of its bolts, than one bolt with the least steel ahead of any."""
    if (found := _torn(capacities, ply, ply.facing.tightest())) is None:
        return math.inf
    return found.value if found.known else 0.0


def _least_capped(capacities: Capacities, ply: Part) -> float:
    return min(capacities.once(_least_tear_out, ply), _bearing_toward(capacities, ply).value)


def _worst(
    load: Loading,
    pushed: list[tuple[Part, list[float]]],
    strength: LineStrength,
    least: Callable[[Capacities, Part], float],
    floor: float = 0.0,
) -> tuple[float, list[_Loaded]]:
    """The worst bolt's lines: along and across the ply together, or one oblique line alone.

    An oblique line is passed over if, at its direction's `least` strength, it would not reach `floor` or the
    others.
    """
    along, across = [_NO_LINE] * len(load.forces), [_NO_LINE] * len(load.forces)
    once, noise, oblique = load.capacities.once, load.noise, []

    def loaded(ply: Part, row: int, force: float) -> _Loaded:
        ratio = force / once(strength, ply, row) / ply.layers.value
        return _Loaded(ratio, ply, ply.facing.tracks[row], force)

    for ply, forces in pushed:
        if ply.direction not in AXES:
            oblique.append((ply, forces))
            continue
        for row, force in enumerate(forces):
            if force > noise and (line := loaded(ply, row, force)).ratio:
                for index in line.track.bolts:
                    (across if ply.direction[1] else along)[index] = line
    square, combined = [], 0.0
    for first, second in zip(along, across, strict=True):
        if (ratio := math.hypot(first.ratio, second.ratio)) > combined * (1 + 1e-9):
            square, combined = [first, second], ratio
    worst, most, floor = [], 0.0, max(floor, combined * (1 - 1e-6), 1e-300)
    for ply, forces in oblique:
        weakest, tracks = once(least, ply) * ply.layers.value, ply.facing.tracks
        for row, force in enumerate(forces):
            if force > noise and force / tracks[row].size / floor > weakest:
                line = loaded(ply, row, force)
                if line.ratio > most * (1 + 1e-9):
                    worst, most, floor = [line], line.ratio, max(floor, line.ratio)
    if combined > most * (1 + 1e-9):
        worst, most = square, combined
    return most, [each for each in worst if each.ratio]


def _line_check(
    load: Loading,
    limit_state: LimitState,
    lines: list[_Loaded],
    strength_of: Callable[[Part, Track], Strength],
    relief: float = 1.0,
) -> Check:
    ply, track = lines[0].ply, lines[0].track
    if len(lines) == 1 and ply.direction in AXES and not (load.case.vy or load.case.moment):
        strength = strength_of(ply, track).times(given("n_b", ply.n.value / track.size), ply.layers)
        rated = load.capacities.rated(strength.on(ply.facing.tears(ply.facing.tracks)))
        check = load.single(rated, ply, load.force_term(ply, ply.direction))
        return check._replace(torn=load.everyone)
    components, torn = [], set[int]()
    for each, symbol in zip(lines, ("r_1", "r_2") if len(lines) > 1 else ("ratio",), strict=False):
        ply, bolts = each.ply, each.ply.numbered(each.track.bolts)
        torn.update(bolts)
        names = ", ".join([str(index + 1) for index in bolts[:8]]) + ", …" * (len(bolts) > 8)
        demand = given("ΣV_b", each.force, "force", f"bolt{'s' * (len(bolts) > 1)} {names}")
        if relief != 1:
            note = "instantaneous-centre force over the elastic one"
            demand = let("ΣV′_b", given("k_ic", relief, note=note) * demand, "force")
        strength = strength_of(ply, each.track).times(ply.layers).on(ply.facing.tears([each.track]))
        components.append(
            component(load.capacities.rated(strength), demand, toward(ply, ply.direction), symbol)
        )
    ratio = components[0].ratio
    if len(components) > 1:
        ratio = let("ratio", root_of_squares(terms)) if (terms := ratios_of(components)) else None
    check = load.check(limit_state, ply, "line", components, ratio, notes=(BY_COMPONENT,))
    return check._replace(torn=tuple(sorted(torn)))


def _capped_line(capacities: Capacities, ply: Part, track: Track) -> Strength:
    each, bearing = capacities.once(_each_bolt, ply), _bearing_toward(capacities, ply)
    counts = defaultdict[int, float](float)
    for index, weight in track.members:
        counts[id(each[index])] += weight
    kinds = sorted(
        {id(each[index]): each[index] for index, _ in track.members}.values(), key=lambda one: one.value
    )

    def summed(term_of: Callable[[Rated], Term | None], symbol: str) -> Term:
        terms = []
        for number, kind in enumerate(kinds, 1):
            one = term_of(kind)
            assert one is not None
            one = one.called(f"{symbol},{'b' if kind is bearing else f't{number}'}")
            terms.append(one if counts[id(kind)] == 1 else counts[id(kind)] * one)
        return let(symbol, total(terms), "force")

    nominal = summed(lambda kind: kind.strength.nominal, ply.notation.nominal)
    design = summed(lambda kind: kind.available, available_symbol(nominal, capacities.basis))
    clause = ", ".join(dict.fromkeys(kind.strength.clause for kind in kinds))
    notes = (CAPPED, *(note for kind in kinds for note in kind.strength.assumptions))
    return Strength(
        "bearing_with_tear_out", clause, nominal, kinds[0].strength.factors, "line", "", notes, design=design
    )


def lines(load: Loading, ply: Part, bearing: Check) -> Iterator[Check]:
    """Bearing with tear-out is given only where it is worse than both."""
    capacities, pushed = load.capacities, list(_forces(load, ply))
    to_edges = [each for each in pushed if each[0].direction not in ply.body.between_holes]
    torn, worst = _worst(load, to_edges, edge_strength, _least_tear_out)

    def tear_out(ply: Part, track: Track) -> Strength:
        found = toward_edge(capacities, ply, ply.facing.line(track))
        assert found is not None
        return found.strength

    if worst:
        yield _line_check(load, "end_shear", worst, tear_out)
    if bearing.ratio and load.loaded:
        floor = max(torn, bearing.ratio.value) / load.plastic_relief
        ratio, worst = _worst(load, pushed, capped_strength, _least_capped, floor)
        if above(ratio, floor):
            yield _line_check(
                load,
                "bearing_with_tear_out",
                worst,
                lambda ply, track: capacities.once(_capped_line, ply, track),
                load.plastic_relief,
            )
