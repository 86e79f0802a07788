"""The AISI Specification of 1986 with the 1989 addendum, as Carril, LaBoube and Yu give it."""

from collections.abc import Iterator

from boltgui.engine.codes.equations import bearing_strength, net_section_strength
from boltgui.engine.maths.terms import Term, given
from boltgui.engine.part import Part
from boltgui.engine.research.methods.base import (
    Method,
    flat_sheet_limit,
    standard_hole_limit,
    thickness_limit,
)
from boltgui.engine.research.methods.citations import CARRIL
from boltgui.engine.strength import Strength
from boltgui.model.units import INCH, below


def bearing_coefficient(p: Part, ductile_ratio: float) -> Term:
    """The bearing stress over Fu. The 1996 edition keeps the table and lowers `ductile_ratio`."""
    if not p.inner:
        return (
            given("C", 3.00, note="both washers")
            if p.washered
            else given("C", 2.22, note="one washer or none")
        )
    if p.washered and not below(p.fu.value / p.fy.value, ductile_ratio):
        return given("C", 3.33, note=f"inner sheet, both washers, Fu/Fy at least {ductile_ratio}")
    return given("C", 3.00, note="inner sheet")


def table_limits(p: Part, ductile_ratio: float) -> Iterator[str]:
    yield from standard_hole_limit(p)
    yield from thickness_limit(p, (0.024 if p.washered else 0.036) * INCH, 3 / 16 * INCH, open_top=True)
    if not p.washered and below(p.fu.value / p.fy.value, ductile_ratio):
        yield f"Fu/Fy is below {ductile_ratio} without washers"
    yield from flat_sheet_limit(p)


def stress_reduction(p: Part) -> Term:
    """Ft over Fu on the net section."""
    r = p.share
    return 1.0 - 0.9 * r + 3 * r * p.d / p.strip if p.washered else 1.0 - r + 2.5 * r * p.d / p.strip


def net_section(p: Part) -> Strength:
    omega = 2.0 if p.washered and p.sheet.role != "single" else 2.22
    return net_section_strength(p, "E3.2", stress_reduction(p), {"asd": omega})


def section_yield(p: Part) -> Strength:
    """This edition yields the net section, not the gross one."""
    return Strength("gross_yield", "C2", p.nominal(p.net_area * p.fy, "on the net section"), {"asd": 1.67})


METHOD = Method(
    id="aisi-1986",
    name="AISI 1986",
    citation=f"AISI Specification, 1986 with the 1989 addendum, as given by {CARRIL}",
    range=(
        "Standard holes, flat sheet; t from 0.024 in with washers or 0.036 in without, below 3/16 in; Fu/Fy"
        " at least 1.15 without washers."
    ),
    equations={
        "bearing": lambda p: bearing_strength(p, "E3.3", bearing_coefficient(p, 1.15)),
        "net_section": net_section,
        "gross_yield": section_yield,
    },
    limits=lambda p: table_limits(p, 1.15),
)
