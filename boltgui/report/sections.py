"""What the sections of a connection's sheets have in common."""

from boltgui.engine.result import Result
from boltgui.model.units import (
    Dimension,
    figure,
    unit_name,
)
from boltgui.report.typeset import RED, Cell, Pages, Strong


def status_cell(status: str) -> Cell:
    return (
        "Pass"
        if status == "pass"
        else "Note"
        if status == "note"
        else Strong(status.upper() if status == "fail" else status.capitalize(), RED)
    )


class Sections:
    def __init__(self, pages: Pages, result: Result) -> None:
        assert result.joint is not None
        self.pages, self.result, self.joint = pages, result, result.joint
        self.connection, self.units = result.connection, result.connection.units

    def value(self, value: float | None, dimension: Dimension = "force") -> str:
        return "–" if value is None else figure(value, dimension, self.units, 4).replace("-", "−")

    def unit(self, name: str, dimension: Dimension = "force") -> str:
        return f"{name}, {unit_name(dimension, self.units)}"
