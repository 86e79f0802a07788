"""The tabs that are tables: the methods, the nearest tests and the bolt forces."""

import math
from collections.abc import Callable

from PySide6.QtCore import Signal

from boltgui.engine.geometry.bolt_group import resultants
from boltgui.engine.research.comparison import LIKE_FOR_LIKE, Comparison, compare
from boltgui.engine.research.curves import critical_ply
from boltgui.engine.result import Result
from boltgui.engine.strength import LIMIT_STATE_NAMES, factor_name
from boltgui.evidence.nearest import HOW, NEAR, Neighbour, nearest
from boltgui.evidence.validation import least_strength
from boltgui.model.connection import BASIS_NAMES, Connection, LimitState
from boltgui.model.screws import worded
from boltgui.model.units import figure, number, unit_name
from boltgui.ui.dialogs.base import show_page
from boltgui.ui.panels.base import Panel
from boltgui.ui.results import markup
from boltgui.ui.tables import Row, Table
from boltgui.ui.theme import SYMBOLS, colours
from boltgui.ui.widgets import Choice, button, describe, label, row

_STRENGTHS: tuple[LimitState, ...] = (
    "bearing",
    "tilt_bearing",
    "bearing_deformation",
    "end_shear",
    "net_section",
    "block_shear",
    "gross_yield",
)
_OF_SCREWS: tuple[LimitState, ...] = ("screw_bearing", "end_shear", "net_section", "gross_yield")


class MethodsPanel(Panel):
    def __init__(self) -> None:
        super().__init__()
        self.table, self.note = Table("Methods"), label(role="muted", wrap=True)
        self.table.activated.connect(self._open)
        self._connection: Connection | None = None
        self.column.addWidget(self.table)
        bottom = row(self.note, button("Equations…", self._open))
        bottom.setStretch(0, 1)
        self.column.addLayout(bottom)

    def computation(self) -> Callable[[Result], list[Comparison]]:
        return lambda result: compare(result.joint) if result.joint else []

    def present(self, result: Result, data: list[Comparison]) -> None:
        self._connection, units = result.connection, result.connection.units
        rows, states = [], _OF_SCREWS if result.connection.screw else _STRENGTHS
        for each in data:
            least = (
                min((p.nominal for p in each.predictions if p.limit_state == state), default=None)
                for state in states
            )
            cells = [
                each.method.name,
                LIMIT_STATE_NAMES[each.governing.limit_state],
                figure(each.governing.nominal, "force", units),
                f"{each.ratio:.2f}" if each.ratio else "–",
                "Outside" if each.outside else "Within",
                *("–" if value is None else figure(value, "force", units) for value in least),
                "; ".join(each.outside),
            ]
            rows.append(Row(cells, each, "note" if each.outside else ""))
        header = [
            "Method",
            "Governs",
            "Nominal",
            "÷ code",
            "Range",
            *(LIMIT_STATE_NAMES[each] for each in states),
            "Outside because",
        ]
        self.table.fill(header, rows, (2, 3, *range(5, 5 + len(states))))
        self.note.setText(f"Strengths along x, in {unit_name('force', units)}. {LIKE_FOR_LIKE}")

    def _open(self) -> None:
        chosen: Comparison | None = self.table.chosen()
        if chosen is None or self._connection is None:
            return
        method, muted = chosen.method, colours().muted
        parts = [
            markup.paragraph(f"{method.citation}.", lead=f"{method.name}."),
            markup.paragraph(method.range, lead="Range."),
            markup.sourcing(method),
        ]
        for each in chosen.predictions:
            title = f"{LIMIT_STATE_NAMES[each.limit_state]}, ply {each.ply}" + " (governs)" * (
                each is chosen.governing
            )
            factors = ", ".join(
                f"{factor_name(basis)} = {number(value, 3)} ({BASIS_NAMES[basis]})"
                for basis, value in each.strength.factors.items()
            )
            parts += [
                "<hr>",
                markup.paragraph(each.strength.clause, colours().accent, title),
                markup.steps(each.worked(self._connection)),
            ]
            parts.append(markup.paragraph(f"Published factors: {factors or 'none in our source'}.", muted))
            parts += [markup.flagged("warning", "; ".join(each.outside) + ".", "Outside its range:")] * bool(
                each.outside
            )
        show_page(self, method.name, "".join(parts))


class TestsPanel(Panel):
    specimen_chosen = Signal(object)
    browse_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.table, self.warning = Table("Nearest tests"), label(role="error", wrap=True)
        self.table.activated.connect(self._open)
        self.caption = label(role="muted")
        how = button(
            "How?", lambda: show_page(self, "How the nearest tests are chosen", markup.paragraph(HOW))
        )
        describe(how, "How the nearest tests are chosen", HOW)
        self.column.addWidget(self.warning)
        self.column.addLayout(row(self.caption, None, how))
        self.column.addWidget(self.table)
        self.column.addLayout(
            row(
                button("Open as a connection", self._open),
                None,
                button("All tests and calibration…", self.browse_wanted.emit),
            )
        )

    def _open(self) -> None:
        if specimen := self.table.chosen():
            self.specimen_chosen.emit(specimen)

    def computation(self) -> Callable[[Result], list[tuple[Neighbour, float | None]]]:
        def compute(result: Result) -> list[tuple[Neighbour, float | None]]:
            assert result.joint is not None
            found = []
            for each in () if result.connection.screw else nearest(result.joint, critical_ply(result)):
                least = least_strength(each.specimen, result.connection.code)
                found.append((each, least.ratio if least else None))
            return found

        return compute

    def present(self, result: Result, data: list[tuple[Neighbour, float | None]]) -> None:
        units = result.connection.units
        length, stress, force = (unit_name(each, units) for each in ("length", "stress", "force"))
        rows = []
        for (test, distance), ratio in data:
            sheet = test.joint.sheets[0]
            values = (
                figure(sheet.t, "length", units),
                figure(test.joint.bolt.d, "length", units),
                figure(sheet.material.fu, "stress", units),
            )
            cells = (
                f"{distance:.2f}",
                f"{ratio:.2f}" if ratio else "–",
                test.mode_text,
                *values,
                str(len(test.joint.bolts)),
                figure(test.p_ult, "force", units),
                test.label,
                test.tested_by,
            )
            rows.append(Row(cells, test, "note" if distance > NEAR else ""))
        header = (
            "Distance",
            "Test ÷ code",
            "Failed in",
            f"t, {length}",
            f"d, {length}",
            f"Fu, {stress}",
            "Bolts",
            f"Peak, {force}",
            "Specimen",
            "Tested by",
        )
        self.table.fill(header, rows, (0, 1, 3, 4, 5, 6, 7))
        self.caption.setText(
            f"Nearest to ply {critical_ply(result)} in t, d, Fu, e/d, width and bolts, in its case."
        )
        cause = (
            "No test is near this joint, so these say little about it."
            if data
            else "No test has this shear, washer and hole case."
        )
        if result.connection.screw:
            cause = "The tests are of bolts, and say nothing about screws."
        self.warning.setText(f"{SYMBOLS['warning']} {cause}")
        self.warning.setVisible(not data or data[0][0].distance > NEAR)


class ForcesPanel(Panel):
    def __init__(self) -> None:
        super().__init__()
        self.case, self.table = Choice({}), Table("Bolt forces")
        describe(self.case, "Load case")
        self.case.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
        self.case.activated.connect(self.outdated)
        self.caption = label(role="muted")
        self.column.addLayout(row(self.case, self.caption, None))
        self.column.addWidget(self.table)

    def present(self, result: Result, data: None) -> None:
        assert result.joint is not None
        units, bolts, governing = result.connection.units, result.joint.bolts, result.governing
        self.case.offer(
            {None: "Governing case"} | {each.name: each.name for each in result.cases},
            self.case.value(),
        )
        forces = result.forces_in(self.case.value() or (governing.case if governing else None))
        assert forces is not None
        self.caption.setText(worded("Forces of the bolts on ply 1", result.connection.screw))

        def loads(vx: float, vy: float, moment: float, resultant: str = "") -> list[str]:
            return [
                figure(vx, "force", units, 4),
                figure(vy, "force", units, 4),
                resultant,
                figure(moment, "moment", units, 4),
            ]

        rows = []
        for name, shares in (
            ("Elastic", forces.elastic),
            ("Instantaneous centre", forces.centre.forces if forces.centre else ()),
        ):
            for index, ((x, y), (fx, fy)) in enumerate(zip(bolts, shares, strict=False), 1):
                own = loads(fx, fy, x * fy - y * fx, figure(math.hypot(fx, fy), "force", units, 4))
                rows.append(
                    Row(
                        [str(index), figure(x, "length", units, 4), figure(y, "length", units, 4), *own, name]
                    )
                )
            if shares:
                vx, vy, moment = (round(each, 2) for each in resultants(bolts, shares))
                rows.append(Row(["Sum", "", "", *loads(vx, vy, moment), name]))
        rows.append(Row(["Applied", "", "", *loads(*forces.case[1:4]), f"Case {forces.case.name}"]))
        length, force, moment_unit = (unit_name(each, units) for each in ("length", "force", "moment"))
        header = [
            worded("Bolt", result.connection.screw),
            f"x, {length}",
            f"y, {length}",
            f"Vx, {force}",
            f"Vy, {force}",
            f"V, {force}",
            f"M, {moment_unit}",
            "",
        ]
        self.table.fill(header, rows, range(1, 7))
