"""A node's plate as a whole: the cuts between its groups of bolts, and along its held edges."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, combinations
from typing import NamedTuple

from boltgui.engine.geometry.cut_table import CutTable, cut_table
from boltgui.engine.geometry.cuts import Cut, Cutter
from boltgui.engine.geometry.facing import OtherHole
from boltgui.engine.geometry.held import along_held_edges, on_held_part
from boltgui.engine.geometry.twisting import HeldCut
from boltgui.model.outline import Edge, Point

Group = tuple[Point, tuple[OtherHole, ...]]  # a member's axis, and its holes


class PlateCuts(NamedTuple):
    """`table` has every cut, and starts with the open `cuts`.

    The first of those can buckle laterally, and `lengths` has the free length of each.
    """

    table: CutTable
    cuts: list[Cut]
    lengths: list[float]
    held: list[HeldCut]

    def cut(self, row: int) -> Cut:
        return self.cuts[row] if row < len(self.cuts) else self.table.cut(row)


def _between(
    cutter: Cutter, groups: Sequence[Sequence[Point]], axes: Sequence[Point]
) -> Iterator[tuple[Point, Point]]:
    """Halfway between two groups' nearest bolts: square to the line between them, and to each member.

    Round a re-entrant corner, each member's arm is cut level with that point.
    """
    for (first, one), (second, two) in combinations(zip(groups, axes, strict=True), 2):
        apart, a, b = min((round(math.dist(a, b), 6), a, b) for a in first for b in second)
        middle = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
        places = [(middle, way) for way in (((b[0] - a[0]) / apart, (b[1] - a[1]) / apart), one, two)]
        for (x, y), (ux, uy) in () if cutter.convex else ((a, one), (b, two)):
            along = (middle[0] - x) * ux + (middle[1] - y) * uy
            places.append(((x + along * ux, y + along * uy), (ux, uy)))
        for point, (nx, ny) in places:
            if cutter.encloses(point):
                yield from ((point, (nx, ny)), (point, (-nx, -ny)))


def _free_length(cut: Cut, groups: Sequence[Sequence[Point]], held: Sequence[Edge]) -> float | None:
    """From the farthest group's nearest bolts, back to the nearest bolts or held edge behind the cut.

    None for a cut through a group, where the member holds the plate straight.
    """
    ((start, end),), beyond = cut.path, {index for index, _ in cut.beyond}
    line = Edge(start, end, "free", "")
    ahead, behind, first = list[float](), [edge.distance(cut.centre) for edge in held], 0
    for bolts in groups:
        inside = {index in beyond for index in range(first, first + len(bolts))}
        if len(inside) > 1:
            return None
        nearest = line.clearance(bolts)
        (ahead if inside.pop() else behind).append(nearest)
        first += len(bolts)
    if not (ahead and behind):
        return None
    return max(max(ahead) + min(behind), cut.slant([at for bolts in groups for at in bolts], held))


@lru_cache(maxsize=8)
def plate_cuts(edges: tuple[Edge, ...], members: tuple[Group, ...]) -> PlateCuts:
    cutter = Cutter(edges, [hole for _, holes in members for hole in holes])
    groups, axes = [[at for at, _ in holes] for _, holes in members], [axis for axis, _ in members]
    held = [edge for edge in edges if edge.kind == "held"]
    inward = [(-edge.outward[0], -edge.outward[1]) for edge in held]
    necks = cutter.between_held() if cutter.convex else cutter.at_corners(inward)
    open_cuts = cutter.cuts(chain(cutter.at_supports(), _between(cutter, groups, axes), necks))
    every = [at for bolts in groups for at in bolts]
    open_cuts += on_held_part(edges, every, open_cuts) if held else ()
    lengths = [_free_length(cut, groups, held) for cut in open_cuts]
    free = [(cut, length) for cut, length in zip(open_cuts, lengths, strict=True) if length]
    rows = (
        cutter.at_holes([(x, y), (-x, -y), (-y, x), (y, -x), *inward], bolts)
        for (x, y), bolts in zip(axes, groups, strict=True)
    )
    others = cut_table(cutter, chain(*rows, cutter.at_corners(inward), cutter.oblique(groups)))
    cuts = [cut for cut, _ in free] + [
        cut for cut, length in zip(open_cuts, lengths, strict=True) if not length
    ]
    return PlateCuts(
        others.after(cuts), cuts, [length for _, length in free], along_held_edges(edges, every, open_cuts)
    )
