"""A joint's strengths under its code, with entered values applied, computed once for all load cases."""

import math
from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any, TypeVar

from boltgui.engine.codes.base import Code
from boltgui.engine.geometry.facing import AHEAD, Others, Path
from boltgui.engine.maths.terms import Term, given
from boltgui.engine.part import Part
from boltgui.engine.strength import ENTER, PER_SHEET, Strength, factor_name
from boltgui.model.connection import BASIS_NAMES, Basis, Override
from boltgui.model.fields import FIELDS
from boltgui.model.joint import Joint
from boltgui.model.node import apart_from_place
from boltgui.model.record import Record
from boltgui.model.units import number, unit_size

T = TypeVar("T")

OFF_AXIS = (
    "An entered strength is for a load along the ply. In other directions it counts only if it is lower."
)


class Rated(Record, frozen=True):
    """A strength with its factor applied.

    `value` is infinite where none is `known`, so that it limits nothing.
    """

    strength: Strength
    basis: Basis
    value: float
    known: bool

    @property
    def available(self) -> Term | None:
        """Worked out, for the few that are shown."""
        return self.strength.available(self.basis)

    def on(self, path: Path) -> "Rated":
        return Rated(self.strength.on(path), self.basis, self.value, self.known)


def whole_connection(strength: Strength, ply: Part) -> Strength:
    """One sheet's strength under a concentric load, summed over its bolts and over a pair of outer sheets."""
    if strength.per == "connection":
        return strength.times(ply.layers)
    return strength.times(ply.n if strength.per == "bolt" else ply.across, ply.layers)


def _alike(first: Part, second: Part) -> bool:
    """Whether every strength of one ply is also the other's."""
    a, b = first.sheet, second.sheet
    return (
        (a.role, a.shape, a.t, a.material, a.coped, a.washer, a.length, a.width)
        == (b.role, b.shape, b.t, b.material, b.coped, b.washer, b.length, b.width)
        and not (a.profile or first.connection.overrides)
        and first.body is second.body
    )


def _off_axis(entry: Override, ply: Part) -> bool:
    """A tear runs toward the ply's end, and a section or a column toward its first support."""
    if entry.limit_state in ("end_shear", "block_shear"):
        return ply.direction != AHEAD
    return entry.limit_state in PER_SHEET and ply.direction != ply.body.supports[0].direction


@lru_cache(maxsize=64)
def _token(inputs: Hashable) -> object:
    """Stands for a member's inputs, which are slow to compare."""
    return object()


@lru_cache(maxsize=1024)
def _kept(*key: Hashable) -> list[Any]:
    """Empty until the value is put in it."""
    return []


class Capacities:
    """`others` are the other members' holes, for the ply that is a node's plate."""

    def __init__(self, joint: Joint, code: Code, others: Others | None = None) -> None:
        self.joint, self.code = joint, code
        self.basis = joint.connection.design_basis
        self.parts = [
            Part(joint, each, code.notation, others if each.outlined else None) for each in joint.sheets
        ]
        self.has_gaps = False
        self.used_overrides: set[Override] = set()
        self._overrides = joint.connection.overrides
        first: dict[Hashable, Any] = {}
        self._known = first, first if _alike(*self.parts) else {}
        # Through an entered value, a screw or a purlin lap, one ply can depend on the other's outline.
        connection = joint.connection
        plain = connection.node and not (connection.overrides or connection.screw or connection.lap)
        self._member = _token(apart_from_place(connection)) if plain else None

    def once(self, find: Callable[..., T], ply: Part, *arguments: Hashable) -> T:
        """`find(self, ply, *arguments)`, which must not depend on the load case."""
        known, key = self._known[ply.index], (find, ply.facing, ply.parallel, ply.element, arguments)
        found: T = known.get(key, known)
        if found is known:
            found = known[key] = find(self, ply, *arguments)
        return found

    def anywhere(self, find: Callable[[], T], *key: Hashable) -> T:
        """`find()`, which must depend on no more than `key` and the inputs of a node's member, apart from its
        place and the plate's outline. It is kept from one check to the next.
        """
        if self._member is None:
            return find()
        if kept := _kept(self._member, *key):
            found: T = kept[0]
            return found
        found = find()
        kept += [found] * (not self.has_gaps)  # a later check must meet a gap for itself
        return found

    def rated(self, strength: Strength) -> Rated:
        value = strength.available_value(self.basis)
        return Rated(strength, self.basis, math.inf if value is None else value, value is not None)

    def _entered(self, strength: Strength, entry: Override, ply: Part, in_line: float) -> Strength:
        what, value = [], (entry.nominal or 0.0) * unit_size("force", ply.units)
        own = strength.nominal.value / (in_line if strength.per == "line" else 1) if strength.nominal else 0.0
        if entry.nominal is not None and 0 < own < value and _off_axis(entry, ply):
            strength = strength.assuming(OFF_AXIS)
        elif entry.nominal is not None:
            per_sheet = entry.limit_state in PER_SHEET
            note = f"entered, per {'sheet' if per_sheet else 'bolt'}"
            nominal = given(ply.notation.nominal, value, "force", note)
            per: Any = "connection" if per_sheet else "bolt"
            strength = strength._replace(nominal=nominal, per=per, gap="", design=None, assumptions=())
            what.append("nominal strength")
        if entry.factor is not None and entry.basis == self.basis:
            strength = strength._replace(factors={self.basis: entry.factor}, design=None)
            what.append(f"{factor_name(self.basis)} = {number(entry.factor)}")
        if not what:
            return strength
        self.used_overrides.add(entry)
        if edited := ply.connection.edited_since(entry):
            names = ", ".join(FIELDS[key].title.lower() if key in FIELDS else key for key in edited)
            gap = f"the entered value is stale, after a change of {names}; confirm it under Entered values"
            strength = strength._replace(gap=gap)
        text = f"{' and '.join(what)} entered by the engineer: {entry.reason}"
        return strength._replace(entered="; ".join(filter(None, (strength.entered, text))))

    def settled(
        self, strength: Strength, ply: Part, *, enterable: bool = True, in_line: float = 1
    ) -> Strength:
        """With the engineer's entries applied, and what is still missing named.

        `in_line` is the number of bolts in a strength that is for a line of them.
        """
        for entry in self._overrides if enterable else ():
            of_bolt = strength.limit_state in ("bolt_shear", "bolt_tension", "screw_bearing")
            if entry.limit_state == strength.limit_state and (
                of_bolt or entry.ply in (None, ply.sheet.number)
            ):
                strength = self._entered(strength, entry, ply, in_line)
        if (nominal := strength.nominal) and nominal.value <= 0:
            gap = "the equation gives no strength for this geometry"
            strength = strength._replace(nominal=None, design=None, gap=gap)
        elif not strength.gap:
            if self.basis in strength.factors:
                return strength
            factor = f"{BASIS_NAMES[self.basis]} factor" if ply.connection.family == "astm" else "factor"
            strength = strength._replace(gap=f"our sources give no {factor} for it; {ENTER}")
        self.has_gaps = True
        return strength

    def of(self, equation: Callable[..., Strength], ply: Part, *arguments: Hashable) -> Strength:
        """One of the code's equations, for one sheet."""
        return self.once(_settled, ply, equation, *arguments)


def _settled(
    capacities: Capacities, ply: Part, equation: Callable[..., Strength], *arguments: object
) -> Strength:
    return capacities.settled(equation(ply, *arguments), ply)
