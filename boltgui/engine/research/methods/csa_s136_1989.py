"""CSA S136-M89, as Carril, LaBoube and Yu give it, without factors."""

from collections.abc import Iterator

from boltgui.engine.codes.equations import canadian_c, gross_yield_strength, net_section_strength
from boltgui.engine.maths.terms import given, least, let
from boltgui.engine.part import Part
from boltgui.engine.research.methods.base import Method, flat_sheet_limit, standard_hole_limit
from boltgui.engine.research.methods.citations import CARRIL
from boltgui.engine.strength import Strength
from boltgui.model.units import below


def bearing(p: Part) -> Strength:
    """The lesser of the bolts' sum, reduced for close spacing, and the group rule."""
    full = let("C_d", canadian_c(p) * p.d, "length")
    e = let("e′", least(p.e, full), "length")
    total = p.n * e * p.t * p.fu
    if p.n.value == 1:
        return Strength("bearing", "7.3.5", p.nominal(total))
    spacing = given("s_min", p.body.closest, "length")
    if below(spacing.value, full.value):
        total = total * (spacing / full)
    length = e
    if p.gauge:
        length = length + (p.across - 1) * (given("g", p.gauge, "length") - p.dh)
    if (line := p.end_line) and line.spacing:
        hole = given("d_h", line.hole_along, "length")
        length = length + (p.along - 1) * (given("p", line.spacing, "length") - hole)
    summed, group = (
        let("B_a", total, "force", "sum of the bolts"),
        let("B_b", p.t * length * p.fu, "force", "group"),
    )
    return Strength("bearing", "7.3.5", p.nominal(least(summed, group)))


def limits(p: Part) -> Iterator[str]:
    yield from standard_hole_limit(p)
    if p.body.closest and below(p.body.closest, 2.5 * p.d.value):
        yield "the spacing is below 2.5d"
    yield from flat_sheet_limit(p)


METHOD = Method(
    id="csa-s136-1989",
    name="CSA S136-M89",
    citation=f"CSA S136-M89, as given by {CARRIL}",
    range="Standard holes in flat sheet, at least 2.5d apart.",
    equations={
        "bearing": bearing,
        "net_section": lambda p: net_section_strength(p, "6.3.1"),
        "gross_yield": lambda p: gross_yield_strength(p, "6.3.1"),
    },
    limits=limits,
)
