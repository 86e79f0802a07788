"""Where no one straight cut parts the bolts from a ply's held edges."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, combinations, permutations, takewhile

from boltgui.engine.geometry.cuts import Cut, Cutter, Span, is_convex
from boltgui.engine.geometry.facing import OtherHole, unit
from boltgui.engine.geometry.twisting import HeldCut, held_cut
from boltgui.model.outline import Edge, Point, contains, dot, first_hit, out_of_axes, span


def _necks(edges: Sequence[Edge], holes: Sequence[Point]) -> Iterator[tuple[Edge, list[Edge]]]:
    """Each chord from a corner to a free edge that has held edges and no hole behind it, with those."""
    corners = [edge.start for edge in edges]
    for (i, first), (j, other) in permutations(enumerate(edges), 2):
        start, end = first.start, other.nearest(first.start)
        if other.kind == "held" or (length := math.dist(start, end)) < 1e-2:
            continue
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        ux, uy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        reach = min(first_hit(edges, middle, way)[0] for way in ((ux, uy), (-ux, -uy)))
        if reach < length / 2 - 1e-3 or not contains(corners, middle):
            continue
        for chord, a, b in ((Edge(start, end, "held", ""), i, j), (Edge(end, start, "held", ""), j, i)):
            passed = [edges[(a + step) % len(edges)] for step in range((b - a) % len(edges))]
            behind = [chord.start, *(edge.end for edge in passed), chord.end]
            if not any(contains(behind, at) for at in holes):
                yield chord, [edge for edge in passed if edge.kind == "held"]


def along_held_edges(edges: Sequence[Edge], holes: Sequence[Point], cuts: Sequence[Cut]) -> list[HeldCut]:
    """Where none of the straight `cuts` follows them; and again through the necks that lead to them."""
    held = [edge for edge in edges if edge.kind == "held"]
    if not held or not all(edge.known for edge in held):
        return []
    if len(held) == 1:
        whole = any(cut.at_support and cut.depth < held[0].length + 0.1 for cut in cuts)
        return [] if whole else [held_cut(held)]
    left, chords = held, list[Edge]()
    necks = [] if is_convex(edges) else _necks(edges, holes)
    savings = ((sum(e.length for e in behind) - chord.length, chord, behind) for chord, behind in necks)
    for saving, chord, behind in sorted(savings, reverse=True):
        if saving > 0.1 and len(behind) < len(held) and all(edge in left for edge in behind):
            left, chords = [edge for edge in left if edge not in behind], [*chords, chord]
    return [held_cut(held), *([held_cut(left + chords)] if chords else [])]


def on_held_part(edges: Sequence[Edge], bolts: Sequence[Point], cuts: Sequence[Cut]) -> list[Cut]:
    """Along a partly held side, where bolts stand out beyond the held part's ends.

    It narrows from the whole side to the held part as they come to stand 30° out.
    """
    edge, *others = (edge for edge in edges if edge.kind == "held")
    (nx, ny), whole = edge.outward, next((cut for cut in cuts if cut.at_support), None)
    (first, last), (low, high) = span(edge[:2], (-ny, nx)), span(bolts, (-ny, nx))
    out = max(first - low, high - last)
    if others or (whole and (out <= 0 or whole.depth < edge.length + 0.1)):
        return []
    if whole:
        spread = (edge.offset - span(bolts, (nx, ny))[1]) * math.tan(math.pi / 6)
        kept, (start, end) = 1 - out / max(spread, out), span(whole.path[0], (-ny, nx))
        first, last = first + kept * (start - first), last + kept * (end - last)
    centre = out_of_axes((edge.offset, (first + last) / 2), (nx, ny))
    beyond = tuple((index, 1.0) for index in range(len(bolts)))
    return [Cut(centre, (-nx, -ny), last - first, (), beyond, at_support=False)]


def spanned(edges: Sequence[Edge], bolts: Sequence[Point]) -> tuple[Edge, Edge] | None:
    """The nearest held edges on opposite sides of the bolts, if no other runs beside the bolts.

    One that is shorter than they are, and than half the span, is too short to count.
    """
    held = [edge for edge in edges if edge.kind == "held"]
    if len(held) < 2 or not all(edge.known for edge in held) or any(edge.kind == "flange" for edge in edges):
        return None
    pairs = []
    for first, second in combinations(held, 2):
        axis = first.outward
        low, high = span(bolts, axis)
        if (
            dot(axis, second.outward) < -0.5
            and min(first.offset - high, second.offset - span(bolts, second.outward)[1]) > 0
        ):
            others = (span(edge[:2], axis) for edge in held if abs(dot(edge.outward, axis)) <= 0.5)
            beside = sum(end - start for start, end in others if start < high and end > low)
            if beside < min(first.length, second.length, (first.offset + second.offset) / 2):
                pairs.append((first.offset + second.offset, first, second))
    return min(pairs)[1:] if pairs else None


def cuts_of_span(edges: Sequence[Edge], holes: Sequence[OtherHole]) -> Iterator[Cut]:
    """Square to each of two opposite supports, from the nearest row of holes back to it."""
    bolts = [at for at, _ in holes]
    for near, far in permutations(spanned(edges, bolts) or (), 2):
        normal = unit((-near.outward[0], -near.outward[1]))
        own = [
            e if e.kind == "held" and dot(e.outward, normal) < -0.5 else e._replace(kind="free")
            for e in edges
        ]
        cutter, last = Cutter(own, holes), min(bolts, key=lambda at: dot(at, normal))
        for cut in cutter.cuts(chain(cutter.at_supports(), [(last, normal)], cutter.at_corners([normal]))):
            if dot(cut.normal, normal) > 1 - 1e-9 and dot(cut.centre, normal) < dot(last, normal) + 1e-6:
                yield cut._replace(span=Span(near.offset, far.offset))


def _out_of_line(first: Edge, second: Edge) -> bool:
    """Whether two opposite edges miss each other by more than half the distance across them."""
    x, y = first.outward
    (low, high), (start, end) = (span(edge[:2], (-y, x)) for edge in (first, second))
    return max(start - high, low - end) > (first.offset - span(second[:2], (x, y))[1]) / 2


def acts_as_frame(edges: Sequence[Edge]) -> bool:
    """Whether a gap between two held edges is so deep or so wide that bending, and not shear, governs
    the legs beside it or the steel over it. That is so once a member is about half as long as it is deep.
    """
    ends = [i for i, edge in enumerate(edges) if edge.kind != "held" and edges[i - 1].kind == "held"]
    openings = []
    for first in ends if len(ends) > 1 else ():
        free = list(takewhile(lambda edge: edge.kind != "held", (*edges[first:], *edges[:first])))
        before, after = edges[first - 1], edges[(first + len(free)) % len(edges)]
        openings.append((math.dist(before.end, after.start), before, after, free))
    for width, before, after, free in sorted(openings)[:-1]:  # the widest is the outside of the ply
        chord = Edge(before.end, after.start, "free", "")
        depth = max(chord.offset - dot(edge.start, chord.outward) for edge in free)
        if dot(before.outward, after.outward) < -0.5:
            if _out_of_line(before, after):
                return True
        else:
            over = max(chord.offset - dot(edge.start, chord.outward) for edge in edges) - depth
            # Over an opening in a corner, the steel is a strut and not a beam.
            cornered = dot(before.outward, after.outward) < 0.5
            if depth > min(before.length, after.length) / 2 or width > (over if cornered else over / 2):
                return True
    return False
