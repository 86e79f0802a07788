"""The hundreds of cuts through a node's plate, as arrays. Each is what `Cutter.through` gives."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from boltgui.engine.geometry.cuts import AT_CORNER, LEAST_DEPTH, Cut, Cutter, merged
from boltgui.model.outline import Point, snapped

Array = NDArray[np.float64]


class CutTable(NamedTuple):
    """A row for each cut. The last three have a column for each hole: its weight on the free body, and the
    interval that it takes from the cut, which is empty if the cut misses it.
    """

    x: Array
    y: Array
    nx: Array
    ny: Array
    depth: Array
    beyond: Array
    low: Array
    high: Array

    def cut(self, row: int) -> Cut:
        x, y, nx, ny, depth, beyond, low, high = [each[row].tolist() for each in self]
        holes = [(snapped(a, 1e8), snapped(b, 1e8)) for a, b in zip(low, high, strict=True) if b > a]
        weights = tuple([each for each in enumerate(beyond) if each[1]])
        return Cut((x, y), (nx, ny), snapped(depth), merged(holes), weights, False)

    def lost(self) -> tuple[Array, Array]:
        """To the holes: of each cut's depth, and roughly of its plastic modulus. An overlap counts once."""
        low, high = np.sort(self.low), np.sort(self.high)
        low[:, 1:] = np.maximum(low[:, 1:], high[:, :-1])
        return (high - low).sum(axis=1), ((high - low) * np.abs(high + low)).sum(axis=1) / 2

    def after(self, cuts: Sequence[Cut]) -> "CutTable":
        """With these as its first rows."""
        beyond, low, high = np.zeros((3, len(cuts), self.beyond.shape[1]))
        for row, cut in enumerate(cuts):
            for index, weight in cut.beyond:
                beyond[row, index] = weight
            for index, interval in enumerate(cut.holes):
                low[row, index], high[row, index] = interval
        plain = np.array([(*cut.centre, *cut.normal, cut.depth) for cut in cuts]).reshape(-1, 5).T
        return CutTable(*map(np.concatenate, zip((*plain, beyond, low, high), self, strict=True)))


def _crosses(start: Array, end: Array, points: Array) -> NDArray[np.bool_]:
    """Whether a ray toward +x from each point crosses each segment. The first axis holds x and y."""
    (x0, y0), (x1, y1), (x, y) = start[:, :, None], end[:, :, None], points
    beyond = ((y - y0) * (x1 - x0) > (x - x0) * (y1 - y0)) == (y1 > y0)
    return np.where((y0 > y) != (y1 > y), beyond, False)


def cut_table(cutter: Cutter, places: Iterable[tuple[Point, Point]]) -> CutTable:
    """Of the cuts through these points and square to these normals, but for any along a held edge."""
    x, y, nx, ny = np.array([(*point, *normal) for point, normal in places]).reshape(-1, 4).T[:, :, None]
    corners = np.array([*cutter.corners, cutter.corners[0]]).T
    rows, count = np.arange(len(x)), len(cutter.edges)

    # Where each edge crosses each line, to the left of the point.
    dx, dy = corners[0] - x, corners[1] - y
    ahead, left = dx * nx + dy * ny, dy * nx - dx * ny
    a0, a1 = ahead[:, :-1], ahead[:, 1:]
    leaving, entering = a0 - a1 > 1e-9, a1 - a0 > 1e-9
    at = (left[:, 1:] * a0 - left[:, :-1] * a1) / np.where(leaving | entering, a0 - a1, 1.0)
    to_right = np.where(entering & (a0 <= 1e-9) & (a1 >= -1e-9) & (at < 1e-7), -at, np.inf)
    to_left = np.where(leaving & (a1 <= 1e-9) & (a0 >= -1e-9) & (at > -1e-7), at, np.inf)
    first, last = to_right.argmin(axis=1), to_left.argmin(axis=1)
    right, left = to_right[rows, first], to_left[rows, last]
    kept = (right + left > LEAST_DEPTH) & (right + left < np.inf)
    right, left = np.where(kept, right, 0.0)[:, None], np.where(kept, left, 0.0)[:, None]
    cx, cy, half = x + ny * (right - left) / 2, y - nx * (right - left) / 2, (right + left) / 2

    if cutter.held or not cutter.convex:
        place = (np.arange(count) - first[:, None]) % count
        between = (place > 0) & (place < ((last - first) % count)[:, None])
        start, end = (
            np.hstack((x + ny * right, y - nx * right)).T,
            np.hstack((x - ny * left, y + nx * left)).T,
        )
    if cutter.held:
        held = np.array([edge.kind == "held" for edge in cutter.edges])
        kept &= ~(between & held).any(axis=1)
        kept &= ~(held[first] & (np.hypot(*(start - corners[:, first + 1])) >= AT_CORNER))
        kept &= ~(held[last] & (np.hypot(*(end - corners[:, last])) >= AT_CORNER))
        beside = ((corners[1] - cy) * nx - (corners[0] - cx) * ny) > 0
        along_edge = (np.abs(a0) + np.abs(a1) < AT_CORNER) & (beside[:, :-1] != beside[:, 1:])
        kept &= ~(along_edge & held).any(axis=1)

    holes = np.array([(*at, hole.width, hole.length - hole.width, *hole.axis) for at, hole in cutter.holes]).T
    hx, hy, width, travel, ux, uy = holes
    dx, dy = hx - cx, hy - cy
    a, b = dx * nx + dy * ny, dy * nx - dx * ny
    along = across = width
    if travel.any():
        along, across = width + travel * np.abs(ux * nx + uy * ny), width + travel * np.abs(uy * nx - ux * ny)
    weight = np.maximum(1 - (a / along) ** 2, 0) * (np.abs(b) < half)
    if cutter.convex:
        inside = a > 0
    else:
        whole = _crosses(corners[:, :-1], corners[:, 1:], holes[:2])
        inside = (between @ whole.astype(float)) % 2 == 1
        for segment in ((start, corners[:, first + 1]), (corners[:, last], end), (end, start)):
            inside ^= _crosses(*segment, holes[:2])
    beyond, lost = np.maximum(inside, weight), across * weight / 2
    b, kept = b * (weight > 0), kept & beyond.any(axis=1)
    low, high = np.maximum(b - lost, -half), np.minimum(b + lost, half)
    return CutTable._make(
        each[kept] for each in (*np.hstack((cx, cy, nx, ny, 2 * half)).T, beyond, low, high)
    )
