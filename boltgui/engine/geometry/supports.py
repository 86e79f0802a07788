"""The ways in which a load can reach a ply's held edges, and how far it has to go."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from boltgui.engine.geometry.facing import AHEAD, BEHIND, Facing, distinct
from boltgui.engine.geometry.twisting import held_cut
from boltgui.model.outline import FAR, Edge, Point, dot, span

# What keeps a pushed plate in its plane: nothing, the members at its two ends, or also steel at its side.
Bracing = Literal["none", "ends", "side"]


class Support(NamedTuple):
    """Where the load can leave.

    A force along `direction` pulls on it. `length` is None if it is not known.
    """

    direction: Point
    length: float | None


def _free_length(edge: Edge, edges: Sequence[Edge], bolts: Sequence[Point]) -> float | None:
    """To a held edge; but beside another held edge, no more than the ply's width from that one, plus the
    part of the way along which that one does not run.
    """
    lengths = [edge.clearance(bolts)] if edge.known else []
    for other in edges:
        if other.kind == "held" and other.known and abs(dot(other.outward, edge.outward)) < 0.5:
            start, end = span(bolts, edge.outward)[1], dot(edge.start, edge.outward)
            base = dot(other.start, other.outward)
            width = max(base - dot(each.start, other.outward) for each in edges)
            first, last = span(other[:2], edge.outward)
            lengths.append(width + max(0.0, first - start) + max(0.0, end - last))
    least = min(lengths, default=FAR)
    return least if least < FAR / 2 else None


def square_to_held(edges: Sequence[Edge], bolts: Sequence[Point]) -> list[Support]:
    """One for each direction of held edge, the ply's own axis first."""
    held = [edge for edge in edges if edge.kind == "held"]
    if len(held) > 1:
        held.sort(key=lambda each: (each.outward[0], each.distance(bolts[0])))
    found: list[Support] = []
    for edge in held:
        x, y = edge.outward
        if inward := distinct([(-x, -y)], [each.direction for each in found]):
            found.append(Support(inward[0], _free_length(edge, edges, bolts)))
    return found


def outstands(held: Sequence[Edge], bolts: Sequence[Point], square: Sequence[Point]) -> list[Support]:
    """Along a held edge, where the bolts stand out beyond them all."""
    ends = [end for edge in held for end in edge[:2]]
    along = distinct([way for x, y in square for way in ((-y, x), (y, -x))], square)
    found = (Support(way, span(bolts, way)[0] - span(ends, way)[1]) for way in along)
    return [each for each in found if each.length and each.length > 1e-3]


def length_in_node(facing: Facing, held: Sequence[Edge], holes: Sequence[Point], d: float) -> float | None:
    """Back along the member to a held edge; failing that, to the nearest held edge or other member's hole.

    Where the bolts stand beyond all the held edges, it is no less than the way back to their middle.
    """
    distance, edge = facing.reach(facing.rear, 0.0, BEHIND)
    if edge.kind == "held":
        return distance
    last_row = [bolt for bolt in facing.bolts if bolt[0] < facing.rear + d]
    if held:
        nearest = sum(min(e.distance(bolt) for e in held) for bolt in last_row) / len(last_row)
        return max(nearest, _to_middle(held, facing.bolts, AHEAD) or 0.0)
    if behind := [at for at in holes if at[0] < facing.rear] or holes:
        return sum(min(math.dist(bolt, at) for at in behind) for bolt in last_row) / len(last_row)
    return None


def leaning(held: Sequence[Edge], known: Sequence[Point]) -> Point | None:
    """Straight from the nearest held point to the centre of the bolts, where that is no `known` way."""
    x, y = min((edge.nearest((0.0, 0.0)) for edge in held), key=lambda point: math.hypot(*point))
    return next(iter(distinct([(-x, -y)], known)), None)


def _to_middle(held: Sequence[Edge], bolts: Sequence[Point], way: Point) -> float | None:
    """From the last row back to the middle of the held edges, if the bolts stand beyond them all that way."""
    last = span(bolts, way)[0]
    beyond = last > span([end for edge in held for end in edge[:2]], way)[1]
    return last - dot(held_cut(held).centre, way) if beyond else None


def beyond_held(held: Sequence[Edge], bolts: Sequence[Point], known: Sequence[Point]) -> list[Support]:
    """Straight from the middle of several held edges to bolts beyond them, where that is no `known` way."""
    if len(held) < 2 or not all(edge.known for edge in held):
        return []
    x, y = held_cut(held).centre
    ways = distinct([(-x, -y)], known) if math.hypot(x, y) > 1e-3 else []
    return [Support(way, length) for way in ways if (length := _to_middle(held, bolts, way))]
