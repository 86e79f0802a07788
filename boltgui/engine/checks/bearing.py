"""The steel at a bolt: bearing."""

from collections.abc import Iterator

from boltgui.engine.checks.capacities import Capacities
from boltgui.engine.checks.loading import Loading, severest_of
from boltgui.engine.part import Part
from boltgui.engine.strength import Strength
from boltgui.engine.verdicts import Check


def bearing(load: Loading, ply: Part) -> Check:
    """In a slot, each bolt takes the strength for the direction of its own force."""
    if ply.joint.bolt.screw:  # one strength for both sheets
        strength = load.capacities.of(load.code.bearing, load.capacities.parts[0])
        return load.per_bolt(strength, None, load.everyone)
    groups: dict[bool, list[int]] = {} if ply.hole.slotted else {False: list(load.everyone)}
    for index, force in enumerate(load.forces if ply.hole.slotted else ()):
        if load.sizes[index] > load.noise or not load.case.loaded:
            groups.setdefault(ply.along_slot(*force), []).append(index)
    checks = [
        load.per_bolt(
            load.capacities.of(load.code.bearing, ply.loaded(parallel=parallel)), ply, among, plastic=True
        )
        for parallel, among in groups.items()
    ]
    return severest_of(checks)


def deformation_strength(capacities: Capacities, ply: Part) -> Strength | None:
    strength = capacities.code.deformation(ply)
    return strength and capacities.settled(strength, ply)


def deformation(load: Loading, ply: Part) -> Iterator[Check]:
    if ply.connection.deformation and (strength := load.capacities.once(deformation_strength, ply)):
        yield load.per_bolt(strength, ply, load.everyone)
