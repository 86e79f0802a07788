"""The plate as a whole: its sections and its lateral buckling, on the cuts between the groups."""

from collections.abc import Iterator, Sequence

import numpy as np

from boltgui.engine.checks.buckling import bent_sideways, lateral
from boltgui.engine.checks.capacities import Capacities
from boltgui.engine.checks.loading import summary, summed
from boltgui.engine.checks.sections import HELD_EDGES, INTERACTION, Forces, State, held_edges
from boltgui.engine.geometry.plate import PlateCuts
from boltgui.engine.geometry.twisting import HeldCut
from boltgui.engine.maths.terms import given
from boltgui.engine.node.forces import CutForces, PlateLoads, WorstCuts
from boltgui.engine.node.series import Series, plate_check, under
from boltgui.engine.part import Part
from boltgui.engine.screening import in_plane
from boltgui.engine.verdicts import Check

BOTH_KINDS = (
    "The plate buckles laterally between the nearest bolts on either side of a cut, and the worst member's"
    " ratio in compression is added. At a held edge, the moment is at least the largest member's own."
)
TOGETHER = (
    "Members that push toward one held edge buckle the whole plate, as a column that can sway. Their sum"
    " counts up to twice what the others add to the greatest push, which has its own check."
)


def on_sections(
    capacities: Capacities, ply: Part, found: PlateCuts, names: Sequence[str], forces: CutForces, state: State
) -> Series:
    worst = WorstCuts(capacities, ply, found, state, forces, len(names))

    def worked(case: int) -> Check:
        row = int(worst.rows[case])
        acting = forces.on(slice(row, row + 1), slice(case, case + 1)).ravel().tolist()
        parts = worst.cuttings[row].worked(capacities, Forces(found.cut(row), *acting))
        return plate_check(state, names[case], *parts, INTERACTION)

    return Series(worst.ratios * (worst.ratios > 1e-12), worked)


def on_held_edges(capacities: Capacities, ply: Part, cut: HeldCut, loads: PlateLoads) -> Series:
    fx, fy, moment = loads.onto_bolts.sum(axis=1) @ loads.flat
    ratios = in_plane.held_ratio(capacities, ply, cut, fx, fy, moment)

    def worked(case: int) -> Check:
        parts = held_edges(capacities, ply, cut, (float(fx[case]), float(fy[case])), float(moment[case]))
        return plate_check("section_yield", loads.names[case], *parts, HELD_EDGES)

    return Series(ratios * (ratios > 1e-12), worked)


def pushed_together(
    capacities: Capacities, ply: Part, found: PlateCuts, loads: PlateLoads
) -> Iterator[Series]:
    """The whole plate as a column on a held edge."""
    for cut, length in zip(found.cuts, found.lengths, strict=False):
        if not cut.at_support:
            continue
        each = -(np.array(cut.normal) @ loads.members[:, :2])
        total = each.sum(axis=0)
        push = np.minimum(total, 2 * (total - each.max(axis=0)))
        push *= push > 1e-9 * np.abs(each).max(axis=0)
        if push.any():
            width = given("b_w", cut.depth, "length", "width at the held edge")
            strength = capacities.code.column(ply, width, given("L", length, "length", "free length"), "none")
            rated = capacities.rated(capacities.settled(strength, ply, enterable=False).times(ply.layers))
            yield under(rated.on(cut.path), push, loads.names, "of the members that push together", TOGETHER)


def laterally(
    capacities: Capacities,
    ply: Part,
    found: PlateCuts,
    loads: PlateLoads,
    forces: CutForces,
    pushes: list[Series],
) -> Series:
    cuts = found.cuts[: len(found.lengths)]
    rated = [
        lateral(capacities, ply, cut.depth, length) for cut, length in zip(cuts, found.lengths, strict=True)
    ]
    n, _, m = forces.on(slice(len(cuts)), slice(None))
    own = np.abs(loads.members[:, 2]).max(axis=0)
    m = np.maximum(np.abs(m), own * np.array([[cut.at_support] for cut in cuts]))
    depth, strength = np.array([(cut.depth, each.value) for cut, each in zip(cuts, rated, strict=True)]).T[
        :, :, None
    ]
    ratios, pushed = in_plane.unbalanced(depth, n, m) / strength, np.array([each.ratios for each in pushes])

    def worked(case: int) -> Check:
        row, worst = int(ratios[:, case].argmax()), pushes[int(pushed[:, case].argmax())]
        other = worst.worked(case) if worst.ratios[case] else None
        bent = Forces(cuts[row], float(n[row, case]), 0.0, float(m[row, case]))
        parts = [bent_sideways(rated[row], bent, "r_M" if other else "ratio")]
        parts += (
            [summary(other, f"At {other.member}" if other.member else "In compression", "r_N")]
            if other
            else []
        )
        return plate_check(
            "buckling", loads.names[case], parts, summed(parts) if other else parts[0].ratio, BOTH_KINDS
        )

    return Series((ratios.max(axis=0) + pushed.max(axis=0)) * ratios.any(axis=0), worked)
