"""Equations that several codes and methods have in common."""

from boltgui.engine.part import Part
from boltgui.engine.strength import Factors, Strength
from boltgui.engine.tearing import Line, least_end_distance
from boltgui.engine.terms import Term, given, least, let
from boltgui.model.units import above, below

PER_BOLT_RULE = "Tear-out is the number of bolts times the least value of any of them."


def standard_hole_c(p: Part) -> Term:
    """Rogers and Hancock's gradated bearing factor, which AISI adopted for standard holes."""
    ratio = p.slenderness
    if below(ratio.value, 10):
        return given("C", 3.0, note=f"d/t = {ratio.value:.2f}, below 10")
    if above(ratio.value, 22):
        return given("C", 1.8, note=f"d/t = {ratio.value:.2f}, above 22")
    return let("C", 4 - 0.1 * (p.d / p.t), note="d/t from 10 to 22")


def large_hole_c(p: Part) -> Term:
    """Sheerah's bearing factor, which AISI adopted for oversized holes and short slots."""
    ratio = p.slenderness
    if below(ratio.value, 7):
        return given("C", 3.0, note=f"d/t = {ratio.value:.2f}, below 7")
    if above(ratio.value, 18):
        return given("C", 1.8, note=f"d/t = {ratio.value:.2f}, above 18")
    return let("C", 1 + 14 / (p.d / p.t), note="d/t from 7 to 18")


def canadian_c(p: Part) -> Term:
    """The bearing factor of CSA S136, 1989 and 1994."""
    ratio = p.slenderness
    if below(ratio.value, 10):
        return given("C", 3.0, note=f"d/t = {ratio.value:.2f}, below 10")
    if above(ratio.value, 15):
        return given("C", 2.0, note=f"d/t = {ratio.value:.2f}, above 15")
    return let("C", 30 * p.t / p.d, note="d/t from 10 to 15")


def bearing_strength(
    p: Part, clause: str, coefficient: Term | float, factors: Factors | None = None
) -> Strength:
    """A coefficient times d t Fu, per bolt."""
    nominal = p.nominal(coefficient * p.d * p.t * p.fu, "per bolt")
    return Strength("bearing", clause, nominal, factors or {}, per="bolt")


def end_shear_strength(
    p: Part, line: Line, clause: str, factors: Factors | None = None, over: float = 1
) -> Strength:
    """t e Fu per bolt, divided by `over`."""
    product = p.t * least_end_distance(p, line) * p.fu
    nominal = p.nominal(product if over == 1 else product / over, "per bolt")
    notes = (PER_BOLT_RULE,) if line.size > 1 else ()
    return Strength("end_shear", clause, nominal, factors or {}, per="bolt", assumptions=notes)


def net_section_strength(
    p: Part, clause: str, reduction: Term | None = None, factors: Factors | None = None
) -> Strength:
    """An Fu, times a stress reduction that is at most 1."""
    area = p.net_area if reduction is None else let("k_n", least(1, reduction)) * p.net_area
    return Strength("net_section", clause, p.nominal(area * p.fu), factors or {})


def gross_yield_strength(p: Part, clause: str, factors: Factors | None = None) -> Strength:
    return Strength("gross_yield", clause, p.nominal(p.gross_area * p.fy), factors or {})
