"""A schedule's connections, put into a project that may have them already."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from boltgui.model.connection import Connection
from boltgui.model.fields import FIELDS
from boltgui.model.project import Project


class Change(NamedTuple):
    """What an import does to one mark. `fields` is empty for a new connection."""

    mark: str
    fields: tuple[str, ...]


def merge_connections(
    project: Project, imported: Iterable[Connection], skipped: tuple[str, ...] = ()
) -> Project:
    """Updates by mark, adds new marks at the end, and keeps the connections that the schedule leaves out.

    `skipped` names the schedule's columns that were not read.
    """
    forces = {each.mark: each.imported for each in project.connections if each.imported}
    new = {
        each.mark: each.replace(imported=forces[each.mark])
        if each.mark in forces and not each.imported
        else each
        for each in imported
    }
    connections = {each.mark: each for each in project.connections} | new
    by_mark = project.skipped_columns | dict.fromkeys(new, skipped)
    return project.replace(
        connections=tuple(connections.values()),
        skipped_columns={mark: names for mark, names in by_mark.items() if names and mark in connections},
    )


def changes_from(project: Project, imported: Iterable[Connection]) -> Iterator[Change]:
    present = {each.mark: each for each in project.connections}
    for new in imported:
        old = present.get(new.mark)
        if old is None:
            yield Change(new.mark, ())
        elif old != new:
            fields = [
                f"{key} {field.write(field.get(old)) or 'blank'} → {field.write(field.get(new)) or 'blank'}"
                for key, field in FIELDS.items()
                if field.get(old) != field.get(new)
            ]
            fields += [f"loads {_loads_text(old)} → {_loads_text(new)}"] * (old.loads != new.loads)
            yield Change(new.mark, tuple(fields + ["entered values"] * (old.overrides != new.overrides)))


def _loads_text(connection: Connection) -> str:
    cases = (" ".join(f"{key} {value}" for key, value in load if value) for load in connection.loads[:3])
    return f"({'; '.join(cases)}{'; …' * (len(connection.loads) > 3)})"
