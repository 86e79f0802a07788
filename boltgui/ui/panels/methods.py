"""The tab that compares the methods' strengths for this joint."""

from collections.abc import Callable

from boltgui.engine.research.comparison import LIKE_FOR_LIKE, Comparison, compare
from boltgui.engine.result import Result
from boltgui.engine.strength import LIMIT_STATE_NAMES, factor_name
from boltgui.model.connection import BASIS_NAMES, Connection, LimitState
from boltgui.model.units import figure, number, unit_name
from boltgui.ui.dialogs.base import show_page
from boltgui.ui.panels.base import Panel
from boltgui.ui.results import markup
from boltgui.ui.tables import Row, Table
from boltgui.ui.theme import colours
from boltgui.ui.widgets import button, label, row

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
