"""One connection's calc sheets, in full or on one page."""

from collections.abc import Iterator

from boltgui.drawing.sketch import fit, subject
from boltgui.engine.bolt_forces import resultants
from boltgui.engine.comparison import LIKE_FOR_LIKE, compare
from boltgui.engine.curves import bearing_chart, critical_ply, default_methods
from boltgui.engine.result import Check, Result
from boltgui.engine.strength import LIMIT_STATE_NAMES
from boltgui.engine.worked import Step
from boltgui.evidence.nearest import bearing_tests
from boltgui.model.fields import FIELDS
from boltgui.model.holes import HOLE_NAMES
from boltgui.model.joint import FORMED, Joint, Sheet
from boltgui.model.units import (
    Dimension,
    distance,
    figure,
    number,
    quantity,
    ratio_text,
    unit_name,
    unit_size,
)
from boltgui.report.figures import draw_chart, draw_sketch
from boltgui.report.fonts import BOLD, shorten, width
from boltgui.report.typeset import BODY, GREY, INK, RED, SMALL, Cell, Pages, Strong, put

_KEPT_TOGETHER = 60  # points of a check that stay with its heading
_SCOPES = {"connection": "all bolts", "bolt": "one bolt", "line": "one line"}


def status_cell(status: str) -> Cell:
    return "Pass" if status == "pass" else "Note" if status == "note" else Strong(status.upper(), RED)


def _ply_inputs(joint: Joint, sheet: Sheet) -> Iterator[tuple[str, str]]:
    units = joint.connection.units
    unit = unit_name("length", units)

    def lengths(*values: float) -> str:
        return "; ".join(distance(each, units) for each in values) + f" {unit}"

    role = {"single": "", "inner": ", inner", "outer": ", two outer"}[sheet.role]
    yield "Shape", FIELDS["shape_1"].show(sheet.shape, units) + role + ", coped end" * sheet.coped
    yield "Thickness t", quantity(sheet.t, "length", units)
    yield "Steel", sheet.material.name
    yield (
        "Design Fy; Fu",
        f"{number(sheet.material.fy / unit_size('stress', units))}; {quantity(sheet.material.fu, 'stress', units)}",
    )
    yield "Width w; end e", lengths(sheet.width, sheet.end)
    sides = ((sheet.bottom, sheet.bottom_free), (sheet.top, sheet.top_free))
    yield (
        "Bottom; top side",
        "; ".join(distance(side, units) + " (cont.)" * (not free) for side, free in sides) + f" {unit}",
    )
    angle = f" at {sheet.hole.angle:g}°" * sheet.hole.slotted
    yield "Holes", f"{HOLE_NAMES[sheet.hole.kind]} {sheet.hole.size_text(units)} {unit}{angle}"
    if any(each.shape in FORMED for each in joint.sheets):
        yield "Flange; lip; radius", lengths(sheet.flange, sheet.lip, sheet.radius) if sheet.flange else "–"


class ConnectionPages:
    def __init__(self, pages: Pages, result: Result) -> None:
        assert result.joint is not None
        self.pages, self.result, self.joint = pages, result, result.joint
        self.connection, self.units = result.connection, result.connection.units
        self._known: dict[int, list[tuple[str, list[Step]]]] = {}

    def _sections(self, check: Check) -> list[tuple[str, list[Step]]]:
        if id(check) not in self._known:
            self._known[id(check)] = check.worked(self.units)
        return self._known[id(check)]

    def value(self, value: float | None, dimension: Dimension = "force") -> str:
        return "–" if value is None else figure(value, dimension, self.units, 4).replace("-", "−")

    def unit(self, name: str, dimension: Dimension = "force") -> str:
        return f"{name}, {unit_name(dimension, self.units)}"

    def write(self, change: str, *, one_page: bool, comparison: bool) -> None:
        pages, result = self.pages, self.result
        self._verdict(change)
        self._inputs()
        self._sketch(135 if one_page else 215)
        if not one_page:
            self._load_cases()
        self._summary()
        if one_page:
            self._in_brief()
            return
        self._bolt_forces()
        pages.heading("Checks, each in its governing load case", _KEPT_TOGETHER)
        self._worked(result.envelope)
        pages.heading("Detailing rules")
        rules: dict[tuple[str, ...], list[str]] = {}
        for rule in result.rules:
            rules.setdefault((rule.name, rule.clause, rule.provided, rule.required, rule.status), []).append(
                str(rule.ply or "–")
            )
        rows = [
            (name, ", ".join(plies), clause, *values, status_cell(status))
            for (name, clause, *values, status), plies in rules.items()
        ]
        pages.table(
            ("Rule", "Ply", "Clause", "Provided", "Required", "Status"), rows, (25, 6, 12, 25, 29, 14)
        )
        if result.advisories:
            pages.heading("Advisories from published research")
            if not self.connection.research_governs:
                pages.paragraph(
                    "These do not change the status, which is the design code's.", SMALL, colour=GREY
                )
            pages.bullets(f"{each.level.upper()}. {each.title}. {each.text}" for each in result.advisories)
        if result.assumptions:
            pages.heading("Assumptions")
            pages.bullets(result.assumptions, 7.5)
        if comparison:
            self._comparison()

    def _verdict(self, change: str) -> None:
        pages, result, c = self.pages, self.result, self.connection
        short = len(c.description) <= 60
        pages.title(f"{c.mark}  {c.description}" if short else c.mark)
        if not short:
            pages.paragraph(c.description)
        pages.band(20)
        verdict = f"{result.status.upper()}   {ratio_text(result.utilization)}"
        put(
            pages.canvas,
            pages.left + 6,
            pages.y - 14,
            verdict,
            11,
            BOLD,
            INK if result.status == "pass" else RED,
        )
        used = width(verdict, BOLD, 11) + 18
        if governing := result.governing:
            room = pages.width - used - width(c.criteria, BOLD, BODY) - 16
            text = shorten(f"Highest ratio: {governing.title}, case {governing.case}", BOLD, BODY, room)
            put(pages.canvas, pages.left + used, pages.y - 13, text)
        put(pages.canvas, pages.right - 6, pages.y - 13, c.criteria, BODY, BOLD, align="right")
        pages.y -= 24
        if change:
            pages.paragraph(f"Δ {change.capitalize()} since the last issue.", font=BOLD)
        for message in result.messages:
            grave = message.level in ("fail", "incomplete")
            pages.paragraph(
                f"{message.level.upper()}. {message.text}",
                7.5,
                colour=RED if grave else INK,
                bullet="•",
                after=1,
            )

    def _inputs(self) -> None:
        joint, c, units = self.joint, self.connection, self.units

        def shown(key: str) -> str:
            field = FIELDS[key]
            return f"{field.show(field.get(c), units)} {unit_name(field.dimension, units)}".rstrip()

        spacings = [
            (name, value)
            for name, value in (
                ("Pitch p", joint.pitch),
                ("gauge g", joint.gauge),
                ("stagger", joint.stagger),
            )
            if value
        ]
        general = [
            ("Shear", shown("shear")),
            (
                "Bolts",
                f"{joint.bolt.label} {c.bolt_grade}" + f", Fu {shown('bolt_fu')}" * (c.bolt_grade == "other"),
            ),
            ("Threads", shown("threads")),
            ("Washers", shown("washers")),
            ("Along × across", f"{c.bolts_along} × {c.bolts_across}"),
            (
                "; ".join(name for name, _ in spacings).capitalize(),
                "; ".join(distance(value, units) for _, value in spacings)
                + f" {unit_name('length', units)}" * bool(spacings),
            ),
            ("Limit deformation", shown("deformation")),
            ("γM0; γM2", f"{shown('gamma_m0')}; {shown('gamma_m2')}") if c.family == "en" else ("", ""),
        ]
        plies = [*zip(*(_ply_inputs(joint, sheet) for sheet in joint.sheets), strict=True)]
        plies += [(("", ""), ("", ""))] * (sum(bool(name) for name, _ in general) - len(plies))
        rows = [
            (Strong(name, GREY), value, Strong(label, GREY), first, second)
            for (name, value), (label, first, second) in zip(
                [each for each in general if each[0]] + [("", "")] * 2,
                ((label, first, second) for (label, first), (_, second) in plies),
                strict=False,
            )
        ]
        self.pages.y -= 2
        self.pages.table(("Inputs", "", "", "Ply 1", "Ply 2"), rows, (18, 15, 19, 26, 26))

    def _sketch(self, height: float) -> None:
        pages, governing = self.pages, self.result.governing
        what = subject(self.result, governing)
        assert what is not None
        fitted = fit(what, pages.width, height, 7.2)
        used = (fitted.box[3] - fitted.box[1]) * fitted.scale
        pages.need(used + 16)
        draw_sketch(pages.canvas, fitted, (pages.left + pages.right) / 2, pages.y - 2)
        pages.y -= used + 4
        if governing:
            caption = f"Heavy dashes: where it would fail in {governing.title.lower()}."
            put(
                pages.canvas,
                (pages.left + pages.right) / 2,
                pages.y - 6,
                caption,
                6.5,
                colour=GREY,
                align="centre",
            )
            pages.y -= 9

    def _load_cases(self) -> None:
        pages = self.pages
        loads = (self.unit("Vx"), self.unit("Vy"), self.unit("M", "moment"), self.unit("T"))
        if typed := [each for each in self.connection.loads if each.kind or each.ex or each.ey]:
            pages.heading("Loads as entered")
            header = ("Load", "Type", *loads, self.unit("ex", "length"), self.unit("ey", "length"))
            rows = [
                (
                    each.case,
                    each.kind or "–",
                    *(
                        number(v).replace("-", "−")
                        for v in (each.vx, each.vy, each.moment, each.tension, each.ex, each.ey)
                    ),
                )
                for each in typed
            ]
            pages.table(header, rows, (28, 8, 11, 11, 12, 11, 10, 10), range(2, 8))
        pages.heading("Load cases: required strengths")
        table: list[tuple[Cell, ...]] = []
        for case in (each.case for each in self.result.forces):
            worst = self.result.worst_by_case.get(case.name)
            ratio = ratio_text(worst.utilization if worst else None)
            governs = worst is not None and worst is self.result.governing
            values = (
                self.value(case.vx),
                self.value(case.vy),
                self.value(case.moment, "moment"),
                self.value(case.tension),
            )
            table.append(
                (
                    Strong(case.name) if governs else case.name,
                    *values,
                    Strong(ratio) if governs else ratio,
                    worst.title if worst else "",
                )
            )
        pages.table(
            ("Case", *loads, "Ratio", "Highest ratio in"), table, (29, 10, 10, 11, 10, 8, 27), range(1, 6)
        )

    def _summary(self) -> None:
        loaded = self.result.loaded
        self.pages.heading("Summary of checks", 50)
        rows = [
            (
                (Strong(title) if any(each is self.result.governing for each in group) else title),
                check.strength.clause,
                check.case,
                _SCOPES[check.scope],
                *map(self.value, (check.nominal, check.available, check.demand)),
                ratio_text(check.utilization if loaded else None),
                status_cell(check.status) if loaded else "–",
            )
            for title, group in self._paired(self.result.envelope)
            for check in group[:1]
        ]
        header = (
            "Limit state",
            "Clause",
            "Case",
            "For",
            self.unit("Nominal"),
            self.unit("Available"),
            self.unit("Load"),
            "Ratio",
            "Status",
        )
        wide = any(check.status == "incomplete" for check in self.result.envelope)
        self.pages.table(header, rows, (30, 13, 15, 9, 14, 15, 10.5, 7, 14 if wide else 8), range(4, 8), 7.2)
        for check in self.result.envelope:
            if check.entered:
                self.pages.paragraph(f"{check.title}: {check.entered}", SMALL, bullet="*", after=1)
        if any(len(check.components) > 1 for check in self.result.envelope):
            note = "Where two ratios combine, the load shown is the one that alone would give the combined ratio."
            self.pages.paragraph(note, 6.5, colour=GREY, after=0)

    def _paired(self, checks: tuple[Check, ...]) -> Iterator[tuple[str, list[Check]]]:
        """The checks with their titles, as one where both plies' calculations are the same to the digit."""
        groups: dict[object, list[Check]] = {}
        for check in checks:
            worked = tuple((title, tuple(steps)) for title, steps in self._sections(check))
            groups.setdefault(
                (check.name, check.case, check.gap, check.entered, check.status, worked), []
            ).append(check)
        for group in groups.values():
            yield (
                (f"{group[0].name}, both plies" if len(group) > 1 else group[0].title)
                + " *" * bool(group[0].entered),
                group,
            )

    def _bolt_forces(self) -> None:
        governing = self.result.governing
        forces = self.result.forces_in(governing.case if governing else None)
        if forces is None or not forces.case.moment:
            return
        bolts, pages = self.joint.bolts, self.pages
        sets = [("elastic", forces.elastic)] + (
            [("instantaneous centre", forces.centre.forces)] if forces.centre else []
        )
        for name, each in sets:
            pages.heading(f"Bolt forces on ply 1, {name}, case {forces.case.name}", 50)
            rows: list[tuple[Cell, ...]] = [
                (
                    str(index),
                    self.value(x, "length"),
                    self.value(y, "length"),
                    *map(self.value, (fx, fy, (fx**2 + fy**2) ** 0.5)),
                    self.value(x * fy - y * fx, "moment"),
                )
                for index, ((x, y), (fx, fy)) in enumerate(zip(bolts, each, strict=True), 1)
            ]
            size = max(abs(component) for force in each for component in force)
            for title, (vx, vy, moment) in (("Sum", resultants(bolts, each)), ("Applied", forces.case[1:4])):
                shears = (self.value(0 if abs(v) < 1e-6 * size else v) for v in (vx, vy))
                rows.append((Strong(title), "", "", *shears, "", self.value(moment, "moment")))
            header = (
                "Bolt",
                self.unit("x", "length"),
                self.unit("y", "length"),
                self.unit("Vbx"),
                self.unit("Vby"),
                self.unit("Vb"),
                self.unit("Moment", "moment"),
            )
            pages.table(header, rows, (1, 1, 1, 1, 1, 1, 1.3), range(1, 7))

    def _worked(self, checks: tuple[Check, ...]) -> None:
        pages = self.pages
        for title, (check, *_) in self._paired(checks):
            sections = self._sections(check)
            pages.need(min(20 + sum(pages.steps_height(steps) + 10 for _, steps in sections), _KEPT_TOGETHER))
            pages.y -= 2
            pages.band(13)
            verdict = f"{ratio_text(check.utilization)}  {check.status.upper()}" if self.result.loaded else ""
            put(pages.canvas, pages.left + 3, pages.y - 9.5, title, BODY, BOLD)
            start = width(title, BOLD, BODY) + 12
            detail = ", ".join(filter(None, (check.strength.clause, f"case {check.case}")))
            put(
                pages.canvas,
                pages.left + start,
                pages.y - 9.5,
                shorten(detail, BOLD, BODY, pages.width - start - 100),
            )
            put(
                pages.canvas,
                pages.right - 3,
                pages.y - 9.5,
                verdict,
                BODY,
                BOLD,
                INK if check.status == "pass" else RED,
                "right",
            )
            pages.y -= 15
            if check.gap:
                pages.paragraph(f"Incomplete: {check.gap}.", 7.5, colour=RED)
            if check.entered:
                pages.paragraph(check.entered, 7.5, BOLD, bullet="*")
            for heading, steps in sections:
                if heading:
                    pages.need(24)
                    pages.paragraph(heading, 7.2, BOLD, GREY, after=0.5)
                for step in steps:
                    pages.step(step)

    def _in_brief(self) -> None:
        pages, result = self.pages, self.result
        if governing := result.governing:
            self._worked((governing,))
        kept = sum(rule.status == "pass" for rule in result.rules)
        pages.y -= 3
        notes = [
            f"Detailing: {kept} of {len(result.rules)} rules and conditions are met. Load cases checked: {len(result.forces)}."
        ]
        notes += [f"Advisory, {each.level}: {each.text}" for each in result.advisories]
        notes += [f"Assumptions: {' '.join(result.assumptions)}"] * bool(result.assumptions)
        for note in notes:
            pages.paragraph(note, 6.3, after=1.5)

    def _comparison(self) -> None:
        pages, joint = self.pages, self.joint
        ply, methods = critical_ply(self.result), default_methods(self.connection)
        pages.heading("Comparison with published methods: nominal strength along x, for information", 165)
        tests = [(each.slenderness, each.coefficient) for each in bearing_tests(joint, ply)]
        draw_chart(
            pages.canvas, bearing_chart(joint, ply, methods), tests, pages.left, pages.y, pages.width, 160
        )
        pages.y -= 164
        rows = [
            (
                each.method.name,
                f"{LIMIT_STATE_NAMES[each.governing.limit_state]}, ply {each.governing.ply}",
                self.value(each.governing.nominal),
                f"{each.ratio:.2f}" if each.ratio else "–",
                "Outside: " + "; ".join(each.outside) if each.outside else "Within",
            )
            for each in compare(joint, methods)
        ]
        pages.table(
            ("Method", "Least strength in", self.unit("Nominal"), "÷ code", "Range"),
            rows,
            (22, 20, 14, 9, 46),
            (2, 3),
            7.2,
        )
        pages.paragraph(LIKE_FOR_LIKE, 6.5, colour=GREY)
