"""The most that a direction's blocks can be loaded, in bare numbers, so that few directions need a search."""

import math

from boltgui.engine.codes.equations import BlockRates
from boltgui.engine.geometry.blocks import Blocks
from boltgui.engine.geometry.facing import LEFT, RIGHT
from boltgui.model.outline import Point


class BlockBounds:
    """Ratios, to the scale of `rates`, that no block exceeds. It needs a free edge ahead of every line.

    A block is at least as strong as its planes and its path are, each taken alone.
    """

    def __init__(self, blocks: Blocks, rates: BlockRates) -> None:
        self._blocks, self._rates, facing = blocks, rates, blocks.facing
        along, across = facing.along + rates.allowance, facing.across + rates.allowance
        gross, net = rates.gross_shear, rates.net_shear
        self._planes = []
        for _, length, holes, _ in blocks.planes.values():
            whole, left = gross * length, net * (length - holes * along)
            self._planes.append((whole if whole < left else left) if rates.lesser else whole + left)
        self._tension = min(rates.tension, rates.alone)
        self._nets = blocks.crossings.nets(rates.allowance)
        self._right, self._left = self._from_side(RIGHT, across), self._from_side(LEFT, across)

    def _from_side(self, way: Point, hole: float) -> list[float]:
        """To each line, the least that is left of a path from a free side."""
        found = [math.inf] * len(self._nets)
        for j, (_, length, holes, _) in self._blocks.starts(way).items():
            start, onward = length - holes * hole, self._nets[j]
            for k in range(j, len(found)) if way == RIGHT else range(j + 1):
                if (net := start + onward[k]) < found[k]:
                    found[k] = net
        return found

    def concentric(self) -> float:
        """For a unit of force. Only the blocks that hold every line count."""
        first, last, right, left = self._planes[0], self._planes[-1], self._right, self._left
        between = min(self._nets[0][-1], right[0] + left[-1])
        least = min(
            first + last + self._tension * between,
            first + self._tension * left[0],
            last + self._tension * right[-1],
            *self._rates.of(self._blocks.facing, self._blocks.parted),
        )
        return 1 / least if 0 < least < math.inf else math.inf

    def turned(self, anticlockwise: bool) -> float:
        """For a unit of moment over J."""
        planes, nets, rate, crossings = self._planes, self._nets, self._tension, self._blocks.crossings
        levers, paths = (
            (crossings.levers[1:], self._right) if anticlockwise else (crossings.levers, self._left)
        )
        pairs = [
            (planes[j] + planes[k] + rate * nets[j][k]) / by for by, j, k in crossings.pushed(anticlockwise)
        ]
        corners = [
            (planes[k] + rate * path) / -levers[k] for k, path in enumerate(paths) if levers[k] < -1e-7
        ]
        least = min(pairs + corners, default=math.inf)
        return 1 / least if least > 0 else math.inf
