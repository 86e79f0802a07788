"""AISC 360-16 and its Manual: for a ply of 3/16 in or more under AISI S100, and for the codes that borrow.

AISC has no LSD. Those factors are CSA S16's, which takes a thick ply in Canada.
"""

from boltgui.engine.codes.equations import (
    bearing_strength,
    block_areas,
    block_strength,
    gross_yield_strength,
    least_clear_distance,
    per_bolt_tear_out,
    uneven_tension,
)
from boltgui.engine.geometry.blocks import Sizes
from boltgui.engine.geometry.facing import Line
from boltgui.engine.geometry.legs import Leg
from boltgui.engine.geometry.profiles import Section
from boltgui.engine.maths.terms import PI, Term, given, greatest, least, let, sqrt, term
from boltgui.engine.part import Part
from boltgui.engine.strength import Factors, Strength
from boltgui.model.units import INCH, KSI, above

RUPTURE: Factors = {"asd": 2.00, "lrfd": 0.75, "lsd": 0.75}
YIELD: Factors = {"asd": 1.67, "lrfd": 0.90, "lsd": 0.90}
SHEAR_YIELD: Factors = {"asd": 1.50, "lrfd": 1.00, "lsd": 0.90}
ALLOWANCE = given("δ", INCH / 16, "length", "allowance on each hole")
E = given("E", 29_000 * KSI, "stress")
K = given("K", 1.2, note="a plate that can sway at the bolts")
STOCKY = 25  # the KL/r up to which a plate yields
ELASTIC_COLUMN = 1.5**2  # the λc² above which it buckles elastically
ELASTIC_LATERAL = 1.9  # times E/Fy: the same for Lb h/t², in bending


def _coefficients(p: Part) -> tuple[float, float]:
    """For bearing and for tear-out."""
    if p.hole.kind == "long_slot" and not p.parallel:
        return 2.0, 1.0
    return (2.4, 1.2) if p.connection.deformation else (3.0, 1.5)


def bearing(p: Part) -> Strength:
    return bearing_strength(p, "AISC J3.10", _coefficients(p)[0], RUPTURE)


def tear_out(p: Part, line: Line) -> Strength:
    product = _coefficients(p)[1] * least_clear_distance(p, line) * p.t * p.fu
    return per_bolt_tear_out(p, line, "AISC J3.10", product, RUPTURE)


def net_section(p: Part) -> Strength:
    area = least(p.area_along(p.net_path) - p.across * ALLOWANCE * p.t, 0.85 * p.gross_area)
    return Strength("net_section", "AISC J4.1", p.nominal(p.fu * let("A_n", area, "area")), RUPTURE)


def block(p: Part, sizes: Sizes) -> Strength:
    return block_strength(
        p, block_areas(p, sizes, ALLOWANCE), uneven_tension(p, "U_bs"), "AISC J4.3", RUPTURE
    )


def gross_yield(p: Part, area: Term | None = None) -> Strength:
    return gross_yield_strength(p, "AISC J4.1", YIELD, area)


def net_depth(section: Section) -> Term:
    left = section.h - section.lost - len(section.holes) * ALLOWANCE if section.holes else section.h
    return let("h_n", left, "length")


def tension_rupture(p: Part, section: Section) -> Strength:
    area = let("A_n", least(net_depth(section), 0.85 * section.h) * p.t, "area")
    return Strength("section_rupture", "AISC J4.1", p.nominal(p.fu * area), RUPTURE)


def shear_yield(p: Part, section: Section) -> Strength:
    return Strength("section_yield", "AISC J4.2", p.nominal(0.6 * p.fy * section.h * p.t), SHEAR_YIELD)


def shear_rupture(p: Part, section: Section) -> Strength:
    return Strength("section_rupture", "AISC J4.2", p.nominal(0.6 * p.fu * net_depth(section) * p.t), RUPTURE)


def bending_yield(p: Part, section: Section) -> Strength:
    plastic = let("Z", p.t * section.h**2 / 4, "modulus")
    return Strength("section_yield", "AISC J4.5", p.nominal_moment(p.fy * plastic), YIELD)


def bending_rupture(p: Part, section: Section, *, thick: bool) -> Strength:
    modulus = section.net_plastic_modulus(ALLOWANCE.value if thick else 0.0) * p.t.value
    net = given("Z_net", modulus, "modulus", "plastic modulus through the holes")
    return Strength("section_rupture", "AISC J4.5", p.nominal_moment(p.fu * net), RUPTURE)


def squashing(p: Part, area: Term | None = None) -> Strength:
    return gross_yield_strength(p, "AISC J4.4", YIELD, area)


def slenderness(p: Part, length: Term) -> Term:
    return let("λ", K * length / (p.t / sqrt(12)), note="KL/r")


def column_stress(p: Part, ratio: Term, modulus: Term) -> Term:
    """The column curve of Chapter E, which is also that of AISI S100-16 E2."""
    squared = let("Λ", p.fy / let("F_e", PI**2 * modulus / ratio**2, "stress"), note="λc²")
    stress = 0.877 * p.fy / squared if above(squared.value, ELASTIC_COLUMN) else term(0.658) ** squared * p.fy
    return let("F_n", stress, "stress")


def column(p: Part, width: Term, length: Term) -> Strength:
    ratio = slenderness(p, length)
    stocky = let("F_n", p.fy, "stress", f"KL/r = {ratio.value:.1f}, at most {STOCKY}")
    stress = column_stress(p, ratio, E) if above(ratio.value, STOCKY) else stocky
    return Strength("buckling", "AISC J4.4", p.nominal(stress * width * p.t), YIELD)


def lateral_buckling(p: Part, h: Term, length: Term, *, thick: bool) -> Strength:
    """With Cb = 1. A thin sheet stops at first yield."""
    first_yield = let("M_y", p.fy * p.t * h**2 / 6, "moment")
    q = let("q", length * h / p.t**2)
    if above(q.value, ELASTIC_LATERAL * E.value / p.fy.value):
        share = 1.9 * E / (q * p.fy)
    else:
        share = least(1.52 - 0.274 * q * p.fy / E, 1.5 if thick else 1)
    return Strength("buckling", "AISC F11", p.nominal_moment(share * first_yield), YIELD)


def leg_moment(p: Part, leg: Leg) -> Strength:
    """Of the length of leg that one bolt has, at its heel. Manual Part 9."""
    length = given("p", leg.length, "length", "length of leg for each bolt")
    return Strength("leg_bending", "AISC Manual 9", p.nominal_moment(p.fu * length * p.t**2 / 4), YIELD)


def prying_levers(p: Part, leg: Leg) -> tuple[Term, Term, Term]:
    """b', a' and delta."""
    b = given("b", leg.lever, "length", "bolt to the middle of the other leg")
    toe = least(given("a", leg.toe, "length", "bolt to the toe"), 1.25 * b)
    hole = given(p.notation.dh, p.hole.extent(p.sheet.axis), "length")
    left = greatest(1 - hole / given("p", leg.length, "length"), 0)
    return let("b′", b - p.d / 2, "length"), let("a′", toe + p.d / 2, "length"), let("δ_p", left)
