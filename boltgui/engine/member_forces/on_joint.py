"""Imported forces outside a node, where what the engineer has not stated is tried every way."""

from itertools import product

from boltgui.engine.member_forces.ends import (
    ENVELOPES,
    Effect,
    Imported,
    begun,
    by_flange,
    extremes,
    grouped,
    on_bolts,
)
from boltgui.model.connection import Connection
from boltgui.model.errors import InputError
from boltgui.model.forces import ImportedForces
from boltgui.model.outline import Point, dot, heading, out_of_axes
from boltgui.model.units import quantity, tidy, unit_size

_BOTH = (1, -1)


def _assumptions(connection: Connection, forces: ImportedForces, plies: list[int]) -> list[str]:
    said = []
    if connection.angle_2 and len(plies) > 1:
        said.append("Each ply is tried as the member, since member_ply is not given.")
    if not any(row.shear or row.moment or row.weak_shear or row.weak_moment for row in forces.rows):
        return said
    if not connection.member_up:
        said.append("Imported shear and moment each act both ways, since member_up is not given.")
    elif not forces.signed or any(by_flange(connection, ply) for ply in plies):
        said.append("Imported shear and moment each act both ways, since their signs are not known.")
    else:
        which = f"Ply {plies[0]} is the member" if len(plies) == 1 else "Each ply is tried as the member"
        said.append(f"{which}, and its {connection.member_up} edge is its upper side in the model.")
    if connection.member_offset is None:
        return [*said, "The imported moment is taken at the centre of the bolts as it stands."]
    distance = quantity(
        connection.member_offset * unit_size("length", connection.units), "length", connection.units
    )
    return [*said, f"The moment is carried {distance} from the model's node to the bolts, at constant shear."]


def following_bolts(connection: Connection, shift: Point) -> dict[str, float]:
    """The change that keeps the model's node in its place when the centre of the bolts moves by `shift`.

    Raises `InputError` where the side on which the node lies is not known.
    """
    rows = connection.imported.rows if connection.imported else ()
    if not any(row.shear or row.weak_shear for row in rows):
        return {}
    if not connection.member_ply or (connection.member_offset is None and any(row.inset for row in rows)):
        raise InputError("Under imported shear the bolts can move only with member_ply and member_offset.")
    leaving = heading(connection.angle_2 if connection.member_ply == "ply_2" else 180)
    return {"member_offset": tidy(round((connection.member_offset or 0.0) + dot(shift, leaving), 9))}


def imported_on_joint(connection: Connection) -> Imported:
    possible = [int(connection.member_ply[-1])] if connection.member_ply else [2, 1]
    found = begun(connection, possible)
    if not (connection.imported and connection.imported.rows):
        return found
    forces, turn = connection.imported, heading(connection.angle_2)
    up = -1 if connection.member_up == "bottom" else 1
    offset = (connection.member_offset or 0) * unit_size("length", connection.units)
    one_plane = len({by_flange(connection, ply) for ply in possible}) == 1
    # Taken both ways, either ply gives the same cases.
    plies = possible[:1] if one_plane and not (connection.member_up or connection.angle_2) else possible
    ways = []  # the member's ply, its plane, and the signs of shear and moment before they are carried
    for ply in plies:
        weak = by_flange(connection, ply)
        known = forces.signed and not weak
        signs = product((1,) if known and forces.ordered else _BOTH, (1,) if known else _BOTH)
        ways += [(ply, weak, *each) for each in signs]
    after = [(1, 1)] if connection.member_up else list(product(_BOTH, _BOTH))
    groups, slack = grouped(forces.rows), connection.tension_only and bool(connection.angle_2)
    for origin, rows in groups.items():
        along = 0.0 if connection.member_offset is None else offset - rows[0].inset
        effects: dict[tuple[Effect, int], None] = {}
        for ply, weak, v_sign, m_sign in ways:
            for n, v, m in extremes(rows, weak):
                vx, vy, moment, _, _ = on_bolts((n, v_sign * v, m_sign * m), origin.end, ply, up, along)
                for i, j in after:
                    x, y = (
                        out_of_axes((vx, i * vy), turn) if ply == 2 and connection.angle_2 else (vx, i * vy)
                    )
                    effects[(x + 0.0, y + 0.0, j * moment + 0.0, 0.0, 0.0), ply * slack] = None
        name, count = f"member {origin.member} {origin.end}, {origin.combination}", len(effects)
        for number, (effect, strap) in enumerate(effects, 1):
            found.add(case := f"{name} [{number} of {count}]" if count > 1 else name, effect, origin)
            if strap:
                found.plies[case] = strap
    if len(groups) < len(forces.rows):
        found.assumptions.append(ENVELOPES)
        found.messages.append(("note", ENVELOPES))
    if not forces.ordered:
        text = "The table does not say which end of a member is its start, so both ends are checked."
        found.assumptions.append(text)
    found.assumptions.extend(_assumptions(connection, forces, possible))
    return found
