"""Arithmetic that remembers itself, so that one expression gives a value and its printed forms.

Values are computed at once, in mm, N and MPa. `boltgui.engine.maths.worked` prints them on demand.
A symbol's subscript follows an underscore: "F_u", "A_nv". A value may be an array of load cases.
"""

import math
import operator
from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from typing import Any, TypeVar

from boltgui.model.units import Dimension

_blank = object.__new__  # a check makes thousands of terms, and going through __init__ takes twice as long


def _operator(op: str, work: Callable[[float, float], float]) -> Callable[["Term", "Operand"], "Term"]:
    def apply(left: "Term", right: "Operand") -> "Term":
        if not isinstance(right, Term):
            right = _constant(right)
        new = _blank(Term)
        new.value, new.op, new.args = work(left.value, right.value), op, (left, right)
        new.symbol, new.dimension, new.note = "", "number", ""
        return new

    return apply


class Term:
    __slots__ = ("args", "dimension", "note", "op", "symbol", "value")

    def __init__(
        self,
        value: float,
        op: str,
        args: tuple["Term", ...] = (),
        symbol: str = "",
        dimension: Dimension = "number",
        note: str = "",
    ) -> None:
        self.value = value
        self.op = op
        self.args = args
        self.symbol = symbol
        self.dimension = dimension
        self.note = note

    def __repr__(self) -> str:
        return f"Term({self.symbol or self.op}={self.value})"

    __add__ = _operator("+", operator.add)
    __sub__ = _operator("-", operator.sub)
    __mul__ = _operator("*", operator.mul)
    __truediv__ = _operator("/", operator.truediv)
    __pow__ = _operator("^", operator.pow)

    def __radd__(self, other: float) -> "Term":
        return term(other) + self

    def __rsub__(self, other: float) -> "Term":
        return term(other) - self

    def __rmul__(self, other: float) -> "Term":
        return Term.__mul__(_constant(other), self)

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


def _constant(value: float) -> Term:
    new = _blank(Term)
    new.value, new.op, new.args = value, "constant", ()
    new.symbol, new.dimension, new.note = "", "number", ""
    return new


def term(value: Operand) -> Term:
    return value if isinstance(value, Term) else _constant(value)


def given(symbol: str, value: float, dimension: Dimension = "number", note: str = "") -> Term:
    """An input or a table value. With a `note` it is printed on a line of its own."""
    new = _blank(Term)
    new.value, new.op, new.args = value, "given", ()
    new.symbol, new.dimension, new.note = symbol, dimension, note
    return new


def let(symbol: str, expression: Operand, dimension: Dimension = "number", note: str = "") -> Term:
    """A named step of the calculation."""
    if not isinstance(expression, Term):
        expression = _constant(expression)
    new = _blank(Term)
    new.value, new.op, new.args = expression.value, "step", (expression,)
    new.symbol, new.dimension, new.note = symbol, dimension, note
    return new


def total(operands: Iterable[Term]) -> Term:
    return reduce(Term.__add__, operands)


def fraction(numerator: int, denominator: int) -> Term:
    return term(numerator) / denominator


def _extreme(name: str, operands: tuple[Operand, ...]) -> Term:
    terms: tuple[Term, ...] = ()
    values: list[Any] = []
    for each in operands:
        each = each if isinstance(each, Term) else _constant(each)
        terms += (each,)
        values.append(each.value)
    try:
        return Term(min(values) if name == "min" else max(values), name, terms)
    except ValueError:  # an operand holds many load cases
        import numpy

        return Term(reduce(numpy.minimum if name == "min" else numpy.maximum, values), name, terms)


def least(*operands: Operand) -> Term:
    return _extreme("min", operands) if len(operands) > 1 else term(operands[0])


def greatest(*operands: Operand) -> Term:
    return _extreme("max", operands)


def sqrt(operand: Operand) -> Term:
    operand = term(operand)
    return Term(operand.value**0.5, "√", (operand,))


def ln(operand: Term) -> Term:
    return Term(math.log(operand.value), "ln", (operand,))
