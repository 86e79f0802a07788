"""The load cases to check: those typed, and the ASCE 7 combinations of loads that have a type."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from boltgui.model.connection import Connection, LoadCase
from boltgui.model.units import number, unit_size

Terms = tuple[tuple[float, str], ...]


class Case(NamedTuple):
    """In N and N-mm, with any eccentricity already in the moment."""

    name: str
    vx: float = 0.0
    vy: float = 0.0
    moment: float = 0.0
    tension: float = 0.0

    @property
    def loaded(self) -> bool:
        return bool(self.vx or self.vy or self.moment or self.tension > 0)


def _case(load: LoadCase, connection: Connection) -> Case:
    force, length = unit_size("force", connection.units), unit_size("length", connection.units)
    moment = load.moment * unit_size("moment", connection.units)
    moment += (load.vy * load.ex - load.vx * load.ey) * force * length
    return Case(load.case, load.vx * force, load.vy * force, moment, load.tension * force)


def _recipes(basis: str, edition: str) -> Iterator[Terms]:
    """Each combination as (factor, load type) terms. E is Eh; wind and earthquake act both ways."""
    new = edition == "asce-7-22"
    if basis == "lrfd":
        yield ((1.4, "D"),)
        for roof, way in product(("Lr", "S", "R"), (1, -1)):
            principal, companion = (1.0, 0.3) if new and roof == "S" else (1.6, 0.5)
            yield (1.2, "D"), (1.6, "L"), (companion, roof)
            yield (1.2, "D"), (principal, roof), (1.0, "L")
            yield (1.2, "D"), (principal, roof), (0.5 * way, "W")
            yield (1.2, "D"), (way, "W"), (1.0, "L"), (companion, roof)
            yield (0.9, "D"), (way, "W")
            yield (1.2, "D"), (1.0, "Ev"), (way, "E"), (1.0, "L"), (0.15 if new else 0.2, "S")
            yield (0.9, "D"), (-1.0, "Ev"), (way, "E")
        return
    yield ((1.0, "D"),)
    yield (1.0, "D"), (1.0, "L")
    for roof, way in product(("Lr", "S", "R"), (1, -1)):
        scale = 0.7 if new and roof == "S" else 1.0
        yield (1.0, "D"), (scale, roof)
        yield (1.0, "D"), (0.75, "L"), (0.75 * scale, roof)
        yield (1.0, "D"), (0.6 * way, "W")
        yield (1.0, "D"), (0.75, "L"), (0.45 * way, "W"), (0.75 * scale, roof)
        yield (0.6, "D"), (0.6 * way, "W")
        yield (1.0, "D"), (0.7, "Ev"), (0.7 * way, "E")
        yield (1.0, "D"), (0.75, "L"), (0.525, "Ev"), (0.525 * way, "E"), (0.1 if new else 0.75, "S")
        yield (0.6, "D"), (-0.7, "Ev"), (0.7 * way, "E")


def _name(terms: Terms) -> str:
    text = " ".join(
        f"{'−' if factor < 0 else '+'} {number(abs(factor)) * (abs(factor) != 1)}{kind}"
        for factor, kind in terms
    )
    return text.removeprefix("+ ")


def _all_add_up(effects: list[list[float]]) -> bool:
    """Whether the effects are positive multiples of one another, so that leaving one out cannot govern."""
    shapes = {tuple(round(value / max(map(abs, effect)), 9) for value in effect) for effect in effects}
    return len(shapes) <= 1


def _combine(loads: dict[str, list[float]], basis: str, edition: str) -> Iterator[Case]:
    chosen: dict[Terms, None] = {}
    for recipe in _recipes(basis, edition):
        terms = tuple(term for term in recipe if term[1] in loads)
        chosen[terms] = None
        if not _all_add_up([[factor * value for value in loads[kind]] for factor, kind in terms]):
            # A variable load may be absent, which governs when it relieves the joint.
            variable = [term for term in terms if term[1] != "D"]
            for count in range(1, len(variable) + 1):
                for absent in combinations(variable, count):
                    chosen[tuple(term for term in terms if term not in absent)] = None
    for terms in chosen:
        if terms:
            yield Case(
                _name(terms), *(sum(factor * loads[kind][i] for factor, kind in terms) for i in range(4))
            )


def load_cases(connection: Connection) -> tuple[list[Case], str]:
    """The cases, and the reason if the loads with a type could not be combined."""
    cases = [_case(load, connection) for load in connection.loads if load.kind is None]
    totals: dict[str, list[float]] = {}
    for load in connection.loads:
        if load.kind is not None and any(effect := _case(load, connection)[1:]):
            if load.kind in totals and load.kind in ("W", "E"):
                return (
                    cases,
                    (
                        f"Two loads have the type {load.kind}; give one, and type the other's combinations as"
                        " cases."
                    ),
                )
            totals[load.kind] = [a + b for a, b in zip(totals.get(load.kind, [0.0] * 4), effect, strict=True)]
    totals = {kind: effect for kind, effect in totals.items() if any(effect)}
    if totals and connection.design_basis not in ("asd", "lrfd"):
        return cases, "ASCE 7 combinations are for ASD and LRFD only; enter factored load cases instead."
    typed = {case.name for case in cases}
    for case in _combine(totals, connection.design_basis, connection.combinations) if totals else ():
        cases.append(case._replace(name=f"{case.name} (ASCE 7)") if case.name in typed else case)
    return cases, ""
