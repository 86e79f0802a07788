"""Arithmetic that remembers itself, so that one expression gives a value and its printed forms.

Values are computed at once, in mm, N and MPa. `boltgui.engine.maths.worked` prints them on demand.
A symbol's subscript follows an underscore: "F_u", "A_nv". A value may be an array of load cases.
"""

import math
from collections.abc import Iterable, Iterator
from functools import reduce
from typing import Any, TypeVar

from boltgui.model.record import Record
from boltgui.model.units import Dimension


class Term(Record, frozen=True, eq=False):
    value: float
    op: str
    args: tuple["Term", ...] = ()
    symbol: str = ""
    dimension: Dimension = "number"
    note: str = ""

    def __repr__(self) -> str:
        return f"Term({self.symbol or self.op}={self.value})"

    def __add__(self, other: "Operand") -> "Term":
        if not isinstance(other, Term):
            other = Term(other, "constant")
        return Term(self.value + other.value, "+", (self, other))

    def __sub__(self, other: "Operand") -> "Term":
        if not isinstance(other, Term):
            other = Term(other, "constant")
        return Term(self.value - other.value, "-", (self, other))

    def __mul__(self, other: "Operand") -> "Term":
        if not isinstance(other, Term):
            other = Term(other, "constant")
        return Term(self.value * other.value, "*", (self, other))

    def __truediv__(self, other: "Operand") -> "Term":
        if not isinstance(other, Term):
            other = Term(other, "constant")
        return Term(self.value / other.value, "/", (self, other))

    def __pow__(self, other: "Operand") -> "Term":
        if not isinstance(other, Term):
            other = Term(other, "constant")
        return Term(self.value**other.value, "^", (self, other))

    def __radd__(self, other: float) -> "Term":
        return term(other) + self

    def __rsub__(self, other: float) -> "Term":
        return term(other) - self

    def __rmul__(self, other: float) -> "Term":
        return Term(other * self.value, "*", (Term(other, "constant"), self))

    def __rtruediv__(self, other: float) -> "Term":
        return term(other) / self

    def called(self, symbol: str) -> "Term":
        """The same quantity under another code's symbol."""
        return Term(self.value, self.op, self.args, symbol, self.dimension, self.note)

    def walk(self) -> Iterator["Term"]:
        """Every term that this one rests on, operands first."""
        for each in self.args:
            yield from each.walk()
        yield self


Operand = Term | float
Number = TypeVar("Number", Term, float)  # for an expression that is also worked on bare numbers, for speed

PI = Term(math.pi, "constant", symbol="π")


def term(value: Operand) -> Term:
    return value if isinstance(value, Term) else Term(value, "constant")


def given(symbol: str, value: float, dimension: Dimension = "number", note: str = "") -> Term:
    """An input or a table value. With a `note` it is printed on a line of its own."""
    return Term(value, "given", (), symbol, dimension, note)


def let(symbol: str, expression: Operand, dimension: Dimension = "number", note: str = "") -> Term:
    """A named step of the calculation."""
    if not isinstance(expression, Term):
        expression = Term(expression, "constant")
    return Term(expression.value, "step", (expression,), symbol, dimension, note)


def total(operands: Iterable[Term]) -> Term:
    return reduce(Term.__add__, operands)


def fraction(numerator: int, denominator: int) -> Term:
    return term(numerator) / denominator


def _extreme(name: str, operands: tuple[Operand, ...]) -> Term:
    terms = tuple([each if isinstance(each, Term) else Term(each, "constant") for each in operands])
    found: Any = terms[0].value
    try:
        for each in terms[1:]:
            if each.value < found if name == "min" else each.value > found:
                found = each.value
    except ValueError:  # an operand holds many load cases
        import numpy

        found = reduce(numpy.minimum if name == "min" else numpy.maximum, [each.value for each in terms])
    return Term(found, name, terms)


def least(*operands: Operand) -> Term:
    return _extreme("min", operands) if len(operands) > 1 else term(operands[0])


def greatest(*operands: Operand) -> Term:
    return _extreme("max", operands)


def sqrt(operand: Operand) -> Term:
    operand = term(operand)
    return Term(operand.value**0.5, "√", (operand,))


def ln(operand: Term) -> Term:
    return Term(math.log(operand.value), "ln", (operand,))
