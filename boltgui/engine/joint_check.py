"""The check of one joint against its design code."""

import math
from collections.abc import Callable, Iterator, Sequence

from boltgui.engine.checks.capacities import Capacities
from boltgui.engine.checks.case import Checked, check_case
from boltgui.engine.checks.limits import ALWAYS, limits
from boltgui.engine.checks.loading import Loading
from boltgui.engine.codes.detailing import Directions, Rule
from boltgui.engine.geometry import bolt_group
from boltgui.engine.loads import Case, LoadCases
from boltgui.engine.research.advisories import Research
from boltgui.engine.research.supplements import supplements
from boltgui.engine.result import (
    MAX_LISTED,
    BoltForces,
    CaseRatio,
    Check,
    Many,
    Message,
    Result,
    in_order,
    of_screws,
    severest,
    status_of,
)
from boltgui.engine.strength import LIMIT_STATE_NAMES
from boltgui.model.connection import Connection
from boltgui.model.screws import GENERIC, sizes_of
from boltgui.model.units import ratio_text

FEW_CASES = 8  # up to this many, screening them costs more than it saves
_BOLTS_ONLY = ("bearing", "bearing_deformation", "bolt_shear", "bolt_tension")
_SCREWS_ONLY = ("screw_bearing", "pull_out")


def invalid(connection: Connection, *reasons: str) -> Result:
    return Result(connection, "invalid", tuple(Message("invalid", each) for each in reasons))


class _Sharing:
    """How the bolts share each case."""

    def __init__(self, capacities: Capacities, cases: Sequence[Case]) -> None:
        joint = capacities.joint
        self.bolts, warning = joint.bolts, ""
        wanted = joint.connection.analysis == "instantaneous_centre" and any(case.moment for case in cases)
        if wanted and any(sheet.hole.kind != "standard" for sheet in joint.sheets):
            warning = (
                "The instantaneous-centre method is for standard holes only; the elastic method is used."
            )
        elif wanted and (reason := capacities.code.not_ductile(capacities.parts[0])):
            warning = f"The bolt forces are elastic, since {reason}."
        self.messages = [Message("warning", warning)] if warning else []
        self.plastic = wanted and not warning

    def forces(self, case: Case) -> BoltForces:
        loads, centre = (case.vx, case.vy, case.moment), None
        try:
            centre = (
                bolt_group.instantaneous_centre(self.bolts, *loads) if self.plastic and case.moment else None
            )
        except bolt_group.NotConverged:
            reason = f'The instantaneous-centre solver did not converge in case "{case.name}"'
            self.messages.append(Message("incomplete", f"{reason}; choose the elastic method."))
        return BoltForces(case, bolt_group.elastic_forces(self.bolts, *loads), centre)


def _checks_of(checked: Sequence[Checked], research: Research) -> list[Check]:
    governs = research.capacities.joint.connection.research_governs
    return [
        each for case in checked for each in (*case.checks, *(research.checks(case.load) if governs else ()))
    ]


def _screened(
    capacities: Capacities, cases: Sequence[Case], research: Research, sharing: _Sharing
) -> tuple[list[Checked], Many]:
    from boltgui.engine.screening.shortlist import screen  # numpy is slow to import

    def loading(index: int) -> Loading:
        return Loading(capacities, sharing.forces(cases[index]))

    def worst_by_case() -> dict[str, CaseRatio]:
        titles = {
            key: Check(key[0], key[1], "", "bolt", (), None, method=key[2]).title for key in found.ratios
        }
        worst = zip(cases, found.worst_by_case(), strict=True)
        return {case.name: CaseRatio(ratio, titles[key]) for case, (ratio, key) in worst}

    def every_check() -> list[Check]:
        return _checks_of([check_case(loading(index)) for index in range(len(cases))], research)

    relief = (lambda index: loading(index).plastic_relief) if sharing.plastic else None
    found = screen(capacities, cases, research.topics, relief)
    checked = [
        check_case(loading(index), None if capacities.joint.bolt.screw else wanted)
        for index, wanted in found.wanted.items()
    ]
    return checked, Many(len(cases), worst_by_case, every_check)


def check_joint(capacities: Capacities, loads: LoadCases) -> Result:
    joint, code = capacities.joint, capacities.code
    connection, messages = joint.connection, [Message(*each) for each in loads.messages]
    if reasons := [each.text for each in messages if each.level == "invalid"]:
        return invalid(connection, *reasons)
    cases = loads.cases
    if loads.idle:
        messages.append(Message("note", "This member has no load in any of its node's cases."))
    elif not any(case.loaded for case in cases):
        cases = cases[:1] or [Case("1")]
        messages.append(Message("incomplete", "No load is given, so only the strengths are shown."))
    sharing, research, many = _Sharing(capacities, cases), Research(capacities, cases), None
    # A list of every case's ratio needs each case's own instantaneous centre.
    if len(cases) > (MAX_LISTED if sharing.plastic else FEW_CASES):
        checked, many = _screened(capacities, cases, research, sharing)
    else:
        checked = [check_case(Loading(capacities, sharing.forces(case))) for case in cases]
    checks, forces = _checks_of(checked, research), [each.load.shared for each in checked]
    messages += sharing.messages
    directions = list(
        {force for each in forces for force in each.elastic if abs(force[0]) + abs(force[1]) > 1e-9}
    )
    rules = [code.scope_rule(capacities.parts[0])]
    rules += (rule for p in capacities.parts for rule in code.rules(p, directions))
    unchecked = [each for p in capacities.parts for each in limits(p, checked)]
    messages += check_messages(checks)
    messages += _rule_messages(rules)
    worded: Callable[[str], str] = of_screws if connection.screw else str
    messages += (Message(each.level, worded(each.text)) for each in unchecked if isinstance(each, Message))
    messages += _ply_messages(capacities, directions)
    messages += _entry_messages(capacities)
    assumptions = (
        *_input_assumptions(capacities),
        *code.assumptions,
        *assumptions_of(checks),
        *loads.assumptions,
    )
    return Result(
        connection,
        status_of(messages),
        in_order(messages),
        joint,
        tuple(checks),
        tuple(rules),
        tuple(forces),
        (
            *research.advisories([each.load for each in checked]),
            *supplements(capacities, max(each.case.tension for each in forces)),
        ),
        tuple(map(worded, dict.fromkeys(assumptions))),
        (*dict.fromkeys(worded(each) for each in unchecked if isinstance(each, str)), ALWAYS),
        cases,
        many,
        origins=loads.origins,
    )


def check_messages(checks: Sequence[Check]) -> Iterator[Message]:
    failed: dict[str, list[Check]] = {}
    for each in checks:
        status = each.status
        if status == "fail":
            failed.setdefault(each.title, []).append(each)
        if status != "pass" and (each.gap or status == "incomplete"):
            yield Message("incomplete", f"{each.title}: {each.gap or 'it has no available strength'}.")
    for title, group in failed.items():
        worst = severest(group) or group[0]
        yield Message(
            "fail", f'{title}: the ratio is {ratio_text(worst.utilization)} in case "{worst.case}".'
        )


def assumptions_of(checks: Sequence[Check]) -> Iterator[str]:
    for each in checks:
        for component in each.components:
            yield from component.strength.assumptions
        yield from each.notes


def _rule_messages(rules: list[Rule]) -> Iterator[Message]:
    for rule in rules:
        if rule.status != "pass":
            lap = " The lapped-purlin exception is not applied." if rule.name.startswith("Purlin lap") else ""
            yield Message(
                "warning" if rule.name == "Purlin lap as drawn" else rule.status, rule.message + lap
            )


def _generic_screw(c: Connection) -> bool:
    """Also once its name is gone, while a strength has still not been typed over."""
    unnamed = sizes_of(GENERIC) if c.screw and not c.screw_product else ()
    return c.screw_product == GENERIC or any(
        math.isclose(getattr(c, name) or 0, each.values(c.units)[name], rel_tol=1e-6)
        for each in unnamed
        if each.screw == c.screw
        for name in ("screw_shear", "screw_tension")
    )


def _ply_messages(capacities: Capacities, directions: Directions) -> Iterator[Message]:
    connection, code = capacities.joint.connection, capacities.code
    for p in capacities.parts:
        n = p.sheet.number
        for text in filter(None, (p.sheet.material.warning, *code.warnings(p, directions))):
            yield Message("warning", f"Ply {n}: {text}")
        if p.sheet.shape == "plate" and not code.thick(p):
            yield Message(
                "note", f"Ply {n} is thinner than {p.length(code.thick_limit)} and is checked as sheet."
            )
    if _generic_screw(connection):
        text = "The screw's strengths are generic. Confirm them, and its head, against the maker's report."
        yield Message("warning", text)
    if connection.lap is not None and connection.family != "astm":
        yield Message("note", "The lapped-purlin exception is AISI's, and is not applied.")


def _entry_messages(capacities: Capacities) -> Iterator[Message]:
    connection = capacities.joint.connection
    for entry in connection.overrides:
        name = LIMIT_STATE_NAMES[entry.limit_state].lower()
        if entry.limit_state in (_BOLTS_ONLY if connection.screw else _SCREWS_ONLY):
            other = "bolts" if connection.screw else "screws"
            text = (
                f"The value entered for {name} ({entry.limit_state}) is for {other}, which it does not have."
            )
            yield Message("incomplete", f"{text} Remove it, or enter it for this joint's own limit state.")
        elif entry not in capacities.used_overrides:
            yield Message(
                "note", f"The value entered for {name} is not used with these loads and this basis."
            )


def _input_assumptions(capacities: Capacities) -> Iterator[str]:
    connection, code = capacities.joint.connection, capacities.code
    for p, ply in zip(capacities.parts, connection.plies, strict=True):
        n = p.sheet.number
        if p.sheet.material.reduction:
            yield f"Ply {n}: {p.sheet.material.reduction}"
        elif ply.fy is not None:
            yield "Typed Fy and Fu are design values."
        yield from ply.caveats
        if connection.screw:
            yield "A screw's hole is as wide as the screw."
        elif ply.hole_d is None or (p.hole.slotted and ply.slot_length is None):
            yield "A hole with no size given is the code's largest of its type, as listed in the inputs."
        if p.hole.kind != "standard":
            yield "Net areas and clear distances use the hole's real extent in the direction concerned."
        if code.thick(p):
            yield f"Ply {n} is {p.length(code.thick_limit)} or thicker and is checked to {code.thick_rule}."
        if p.sheet.profile and ply.radius is None:
            yield "An inside bend radius that is not given is 2t."
    if connection.research_governs:
        yield (
            "Research methods may govern: the engineer has chosen to let the advisories' design strengths"
            " decide the status."
        )
