"""A block: every piece that free edges and lines of holes bound, under the forces of its own bolts."""

import math
from collections.abc import Iterator, Sequence

from boltgui.engine.checks.block_bounds import BlockBounds
from boltgui.engine.checks.capacities import Capacities, Rated
from boltgui.engine.checks.loading import Loading, component, ratios_of, root_of_squares, toward
from boltgui.engine.codes.equations import BlockRates
from boltgui.engine.geometry.blocks import Block, Loaded, Sizes, blocks_of
from boltgui.engine.geometry.body import AXES, aim
from boltgui.engine.maths.terms import Term, given, let
from boltgui.engine.part import Part
from boltgui.engine.strength import Strength, available_symbol
from boltgui.engine.verdicts import Check, Component
from boltgui.model.outline import Point
from boltgui.model.record import Record
from boltgui.model.units import quantity

LEAST_BLOCK = (
    "Block shear is the least of the blocks that free edges and lines of holes bound. The concentric load may"
    " redistribute among the bolts; its ratios along and across the ply combine as the root of their squares."
)
UNDER_MOMENT = (
    "A moment adds its elastic force on the worst block, corner blocks included, over that block's strength."
)
RING = (
    "A moment can also turn the steel inside the outer bolts. That ring is taken at Fu where it opens and"
    " 0.6 Fu where it slides, and a bolt at a sharp corner adds its bearing."
)
_TIE = 1e-10
_PLAIN = Sizes(100.0, 0.0, 100.0, 0.0, 2)


class _Found(Record, frozen=True):
    """`ratio` and `load` are for a unit of force, or of moment. A concentric one has the `rivals` that it
    was chosen among.
    """

    ratio: float
    load: float
    block: Block
    eccentric: bool
    rivals: Sequence[Loaded]


class _Term(Record, frozen=True):
    ratio: float
    ply: Part
    found: _Found


def _rated(capacities: Capacities, ply: Part, sizes: Sizes, eccentric: bool) -> Rated:
    """An entered strength is for the block that holds all the bolts."""
    strength = capacities.code.block(ply, sizes, eccentric)
    return capacities.rated(capacities.settled(strength, ply, enterable=not eccentric).times(ply.layers))


def _scale(capacities: Capacities, ply: Part, eccentric: bool) -> float:
    """From the code's rates to an available strength; zero if it has none."""

    def find() -> float:
        rated = _rated(capacities, ply, _PLAIN, eccentric)
        (size,) = capacities.code.block_rates(ply, eccentric).of(ply.facing, [_PLAIN])
        return rated.value / size if rated.known else 0.0

    return capacities.anywhere(find, _scale, ply.index, eccentric)


def _strengths(
    capacities: Capacities, ply: Part, blocks: list[Block], eccentric: bool
) -> tuple[list[float], float]:
    """Each block's, and the scale that makes it an available strength; zero where there is none."""
    if ply.connection.overrides and not eccentric:
        found = [capacities.once(_rated, ply, block.sizes, eccentric) for block in blocks]
        return [each.value if each.known else 0.0 for each in found], 1.0
    scale = capacities.once(_scale, capacities.parts[ply.index], eccentric)
    return capacities.code.block_rates(ply, eccentric).of(ply.facing, blocks), scale


def _worst(capacities: Capacities, ply: Part, found: Sequence[Loaded], eccentric: bool) -> _Found | None:
    if not found:
        return None
    strengths, scale = _strengths(capacities, ply, [block for _, block in found], eccentric)
    most, worst = -1.0, found[0]
    for each, strength in zip(found, strengths, strict=True):
        if (ratio := each[0] / strength if strength else math.inf) > most * (1 + _TIE):
            most, worst = ratio, each
    ratio = most / scale / (ply.body.polar if eccentric else 1.0) if scale else math.inf
    capacities.has_gaps |= ratio == math.inf
    return _Found(ratio, *worst, eccentric, () if eccentric else found)


def concentric(capacities: Capacities, ply: Part) -> _Found | None:
    return _worst(capacities, ply, blocks_of(ply.facing).concentric, eccentric=False)


def under_moment(capacities: Capacities, ply: Part, anticlockwise: bool) -> _Found | None:
    return _worst(capacities, ply, blocks_of(ply.facing).turned(anticlockwise), eccentric=True)


def _bounds(capacities: Capacities, ply: Part, rates: BlockRates) -> BlockBounds:
    return BlockBounds(blocks_of(ply.facing), rates)


def _most(capacities: Capacities, ply: Part, anticlockwise: bool | None) -> float:
    """No block's ratio is greater: for a unit of moment that turns this way, or else of concentric force."""
    eccentric = anticlockwise is not None
    scale = capacities.once(_scale, capacities.parts[ply.index], eccentric)
    if not scale or ply.connection.overrides or not blocks_of(ply.facing).plain:
        return math.inf
    bounds = capacities.once(_bounds, ply, capacities.code.block_rates(ply, eccentric))
    return (
        bounds.concentric() if anticlockwise is None else bounds.turned(anticlockwise) / ply.body.polar
    ) / scale


def _nominals(capacities: Capacities, ply: Part, found: _Found, own: Strength) -> list[float]:
    """Of the rivals, in order. Under one factor they are in proportion to the code's rates."""
    rivals = {block.sizes for _, block in found.rivals}
    if own.nominal and own.design is None and not ply.connection.overrides:
        size, *sizes = capacities.code.block_rates(ply, False).of(ply.facing, [found.block.sizes, *rivals])
        return sorted({own.nominal.value * each / size for each in sizes if each})
    worked = [capacities.once(_rated, ply, each, False).strength.nominal for each in rivals]
    return sorted({each.value for each in worked if each})


def shown(capacities: Capacities, ply: Part, found: _Found) -> Rated:
    """With the block's name and its path."""
    strength = capacities.once(_rated, ply, found.block.sizes, found.eccentric).strength
    note = found.block.name
    if (nominal := strength.nominal) and not strength.entered:
        if len(values := _nominals(capacities, ply, found, strength) if found.rivals[1:] else ()) > 1:
            note += f"; least of {', '.join([quantity(value, 'force', ply.units) for value in values])}"
        nominal = nominal._replace(note=note)
    return capacities.rated(strength._replace(nominal=nominal, path=found.block.drawn(ply.facing)))


def turning_ring(capacities: Capacities, ply: Part) -> Rated:
    found = ply.body.group.ring
    strength = capacities.code.twisting(ply, found.modulus).on(found.path).assuming(RING)
    bearing = capacities.rated(capacities.of(capacities.code.bearing, ply.loaded(parallel=False)))
    steel = strength.available(capacities.basis)
    if found.tips and steel and strength.nominal and (each := bearing.available) and bearing.strength.nominal:
        lever = given("Σr", found.tips, "length", "levers of the bolts at sharp corners")
        nominal = ply.nominal_moment(strength.nominal.called("M_ring") + bearing.strength.nominal * lever)
        design = steel.called("M_a,ring") + each * lever
        strength = strength._replace(
            nominal=nominal, design=let(available_symbol(nominal, capacities.basis), design, "moment")
        )
    return capacities.rated(strength.times(ply.layers))


def _aim(load: Loading, ply: Part, direction: Point) -> float:
    if direction in ply.body.to_edges:
        return 1.0
    return aim(load.along(ply, direction), load.along(ply, (-direction[1], direction[0])))


def _pulled(load: Loading, each: _Term, title: bool, symbol: str) -> Component:
    ply, demand = each.ply, load.force_term(each.ply, each.ply.direction)
    if (share := each.found.load) < 1:
        demand = let("V_blk", given("k", share, note="the block's share of the bolts") * demand, "force")
    if (weight := _aim(load, ply, ply.direction)) < 1:
        demand = let(
            "V′", given("k_θ", weight, note="the load is more than 10° off this way") * demand, "force"
        )
    rated = shown(load.capacities, ply, each.found)
    return component(rated, demand, toward(ply, ply.direction) * title, symbol)


def _turned(load: Loading, each: _Term, symbol: str) -> Component:
    ply, moment = each.ply, given("M", abs(load.case.moment), "moment")
    lever = given("Σc", each.found.load, "length", "offsets of the block's bolts from the centre")
    demand = let("V_M", moment * lever / given("J", ply.body.polar, "area"), "force")
    rated = shown(load.capacities, ply, each.found)
    return component(rated, demand, f"{toward(ply, ply.direction)}, under the moment", symbol)


def _check(
    load: Loading, ply: Part, pulled: list[_Term], turned: _Term | None, twisted: Rated | None
) -> Check:
    alone = len(pulled) + bool(turned or twisted) == 1
    components = [
        _pulled(load, each, not alone or each.ply.direction != AXES[0], "ratio" if alone else f"r_{number}")
        for number, each in enumerate(pulled, 1)
    ]
    if turned:
        components.append(_turned(load, turned, "ratio" if alone else "r_M"))
    elif twisted:
        moment = given("M", abs(load.case.moment), "moment")
        components.append(
            component(twisted, moment, "The ring around the bolts", "ratio" if alone else "r_M")
        )
    ratio: Term | None = components[0].ratio
    if not alone:
        ratio = None
        if terms := ratios_of(components):
            same = [
                i for i, each in enumerate(pulled) if turned and each.ply.direction == turned.ply.direction
            ]
            if same:
                terms[same[0]] += terms.pop()
            ratio = let("ratio", root_of_squares(terms))
    notes = (LEAST_BLOCK,) * bool(pulled) + (UNDER_MOMENT,) * bool(turned)
    return load.check("block_shear", ply, "connection", components, ratio, notes=notes)


def _terms(
    load: Loading, ply: Part, direction: Point, floor: float = 0.0
) -> tuple[_Term | None, _Term | None]:
    """Under the concentric load and under the moment; neither, if together they cannot exceed `floor`."""
    once, moment, pulled, turned = load.capacities.once, load.on(ply)[2], None, None
    weight = _aim(load, ply, direction) if load.pulls(ply, direction) else 0.0
    if not (weight or moment):
        return None, None
    force, facing = weight * (load.along(ply, direction) or 1e-30), ply.toward(direction)
    if floor:
        most = force * once(_most, facing, None) if force else 0.0
        if most + (abs(moment) * once(_most, facing, moment > 0) if moment else 0.0) < floor:
            return None, None
    if force and (found := once(concentric, facing)):
        pulled = _Term(found.ratio * force, facing, found)
    if moment and (found := once(under_moment, facing, moment > 0)):
        turned = _Term(found.ratio * abs(moment), facing, found)
    return pulled, turned


def blocks(load: Loading, ply: Part) -> Iterator[Check]:
    """The worst of: the concentric load; that with a moment's force on one block; and that with the ring."""
    moment, body = load.on(ply)[2], ply.body
    axes = {way: _terms(load, ply, way) for way in AXES}
    square = [pulled for pulled, _ in axes.values() if pulled]
    twisted = load.capacities.once(turning_ring, ply) if moment else None
    ring = math.hypot(moment / twisted.value, *[each.ratio for each in square]) if twisted else 0.0
    most, worst = -1.0, None
    for way in (*body.to_edges, *body.along_group):
        pulled, turned = axes.get(way) or _terms(load, ply, way, max(most, ring) * (1 - 1e-6))
        if not (pulled or turned):
            continue
        # A push the other way relieves the block, and is left out.
        beside = [each for each in square if abs(each.ply.direction[0]) != abs(way[0])] if way in axes else []
        along = (pulled.ratio if pulled else 0.0) + (turned.ratio if turned else 0.0)
        if (ratio := math.hypot(along, *[each.ratio for each in beside])) > most * (1 + _TIE):
            most, worst = ratio, ([*beside, pulled] if pulled else beside, turned)
    if twisted and ring > most * (1 + _TIE):
        yield _check(load, ply, square, None, twisted)
    elif worst:
        yield _check(load, ply, sorted(worst[0], key=lambda each: each.ply.direction[1] != 0), worst[1], None)
