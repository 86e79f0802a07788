"""Where no one straight cut follows a ply's held edges: along them, and through the necks that lead to them."""

import math
from collections.abc import Iterator, Sequence
from itertools import permutations

from boltgui.engine.geometry.cuts import Cut, is_convex
from boltgui.engine.geometry.twisting import HeldCut, held_cut
from boltgui.model.outline import Edge, Point, contains, first_hit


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
