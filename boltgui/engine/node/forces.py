"""A node's plate under every case at once: its balance, the forces on its cuts, and which cuts are worst."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from boltgui.engine.checks.capacities import Capacities
from boltgui.engine.checks.sections import Cutting, State
from boltgui.engine.geometry.bolt_group import polar_moment
from boltgui.engine.geometry.cut_table import CutTable
from boltgui.engine.geometry.cuts import Cut
from boltgui.engine.geometry.facing import AHEAD
from boltgui.engine.geometry.plate import PlateCuts
from boltgui.engine.loads import LoadCases
from boltgui.engine.part import Part
from boltgui.engine.screening.arrays import Array, table_of
from boltgui.engine.screening.in_plane import cut_ratio, cut_ratios
from boltgui.engine.verdicts import Message
from boltgui.model.node import Node
from boltgui.model.outline import out_of_axes
from boltgui.model.units import Dimension, quantity

BALANCE = 0.02  # of the largest term
_CLOSE = 1e-4  # a cut that may be this close to the worst gets its exact strengths
_NOISE = np.array([1e-9, 1e-9, 1e-6])[:, None, None]  # of the forces: in N, V and M
_CELLS = 1_000_000  # cuts times cases, at a time


class PlateLoads(NamedTuple):
    """For each case: `typed` is each member's own load; `members` is its force and moment on the plate.

    `members` is in the node's axes. `onto_bolts` takes it, flattened, to each bolt's x force, y force and
    moment about the origin.
    """

    names: list[str]
    typed: Array
    members: Array
    onto_bolts: Array

    @property
    def flat(self) -> Array:
        return self.members.reshape(-1, len(self.names))


def plate_loads(node: Node, loads: Sequence[LoadCases]) -> PlateLoads:
    names = list(dict.fromkeys(case.name for each in loads for case in each.cases))
    columns = {name: index for index, name in enumerate(names)}
    typed, members = np.zeros((len(loads), 4, len(names))), np.zeros((len(loads), 3, len(names)))
    onto_bolts, first = np.zeros((3, sum(len(each.joint.bolts) for each in node.members), 3 * len(loads))), 0
    for index, (member, own) in enumerate(zip(node.members, loads, strict=True)):
        if own.cases:
            typed[index][:, [columns[case.name] for case in own.cases]] = table_of(own.cases)
        (vx, vy, moment), (ux, uy) = member.plate.toward * typed[index, :3], member.axis
        members[index] = vx * ux - vy * uy, vx * uy + vy * ux, moment
        offsets, (x0, y0) = [out_of_axes(bolt, member.axis) for bolt in member.joint.bolts], member.origin
        polar, share = polar_moment(offsets) or math.inf, 1 / len(offsets)
        onto_bolts[:, first : first + len(offsets), 3 * index : 3 * index + 3] = (
            [(share, 0, -y / polar) for _, y in offsets],
            [(0, share, x / polar) for x, _ in offsets],
            [
                (-(y + y0) * share, (x + x0) * share, ((x + x0) * x + (y + y0) * y) / polar)
                for x, y in offsets
            ],
        )
        first += len(offsets)
    return PlateLoads(names, typed, members, onto_bolts)


def imbalance(node: Node, loads: PlateLoads) -> Iterator[Message]:
    """Moments are about the middle of the groups. No term counts as less than the largest force times d."""
    origins = np.array([member.origin for member in node.members])
    (x, y), (fx, fy, own) = (origins - origins.mean(axis=0)).T[:, :, None], loads.members.transpose(1, 0, 2)
    largest, terms = np.hypot(fx, fy).max(axis=0), np.concatenate([own, x * fy, -y * fx])
    lever = max(member.joint.bolt.d for member in node.members)
    turning = np.maximum(np.abs(terms).max(axis=0), largest * lever)
    left_x, left_y, left_m = fx.sum(axis=0), fy.sum(axis=0), terms.sum(axis=0)
    shares = np.maximum(np.hypot(left_x, left_y) / (largest + 1e-9), np.abs(left_m) / (turning + 1e-9))
    if shares.size and shares.max() > BALANCE:
        worst, units = int(shares.argmax()), node.members[0].joint.connection.units
        more = int((shares > BALANCE).sum()) - 1
        parts: tuple[tuple[float, float, Dimension, str], ...] = (
            (left_x[worst], largest[worst], "force", " along x"),
            (left_y[worst], largest[worst], "force", " along y"),
            (left_m[worst], turning[worst], "moment", ""),
        )
        left = " and ".join(
            quantity(value, dimension, units, 3) + way
            for value, scale, dimension, way in parts
            if abs(value) > BALANCE / 10 * scale
        )
        cases = f'case "{loads.names[worst]}"' + f" and {more:,} more" * bool(more)
        yield Message(
            "incomplete",
            f"The plate has no held edge, and its forces do not balance in {cases}. Left over: {left}."
            " Add the missing member or load, or hold an edge.",
        )


class CutForces:
    """N, V and M on each cut, which are linear in the members' loads."""

    def __init__(self, cuts: CutTable, loads: PlateLoads) -> None:
        cx, cy, nx, ny = (each[:, None] for each in (cuts.x, cuts.y, cuts.nx, cuts.ny))
        sx, sy, turning = cuts.beyond @ loads.onto_bolts
        self._maps = np.array([sx * nx + sy * ny, sy * nx - sx * ny, turning - (cx * sy - cy * sx)])
        self._loads = loads.flat
        self._noise = _NOISE * (np.abs(loads.onto_bolts[:2]).sum(axis=(0, 1)) @ np.abs(self._loads))

    def on(self, cuts: slice, cases: slice) -> Array:
        found: Array = self._maps[:, cuts] @ self._loads[:, cases]
        found *= np.abs(found) > self._noise[:, :, cases]
        return found


class WorstCuts:
    """For each case, the `rows` of its worst cut and that cut's `ratios`."""

    def __init__(
        self, capacities: Capacities, ply: Part, cuts: PlateCuts, state: State, forces: CutForces, cases: int
    ) -> None:
        self.cuttings: dict[int, Cutting] = {}
        self.rows, self.ratios = np.zeros(cases, dtype=int), np.zeros(cases)
        self._capacities, self._ply, self._cuts, self._state = capacities, ply, cuts, state
        # No cut is weaker than a plain one, in proportion to these.
        plain = Cutting(ply, Cut((0.0, 0.0), AHEAD, 100.0, (), (), False), state)
        pulled = net = depth = cuts.table.depth
        modulus = depth**2 / 4
        if state == "section_rupture":
            allowance, most = capacities.code.net_limits(ply)
            net, modulus = cuts.table.net(allowance)
            sizes = np.minimum(net / most, depth), net, modulus
            pulled, net, modulus = np.where(depth - net > 1e-8, sizes, np.inf)
        scales = np.maximum((pulled / 100, net / 100, modulus / 2500), 1e-9)[:, :, None]
        step = max(1, _CELLS // len(depth))
        for some in (slice(start, start + step) for start in range(0, cases, step)):
            acting = forces.on(slice(None), some)
            self._choose(some, acting, cut_ratio(capacities, plain, *(acting / scales)))

    def _choose(self, cases: slice, acting: Array, most: Array) -> None:
        """Among the cuts that could be the worst, at the `most` that their ratios can be."""
        bar, rows = most.max(axis=0), list[int]()
        while (reach := np.flatnonzero((most > bar * (1 - _CLOSE)).any(axis=1)).tolist())[len(rows) :]:
            rows = reach
            for row in rows:
                if row not in self.cuttings:
                    self.cuttings[row] = Cutting(self._ply, self._cuts.cut(row), self._state)
            exact = cut_ratios(self._capacities, [self.cuttings[row] for row in rows], *acting[:, rows])
            worst = exact.max(axis=0)
            first, bar = (exact >= worst * (1 - 1e-9)).argmax(axis=0), np.minimum(bar, worst)
            self.rows[cases], self.ratios[cases] = np.array(rows)[first], exact[first, np.arange(len(first))]
