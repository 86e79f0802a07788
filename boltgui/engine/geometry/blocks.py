"""The blocks that can tear out of a ply in one direction: shear along lines of holes, tension behind them."""

import math
from collections.abc import Iterable, Iterator, Sequence

from boltgui.engine.geometry.facing import AHEAD, BEHIND, LEFT, RIGHT, Facing, Path
from boltgui.engine.geometry.net_section import stagger_gain, uncredited_path
from boltgui.model.outline import FAR, Point, snapped
from boltgui.model.record import Record

_ALL_PAIRS = 16  # with more lines than this, a block between two lines starts at an outer one
_LONGEST_STEP = 12  # lines

# A plane in shear or a path in tension: what is left of it, its length, the holes that it loses, its points.
_Run = tuple[float, float, float, tuple[Point, ...]]
# From another line's last hole: what is left of it, its length, the holes that it loses, and that line.
_Step = tuple[float, float, float, int]


class Sizes(Record, frozen=True):
    """Gross lengths, and the holes that each loses."""

    shear: float
    shear_holes: float
    tension: float
    tension_holes: float
    planes: int


class Block(Record, frozen=True):
    """`load` is the force on it for a unit of concentric force, or of moment over J."""

    name: str
    sizes: Sizes
    load: float
    runs: Sequence[_Run]

    def drawn(self, facing: Facing) -> Path:
        return tuple([facing.points(run[3]) for run in self.runs])


# A block before it is known to matter: its name, its first and last lines, its planes and its paths.
_Piece = tuple[str, int, int, list[_Run], list[_Run]]
_OUTSIDE = "the two blocks outside the outer bolts"


def _undominated(loaded: Iterable[tuple[float, _Piece]]) -> list[Block]:
    """Leaves out a block if another has less of every area for its load, whatever the code makes of them."""
    kept: list[tuple[float, float, float, int, float, _Piece]] = []
    for load, piece in loaded:
        gross = net = tension = 0.0
        for run in piece[3]:
            net, gross = net + run[0], gross + run[1]
        for run in piece[4]:
            tension += run[0]
        gross, net, tension, planes = gross / load, net / load, tension / load * (tension > 0), len(piece[3])
        for k in kept:
            if k[0] <= gross + 1e-9 and k[1] <= net + 1e-9 and k[2] <= tension + 1e-9 and k[3] <= planes:
                break
        else:
            kept = kept and [
                k
                for k in kept
                if gross > k[0] + 1e-9 or net > k[1] + 1e-9 or tension > k[2] + 1e-9 or planes > k[3]
            ]
            kept.append((gross, net, tension, planes, load, piece))
    kept.sort(key=lambda each: each[1] + each[2])
    return [_block(*each[4:]) for each in kept]


def _block(load: float, piece: _Piece) -> Block:
    name, _, _, planes, paths = piece
    shear = shear_holes = tension = tension_holes = 0.0
    for run in planes:
        shear, shear_holes = shear + run[1], shear_holes + run[2]
    for run in paths:
        tension, tension_holes = tension + run[1], tension_holes + run[2]
    sizes = Sizes(snapped(shear), shear_holes, snapped(tension), tension_holes, len(planes))
    return Block(name, sizes, load, planes + paths)


class Blocks:
    """Those that could govern. The ones between inner lines are found only if a moment asks for them."""

    def __init__(self, facing: Facing) -> None:
        self.facing, self._corners = facing, [(track.rear, track.offset) for track in facing.tracks]
        self._planes: dict[int, _Run] = {}
        self._counts, self._levers = [0], [0.0]  # of the bolts, and of their offsets, before each line
        for k, track in enumerate(facing.tracks):
            self._counts.append(self._counts[-1] + len(track.bolts))
            self._levers.append(self._levers[-1] + len(track.bolts) * track.offset)
            if plane := self._straight(k, AHEAD, track.size - 0.5, facing.along):
                self._planes[k] = plane
        self._ends = (min(self._planes), max(self._planes)) if self._planes else (0, 0)
        self._steps = self._open_steps() if self._planes else {}
        self._outer = list(self._at_sides()) if self._planes else []
        self._inner: list[_Piece] | None = None
        self._known: dict[int, list[Block]] = {}

    def concentric(self) -> list[Block]:
        """Of those that hold the most bolts, since the load may redistribute."""
        if 0 not in self._known:
            counts, found = self._counts, self._through() + self._between([*self._planes][:1]) + self._outer
            held = [counts[piece[2] + 1] - counts[piece[1]] for piece in found]
            most = max(held, default=0)
            loaded = [(most / counts[-1], piece) for n, piece in zip(held, found, strict=True) if n == most]
            kept = _undominated(loaded)
            if _OUTSIDE in [block.name for block in kept] and (share := self._on_outside()) < 1:
                kept = _undominated([(share if each[0] == _OUTSIDE else load, each) for load, each in loaded])
            self._known[0] = kept
        return self._known[0]

    def turned(self, anticlockwise: bool) -> list[Block]:
        """A moment's force on a block is set by the sum of its bolts' offsets."""
        if (sign := 1 if anticlockwise else -1) not in self._known:
            if self._inner is None:
                lines = [*self._planes]
                self._inner = self._between(lines[:-1] if len(lines) <= _ALL_PAIRS else [lines[0], lines[-1]])
            levers = self._levers
            self._known[sign] = _undominated(
                [
                    (lever, piece)
                    for piece in self._inner + self._outer
                    if (lever := sign * (levers[piece[1]] - levers[piece[2] + 1])) > 1e-6
                ]
            )
        return self._known[sign]

    def _straight(self, k: int, way: Point, holes: float, size: float) -> _Run | None:
        """From a line's last hole to a free edge, less the holes of other groups on the way."""
        (a, b), facing = self._corners[k], self.facing
        if (length := facing.to_free_edge(a, b, way)) is None:
            return None
        for other, offset, along, across in facing.others:
            if way is AHEAD:
                if (off := abs(offset - b) / across) < 1 and 0 < other - a < length:
                    holes += (1 - off) * along / size
            elif (off := abs(other - a) / along) < 1 and 0 < (offset - b) * way[1] < length:
                holes += (1 - off) * across / size
        return length - holes * size, length, holes, ((a, b), (a + length * way[0], b + length * way[1]))

    def _open_steps(self) -> dict[int, list[list[_Step]]]:
        """Leftward (1) and rightward (-1), the steps that end at each line, the shortest first.

        A step may pass over a line, but not leave its bolts behind. A diagonal gains s'²/(4g + 2dh), up to
        0.6 s'.
        """
        corners, dh = self._corners, self.facing.across
        leftward: list[list[_Step]] = [[] for _ in corners]
        rightward: list[list[_Step]] = [[] for _ in corners]
        for k, (a, b) in enumerate(corners):
            least_slope = math.inf
            for j in range(k - 1, max(k - _LONGEST_STEP, 0) - 1, -1):
                stagger, gauge = corners[j][0] - a, b - corners[j][1]
                if (slope := stagger / gauge) <= least_slope + 1e-9:
                    least_slope = slope if slope < least_slope else least_slope
                    gain = stagger and min(stagger_gain(abs(stagger), gauge, dh), 0.6 * abs(stagger))
                    length, holes = gauge + gain, gauge / dh if gauge < dh else 1.0
                    leftward[k].append((length - holes * dh, length, holes, j))
                    rightward[j].append((length - holes * dh, length, holes, k))
        return {1: leftward, -1: rightward}

    def _paths(self, best: dict[int, _Run], order: range) -> dict[int, _Run]:
        """For each line, the weakest tension path to it from any of `best` that is earlier in `order`."""
        steps = self._steps[order.step]
        for k in order:
            least, found = best[k][0] if k in best else math.inf, None
            for step in steps[k]:
                if step[3] in best and (net := best[step[3]][0] + step[0]) < least - 1e-9:
                    least, found = net, step
            if found:
                _, length, holes, points = best[found[3]]
                best[k] = least, length + found[1], holes + found[2], (*points, self._corners[k])
        return best

    def _from_side(self, way: Point) -> dict[int, _Run]:
        order = range(len(self._corners))[:: 1 if way == RIGHT else -1]
        starts: dict[int, _Run] = {}
        deepest = math.inf
        for k in order:
            if self._corners[k][0] < deepest - 1e-6:
                deepest = self._corners[k][0]
                if run := self._straight(k, way, 0.5, self.facing.across):
                    starts[k] = run[0], run[1], run[2], run[3][::-1]
        return self._paths(starts, order) if starts else starts

    def _between(self, starts: Iterable[int]) -> list[_Piece]:
        """The blocks between each of these lines and a line beyond it."""
        found, planes, corners, across = [], self._planes, self._corners, self.facing.across
        first, last = self._ends
        for j in starts:
            order = range(j + 1, last + 1) if j < last else range(j - 1, first - 1, -1)
            for k, path in self._paths({j: (0.0, 0.0, 0.0, (corners[j],))}, order).items():
                # Two planes closer than a hole's width are the tear-out of one line.
                if k in planes and abs(corners[k][1] - corners[j][1]) > across:
                    low, high = (j, k) if j < k else (k, j)
                    outer = high - low == last - first
                    name = "the block between the outer bolts" if outer else "the block between two lines"
                    found.append((name, low, high, [planes[j], planes[k]], [path]))
        return found

    def _at_sides(self) -> Iterator[_Piece]:
        """The blocks that reach a free side, and separate ones."""
        planes, facing, top = self._planes, self.facing, len(self._corners) - 1
        first, last = self._ends
        right, left = self._from_side(RIGHT), self._from_side(LEFT)
        if first in right and last in left and facing.spread > facing.across:
            yield _OUTSIDE, 0, top, [planes[first], planes[last]], [right[first], left[last]]
        if top > 1:
            yield from self._parted(first, last)
        whole, corner = "one shear plane, with tension to the far free edge", "a corner block"
        for k, plane in planes.items():
            if k in left:
                yield corner if k else whole, k, top, [plane], [left[k]]
            if k in right:
                yield whole if k == top else corner, 0, k, [plane], [right[k]]

    def _on_outside(self) -> float:
        """The two outer blocks take the whole load in a grid, and less if their lines are the shorter."""
        facing, tracks = self.facing, self.facing.tracks
        lines = tracks[self._ends[0]].size + tracks[self._ends[1]].size
        return min(1.0, round(uncredited_path(facing).lost * lines / 2 / len(facing.bolts), 9))

    def _parted(self, first: int, last: int) -> Iterator[_Piece]:
        """Separate blocks, where a wide gap in an uneven pattern is stronger than two more shear planes."""
        corners = self._corners
        gaps = [corners[k + 1][1] - corners[k][1] for k in range(first, last)]
        if not gaps or max(gaps) <= (wide := 1.05 * min(gaps)):
            return
        planes = [self._planes[first], self._planes[last]]
        paths: list[_Run] = []
        for k, gap in enumerate(gaps, first):
            net, length, holes, _ = self._steps[1][k + 1][0]
            right, left = self._planes.get(k), self._planes.get(k + 1)
            if right and left and gap > wide and 0.6 * (right[0] + left[0]) < net:
                planes += [right, left]
            else:
                paths.append((net, length, holes, (corners[k], corners[k + 1])))
        if planes[2:] and paths:
            yield "separate blocks", first, last, planes, paths

    def _through(self) -> list[_Piece]:
        """A strip right across a ply that is held on both sides of the bolts."""
        facing = self.facing
        planes: list[_Run] = []
        for k, side in ((0, RIGHT), (-1, LEFT)):
            a, b = self._corners[k]
            if facing.reach(a, b, side)[1].kind != "held":
                return []
            (front, ahead), (rear, behind) = facing.reach(a, b, AHEAD), facing.reach(a, b, BEHIND)
            if "held" in (ahead.kind, behind.kind) or front + rear > FAR / 2:
                return []
            length, holes = front + rear, facing.tracks[k].size
            planes.append((length - holes * facing.along, length, holes, ((a - rear, b), (a + front, b))))
        return [("a strip across the whole ply", 0, len(self._corners) - 1, planes, [])]
