"""Opens and converts files by their kind."""

from collections.abc import Callable
from pathlib import Path

from boltgui.files.columns import is_column
from boltgui.files.disk import read_bytes, write_bytes
from boltgui.files.project_file import Loaded, parse_project, save
from boltgui.files.schedule import Choices, read_schedule
from boltgui.files.table import read_table
from boltgui.model.about import resource
from boltgui.model.connection import Connection
from boltgui.model.errors import InputError
from boltgui.model.project import Project

EXPORTS = (".bolt", ".csv", ".xlsx", ".dxf")


def read_file(
    path: Path, choices: Choices | None = None, *, sheet: str | None = None, encoding: str | None = None
) -> Loaded:
    """A project if it ends in .bolt; otherwise a schedule."""
    data = read_bytes(path)
    try:
        if path.suffix.casefold() in (".bolt", ".json"):
            return parse_project(data)
        return read_schedule(read_table(data, is_column, sheet=sheet, encoding=encoding), choices)[0]
    except InputError as error:
        raise InputError(f"Cannot read {path}: {error}.") from None


def load(path: str | Path) -> Project:
    """Read a .bolt project or a CSV, TSV or xlsx schedule, whole. Raises `InputError`, naming what is wrong."""
    return read_file(Path(path)).whole(path)


def export(project: Project, path: Path, progress: Callable[[int, int], None] | None = None) -> None:
    """Write the kind of file that the ending of `path` names."""
    from boltgui.files.schedule_export import csv_bytes, xlsx_bytes

    match path.suffix.casefold():
        case ".bolt":
            save(project, path)
        case ".csv":
            write_bytes(path, csv_bytes(project.connections, progress))
        case ".xlsx":
            write_bytes(path, xlsx_bytes(project.connections, progress))
        case ".dxf":
            from boltgui.files.dxf import dxf_bytes

            write_bytes(path, dxf_bytes(project.connections, progress))
        case _:
            raise InputError(f"Cannot write {path}: the name must end in {', '.join(EXPORTS)}.")


def example() -> Project:
    """The worked example: one connection of each common kind."""
    return load(resource("examples/example.bolt"))


def templates() -> tuple[Connection, ...]:
    return example().connections
