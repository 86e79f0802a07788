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
from boltgui.engine.screening.in_plane import OnCuts, cut_ratio, cut_ratios
from boltgui.engine.verdicts import Message
from boltgui.model.node import Node
from boltgui.model.outline import out_of_axes
from boltgui.model.units import quantity

BALANCE = 0.02  # of the largest term
_NEAR_WORST = 0.85  # a cut whose rough ratio is this near to the worst gets its exact strengths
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
        along_x, along_y = (quantity(each[worst], "force", units, 3) for each in (left_x, left_y))
        cases = f'case "{loads.names[worst]}"' + f" and {more:,} more" * bool(more)
        yield Message(
            "incomplete",
            f"The plate has no held edge, and its forces do not balance in {cases}. Left over:"
            f" {along_x} along x, {along_y} along y and {quantity(left_m[worst], 'moment', units, 3)}."
            " Add the missing member or load, or hold an edge.",
        )


class CutForces:
    """N, V and M on each cut, which are linear in the members' loads."""

    def __init__(self, cuts: CutTable, loads: PlateLoads) -> None:
        cx, cy, nx, ny = (each[:, None] for each in (cuts.x, cuts.y, cuts.nx, cuts.ny))
        sx, sy, turning = cuts.beyond @ loads.onto_bolts
        self._maps = np.array([sx * nx + sy * ny, sy * nx - sx * ny, turning - (cx * sy - cy * sx)])
        self._loads = loads.flat
        self._noise = 1e-9 * (np.abs(loads.onto_bolts[:2]).sum(axis=(0, 1)) @ np.abs(self._loads))

    def on(self, cuts: slice, cases: slice) -> OnCuts:
        n, v, m = self._maps[:, cuts] @ self._loads[:, cases]
        noise = self._noise[cases]
        return n * (np.abs(n) > noise), v * (np.abs(v) > noise), m * (np.abs(m) > 1e3 * noise)


class WorstCuts:
    """For each case, the `rows` of its worst cut and that cut's `ratios`."""

    def __init__(
        self, capacities: Capacities, ply: Part, cuts: PlateCuts, state: State, forces: CutForces, cases: int
    ) -> None:
        self.cuttings: dict[int, Cutting] = {}
        self.rows, self.ratios = np.zeros(cases, dtype=int), np.zeros(cases)
        # A rough strength is in proportion to that of a plain cut.
        plain = Cutting(ply, Cut((0.0, 0.0), AHEAD, 100.0, (), (), False), state)
        net, modulus = cuts.table.depth, cuts.table.depth**2 / 4
        if state == "section_rupture":
            lost, of_modulus = cuts.table.lost()
            net, modulus = np.where(lost > 1e-8, (net - lost, modulus - of_modulus), np.inf)
        net, modulus = np.maximum(net, 1e-3)[:, None] / 100, np.maximum(modulus, 1e-3)[:, None] / 2500
        # Yield has no holes, so its rough strengths are the exact ones.
        near, step = _NEAR_WORST if state == "section_rupture" else 1 - 1e-9, max(1, _CELLS // len(net))
        for some in (slice(start, start + step) for start in range(0, cases, step)):
            n, v, m = forces.on(slice(None), some)
            rough = cut_ratio(capacities, plain, n / net, v / net, m / modulus)
            rows = np.flatnonzero(((rough >= near * rough.max(axis=0)) & (rough > 0)).any(axis=1))
            if not rows.size:
                continue
            for row in rows.tolist():
                if row not in self.cuttings:
                    self.cuttings[row] = Cutting(ply, cuts.cut(row), state)
            cuttings = [self.cuttings[row] for row in rows.tolist()]
            exact = cut_ratios(capacities, cuttings, n[rows], v[rows], m[rows])
            first = (exact >= exact.max(axis=0) * (1 - 1e-9)).argmax(axis=0)
            self.rows[some], self.ratios[some] = rows[first], exact[first, np.arange(len(first))]
