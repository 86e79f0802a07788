"""Every test against any method: filters, test against predicted, statistics and calibration."""

from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

from boltgui.engine.research.methods import METHODS
from boltgui.evidence.browsing import Filter, Selection, select
from boltgui.evidence.specimens import SOURCES, Specimen
from boltgui.files.user_tests import SOURCE, read_tests
from boltgui.model.units import Units, figure, unit_name, unit_size
from boltgui.ui.background.jobs import run_job
from boltgui.ui.dialogs.base import Dialog
from boltgui.ui.dialogs.prompts import choose_file, table_kinds, tell
from boltgui.ui.panels.plots import Plot
from boltgui.ui.tables import Row, Table
from boltgui.ui.theme import colours
from boltgui.ui.widgets import Choice, describe, label, row

_VIEWS = {
    "bearing": "Bearing failures",
    "tilt_bearing": "Tilt bearing failures",
    "end_shear": "Tear-out failures",
    "net_section": "Net section failures",
    "bearing_deformation": "Load at 0.25 in",
    None: "All tests, least strength",
}


class CalibrationDialog(Dialog):
    def __init__(self, parent: QWidget, method: str, units: Units) -> None:
        super().__init__(parent, "Laboratory tests and calibration", "Open as a connection", viewer=True)
        self.units: Units = units
        self.specimen: Specimen | None = None
        self.own: list[Specimen] = []
        self.choices = {
            "method": Choice({key: each.name for key, each in METHODS.items()}, method),
            "view": Choice(_VIEWS, "bearing"),
            "source": Choice(self._sources()),
            "shear": Choice({None: "Any shear", "single": "Single shear", "double": "Double shear"}),
            "washers": Choice({None: "Any washers", "both": "With washers", "none": "No washers"}),
            "hole": Choice(
                {
                    None: "Any hole",
                    "standard": "Standard",
                    "oversized": "Oversized",
                    "short_slot": "Short slot",
                }
            ),
        }
        self.mixed, self.in_range = (
            QCheckBox("Include mixed failure modes"),
            QCheckBox("Only within the method's range"),
        )
        self.words = QLineEdit(placeholderText="Specimen or researcher", clearButtonEnabled=True)
        describe(self.words, "Find a specimen or researcher")
        self._later = QTimer(self, singleShot=True, interval=250)
        self._later.timeout.connect(lambda: self.attempt(self.select))
        for name, choice in self.choices.items():
            describe(choice, name.capitalize())
            choice.activated.connect(lambda: self._later.start(0))
        for changed in (self.mixed.toggled, self.in_range.toggled, self.words.textChanged):
            changed.connect(lambda: self._later.start(250))
        self.plot = Plot(
            "Test against predicted",
            "Below the line, the test was weaker than the prediction. Crosses: outside the method's range.",
        )
        self.statistics, self.calibration, self.table = label(wrap=True), Table("Calibration"), Table("Tests")
        self.table.activated.connect(self.accept)
        side, middle = QVBoxLayout(), QHBoxLayout()
        note = (
            "β is the reliability index that the method's own LRFD φ achieves on these tests; 3.5 is the"
            " target. The other factors are derived from these tests."
        )
        for widget in (
            label("Test ÷ predicted", "section"),
            self.statistics,
            label("Calibration", "section"),
            self.calibration,
            label(note, "muted", wrap=True),
        ):
            side.addWidget(widget)
        middle.addWidget(self.plot, 1)
        middle.addLayout(side, 1)
        self.body.addLayout(row(*self.choices.values()))
        self.body.addLayout(row(self.mixed, self.in_range, self.words))
        self.body.addLayout(middle, 5)
        self.body.addWidget(self.table, 4)
        self.add_button("Load your own tests…", self.load)
        self.resize(1100, 690)
        self._later.start(0)

    def _sources(self) -> dict[str | None, str]:
        return {None: "All published tests"} | {
            name: name for name in (*SOURCES.values(), *[SOURCE] * bool(self.own))
        }

    def load(self, path: Path | None = None) -> None:
        if path := path or choose_file(self, "Your test results", table_kinds("Tables")):
            self.own, faults, notices = run_job(self, "Reading…", read_tests, path, brief=True)
            refused = [f"{len(self.own)} tests were loaded, but not these:", *faults] * bool(faults)
            if said := "\n".join((*notices, *refused)):
                tell(self, said)
            self.choices["source"].offer(self._sources(), SOURCE)
            if self.own and self.own[0].modes[0] in _VIEWS:
                self.choices["view"].choose(self.own[0].modes[0])
            self.select()

    def select(self) -> None:
        chosen = {name: choice.value() for name, choice in self.choices.items()}
        wanted = Filter(
            **chosen,
            mixed=self.mixed.isChecked(),
            in_range=self.in_range.isChecked(),
            words=self.words.text(),
        )
        self._present(
            run_job(
                self, "Computing…", select, wanted, self.own if wanted.source == SOURCE else None, brief=True
            )
        )

    def _present(self, selection: Selection) -> None:
        self._list_tests(selection)
        self._plot_tests(selection)
        self._show_statistics(selection)

    def _list_tests(self, selection: Selection) -> None:
        units, rows = self.units, []
        length, stress, force = (unit_name(each, units) for each in ("length", "stress", "force"))
        for each in selection.pairs:
            test, sheet = each.specimen, each.specimen.joint.sheets[0]
            loads = (
                figure(each.tested, "force", units),
                figure(each.prediction.nominal, "force", units),
                f"{each.ratio:.2f}",
            )
            inputs = (figure(value, "length", units) for value in (sheet.t, test.joint.bolt.d, sheet.end))
            case = f"{test.connection.shear}, {test.connection.washers}, {sheet.hole.kind.replace('_', ' ')}"
            cells = (
                test.label or test.id,
                *loads,
                *inputs,
                figure(sheet.material.fu, "stress", units),
                str(len(test.joint.bolts)),
                case,
                test.mode_text,
                test.tested_by,
            )
            rows.append(Row(cells, test, "note" if each.prediction.outside else ""))
        header = (
            "Specimen",
            f"Test, {force}",
            "Predicted",
            "Ratio",
            f"t, {length}",
            f"d, {length}",
            f"e, {length}",
            f"Fu, {stress}",
            "Bolts",
            "Shear, washers, hole",
            "Failed in",
            "Tested by",
        )
        self.table.fill(header, rows, range(1, 9))
        self.ok.setEnabled(bool(rows))

    def _plot_tests(self, selection: Selection) -> None:
        plot, size, force = self.plot, unit_size("force", self.units), unit_name("force", self.units)
        points = [(each.prediction.nominal / size, each.tested / size) for each in selection.pairs]
        top = 1.05 * max((max(point) for point in points), default=1)
        plot.begin(f"Predicted, {force}", f"Test, {force}", (0, top), (0, top))
        plot.line("equal", [[(0, 0), (top, top)]], colours().text, 1)
        for outside, colour, symbol in ((False, colours().accent, "o"), (True, colours().caution, "x")):
            plot.dots(
                symbol,
                [
                    at
                    for at, each in zip(points, selection.pairs, strict=True)
                    if bool(each.prediction.outside) == outside
                ],
                colour,
                7,
                symbol,
            )
        plot.readings = [
            (at, f"{each.specimen.label}, by {each.specimen.tested_by}: {each.ratio:.2f}")
            for at, each in zip(points, selection.pairs, strict=True)
        ]
        plot.end()

    def _show_statistics(self, selection: Selection) -> None:
        def shown(value: float | None, places: int) -> str:
            return "–" if value is None else f"{value:.{places}f}"

        if stats := selection.statistics:
            self.statistics.setText(
                f"n = {stats.n},   mean {stats.mean:.2f},   COV {shown(stats.cov, 3)},   lowest"
                f" {stats.lowest:.2f}"
            )
        else:
            self.statistics.setText("No test matches, or this method has no equation for this failure mode.")
        factors = [
            Row(
                (
                    each.procedure,
                    shown(each.phi, 3),
                    shown(each.omega, 2),
                    shown(each.phi_lsd, 3),
                    shown(each.own_phi, 2),
                    shown(each.beta, 1),
                )
            )
            for each in selection.calibrations
        ]
        self.calibration.fill(
            ("Procedure", "φ LRFD", "Ω", "φ LSD", "Own φ", "β"),
            factors or [Row(("Needs 3 tests", *"–" * 5))],
            range(1, 6),
        )

    def apply(self) -> None:
        self.specimen = self.table.chosen()
