"""Prints a term as a reviewer reads it: symbols, then numbers, then the result.

Printed text marks subscripts and superscripts as F_{u} and d^{2}.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from boltgui.engine.maths.terms import Term
from boltgui.model.units import Dimension, Units, number, quantity, ratio_text, unit_size

_PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}


class Step(NamedTuple):
    """One printed line. A table value has no `symbolic` or `substituted` form."""

    symbol: str
    symbolic: str
    substituted: str
    result: str
    note: str

    @property
    def equation(self) -> str:
        parts = (self.symbol, self.symbolic, self.substituted, self.result)
        return " = ".join(dict.fromkeys(part for part in parts if part))

    @property
    def value(self) -> str:
        """The result, in its last unit alone."""
        return self.result.rpartition(" = ")[2]


Sections = Sequence[tuple[str, list[Step]]]  # a calculation's parts, each with its heading


def plain(text: str) -> str:
    """Printed text on one line, as it would be typed into a calculator."""
    return re.sub(r"\^\{(.*?)\}", r"^(\1)", re.sub(r"_\{(.*?)\}", r"\1", text))


def printed_symbol(symbol: str) -> str:
    name, _, subscript = symbol.partition("_")
    return f"{name}_{{{subscript}}}" if subscript else name


def _symbol(term: Term) -> str:
    return printed_symbol(term.symbol)


def _digits(term: Term) -> int:
    """An input with a unit keeps a fifth digit, so that 13/32 in prints whole."""
    return 4 if term.args or term.dimension == "number" else 5


def _leaves(term: Term) -> Iterator[Term]:
    if term.op in ("given", "step", "constant"):
        yield term
    else:
        for each in term.args:
            yield from _leaves(each)


def _print(term: Term, leaf: Callable[[Term], str], times: str) -> str:
    if term.op == "constant":
        return term.symbol or number(term.value, 6)
    if not term.args or term.op == "step":
        return leaf(term)
    texts = [_print(each, leaf, times) for each in term.args]
    if term.op not in _PRECEDENCE:
        return f"{term.op}({', '.join(texts)})"
    rank = _PRECEDENCE[term.op]
    (left, right), (left_term, right_term) = texts, term.args
    left_rank, right_rank = _PRECEDENCE.get(left_term.op, 4), _PRECEDENCE.get(right_term.op, 4)
    if left_rank < rank or (left_term.op, term.op) in (("/", "*"), ("/", "/"), ("^", "^")):
        left = f"({left})"
    if term.op == "^":
        return f"{left}^{{{right.replace(' / ', '/')}}}"
    if right_rank < rank or (right_rank == rank and (term.op in "-/" or right_term.op == "/")):
        right = f"({right})"
    sign = {"+": " + ", "-": " − ", "/": " / ", "*": " × " if right[0].isdigit() else times}[term.op]
    return f"{left}{sign}{right}"


def _step(term: Term, units: Units, is_ratio: bool) -> Step:
    result = quantity(term.value, term.dimension, units, _digits(term))
    if not term.args or term.args[0].op == "constant":
        return Step(_symbol(term), "", "", result, term.note)
    expression = term.args[0]
    # MPa times mm² gives N, so in SI an equation with a stress works in N; any other in kN and kN-mm.
    dimensions = {term.dimension, *(each.dimension for each in _leaves(expression))}
    in_newtons = units == "si" and "stress" in dimensions
    moments_alone = dimensions <= {"moment", "number"}

    def size(dimension: Dimension) -> float:
        if units == "si" and dimension in ("force", "moment") and not moments_alone:
            return 1.0 if in_newtons else 1e3
        return unit_size(dimension, units)

    def figure(leaf: Term) -> str:
        text = number(leaf.value / size(leaf.dimension), _digits(leaf))
        return f"(−{text[1:]})" if text[0] == "-" else text

    if in_newtons and term.dimension == "force":
        result = f"{number(term.value)} N = {result}"
    elif units == "si" and term.dimension == "moment" and not moments_alone:
        result = f"{number(term.value / size('moment'))} {'N' if in_newtons else 'kN'}-mm = {result}"
    elif is_ratio and term.value < 1000:
        result = ratio_text(term.value)
    symbolic, substituted = _print(expression, _symbol, " "), _print(expression, figure, " × ")
    if not expression.args or expression.op == "step":
        substituted = ""
    return Step(_symbol(term), symbolic, substituted, result.replace("-", "−", term.value < 0), term.note)


def _is_one(term: Term) -> bool:
    """A count of bolts, lines, planes or sheets that is 1."""
    return term.op == "given" and term.symbol.partition("_")[0] == "n" and term.value == 1


class _Tidier:
    """Gathers the `steps` of the terms that it tidies."""

    def __init__(self, wanted: list[Term], units: Units, ratio: Term | None) -> None:
        self.wanted, self.units, self.ratio = wanted, units, ratio
        self.seen: dict[int, Term] = {}
        self.first: dict[int, Term] = {}
        self.steps: dict[Step, None] = {}

    def tidy(self, term: Term) -> Term:
        if not term.args and not term.note:
            return term
        if id(term) in self.seen:
            return self.seen[id(term)]
        if term.op in ("*", "/") and _is_one(term.args[1]):
            found = self.tidy(term.args[0])
        elif term.op == "*" and _is_one(term.args[0]):
            found = self.tidy(term.args[1])
        elif term.op == "step" and id(term.args) in self.first and term not in self.wanted:
            found = self.first[id(term.args)]
        else:
            args = tuple(map(self.tidy, term.args))
            found = Term(term.value, term.op, args, term.symbol, term.dimension, term.note)
            if term.op == "step":
                self.first.setdefault(id(term.args), found)
            idle = term is self.ratio and term.value == 0 and args and args[0].op == "/"
            if (term.op == "step" or term.note) and not idle:
                self.steps[_step(found, self.units, term is self.ratio)] = None
        self.seen[id(term)] = found
        return found


def work(*terms: Term, units: Units, ratio: Term | None = None) -> list[Step]:
    """The lines that lead to `terms`, each once. `ratio` is printed last, and as a ratio.

    A factor that is a count of 1 is left out, as is the ratio of no load. A step that has two names
    keeps its first.
    """
    tidier = _Tidier([each for each in (*terms, ratio) if each], units, ratio)
    for each in tidier.wanted:
        tidier.tidy(each)
    return list(tidier.steps)
