"""A proposal is the same joint: its loads stay where they were, and what an entered value rests on stays."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from boltgui.engine.check import check
from boltgui.engine.design.changes import Changes
from boltgui.engine.member_forces.on_joint import following_bolts
from boltgui.engine.result import Result, Summary
from boltgui.model import entered
from boltgui.model.connection import Connection
from boltgui.model.errors import InputError
from boltgui.model.fields import FIELDS, edited
from boltgui.model.joint import bolts_of
from boltgui.model.node import members_of, with_plate_of
from boltgui.model.outline import Point, span
from boltgui.model.sheet import ply_axes
from boltgui.model.units import tidy, unit_size

Checker = Callable[[Connection], Result]

_LAYOUT = ("bolts_along", "bolts_across", "pitch", "gauge", "stagger", "pattern")


class Proposal(NamedTuple):
    connection: Connection
    description: str
    summary: Summary
    warnings: tuple[str, ...]


def check_in_node(others: Sequence[Connection], trial: Connection) -> Result:
    return check(trial, [with_plate_of(trial, each) for each in others])


def _check_trial(others: Sequence[Connection], connection: Connection) -> Result:
    """The node is checked only for a trial that could pass alone."""
    alone = check(connection)
    return alone if alone.status in ("fail", "invalid") else check_in_node(others, connection)


def checker_for(connection: Connection, among: Sequence[Connection]) -> Checker:
    """A node's other members follow a trial's changes to the plate."""
    return partial(_check_trial, members_of(connection, among)) if connection.node else check


def proposal(original: Connection, result: Result, description: str) -> Proposal:
    connection = result.connection
    if moved := [(old, new) for old, new in zip(original.loads, connection.loads, strict=True) if old != new]:
        old, new = moved[0]
        key = "ex" if old.ex != new.ex else "ey"
        description += f"; {key} becomes {FIELDS['pitch'].show(getattr(new, key), connection.units)}"
    if connection.member_offset != original.member_offset:
        description += (
            f"; member_offset becomes {FIELDS['pitch'].show(connection.member_offset, connection.units)}"
        )
    warnings = [each.text for each in result.messages if each.level == "warning"]
    warnings += [f"{each.title}. {each.text}" for each in result.advisories if each.level == "warning"]
    return Proposal(connection, description, result.summary, tuple(warnings))


def held_inputs(connection: Connection) -> set[str]:
    """Those that entered values rest on; and the bolt, where a slot of a typed length was cut for it."""
    held = {key for entry in connection.overrides for key in entered.inputs_of(entry, connection)}
    return held | {"bolt" for ply in connection.plies if ply.slot_length}


def _anchor(connection: Connection) -> Point | None:
    """The axis of the ply against whose support the loads are placed.

    That is the one with a free length, or else the one on whose side the load's line is. An outline is
    drawn from the centre of the bolts, which then stays where it is.
    """
    if any(ply.outline for ply in connection.plies):
        return None
    running = [
        (ply, ply_axes(n, connection)[0])
        for n, ply in enumerate(connection.plies, 1)
        if ply.back is None and ply.end_edge == "free"
    ]
    known = [axis for ply, axis in running if ply.length]
    if len(known) == 1:
        return known[0]
    lever = (
        unit_size("moment", connection.units)
        / unit_size("force", connection.units)
        / unit_size("length", connection.units)
    )
    load = max(connection.loads, key=lambda each: abs(each.vy), default=None)
    side = load.ex + load.moment * lever / load.vy if load and load.vy else 0.0
    return next((axis for _, axis in running if axis[0] * side < 0), None)


def changed(connection: Connection, changes: Changes) -> Connection:
    """`connection` with the changes. Raises `InputError`.

    If the bolts move, their centre stays on its line across each ply, and the nearest row stays against the
    support; the loads' eccentricities take up the difference.
    """
    new = edited(connection, changes)
    if not any(key in changes for key in _LAYOUT):
        return new
    before, after, size, more = (
        bolts_of(connection),
        bolts_of(new),
        unit_size("length", connection.units),
        dict[str, object](),
    )
    for n, ply in enumerate(new.plies, 1):
        if ply.side and not ply.outline and f"side_{n}" not in changes:
            up = ply_axes(n, connection)[1]
            more[f"side_{n}"] = tidy(round(ply.side + (span(after, up)[0] - span(before, up)[0]) / size, 9))
    if (axis := _anchor(connection)) and (
        shift := round((span(before, axis)[0] - span(after, axis)[0]) / size, 9)
    ):
        dx, dy = shift * axis[0], shift * axis[1]
        more["loads"] = [
            load.replace(ex=load.ex - dx * bool(load.vy), ey=load.ey - dy * bool(load.vx))
            for load in new.loads
        ]
        more |= following_bolts(connection, (dx, dy))
    return edited(new, more) if more else new


def attempt(connection: Connection, changes: Changes) -> Connection | None:
    """None where the changes leave no valid connection."""
    try:
        return changed(connection, changes)
    except InputError:
        return None
