"""Sets one printed expression as a textbook does, in marks that any toolkit can draw.

Lengths are in ems of the main text. x runs to the right, and y upward from the baseline.
"""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

Measure = Callable[[str], float]  # the width of a text, in ems

SCRIPT = 0.72  # the size of subscripts and exponents
_ASCENT, _DESCENT = 0.78, 0.22
_AXIS = 0.31  # the height of a minus sign, and so of a fraction's bar
_SIGN_GAP, _FACTOR_GAP = 0.24, 0.17
_UNBROKEN = 12.0  # a product narrower than this stays on one line
_TOKEN = re.compile(r"\^\{|[(),+−×/}]|[0-9.]+(?:e[-+]?[0-9]+)?|[^\s(),+−×/^_{}]+(?:_\{[^}]*\})?")
_FUNCTIONS = ("min", "max", "ln")


class Glyphs(NamedTuple):
    """Text that starts at (x, y). A tall bracket is drawn `stretch` times as high as its size."""

    x: float
    y: float
    text: str
    size: float = 1.0
    italic: bool = False
    stretch: float = 1.0
    muted: bool = False


Stroke = tuple[tuple[float, float], ...]


class Box(NamedTuple):
    """`strokes` are the fractions' bars and the root signs."""

    width: float
    ascent: float = 0.0
    descent: float = 0.0
    glyphs: tuple[Glyphs, ...] = ()
    strokes: tuple[Stroke, ...] = ()


class _Node(NamedTuple):
    op: str
    args: tuple["_Node", ...] = ()
    text: str = ""


def placed(parts: Iterable[tuple[float, float, Box]], width: float) -> Box:
    """Boxes at their (x, y), as one."""
    glyphs: list[Glyphs] = []
    strokes: list[Stroke] = []
    ascent = descent = 0.0
    for x, y, box in parts:
        ascent, descent = max(ascent, box.ascent + y), max(descent, box.descent - y)
        glyphs += [Glyphs(each[0] + x, each[1] + y, *each[2:]) for each in box.glyphs]
        strokes += [tuple((a + x, b + y) for a, b in each) for each in box.strokes]
    return Box(width, ascent, descent, tuple(glyphs), tuple(strokes))


def in_a_row(boxes: Iterable[Box]) -> Box:
    parts, x = [], 0.0
    for box in boxes:
        parts.append((x, 0.0, box))
        x += box.width
    return placed(parts, x)


def scaled(box: Box, k: float) -> Box:
    return Box(
        box.width * k,
        box.ascent * k,
        box.descent * k,
        tuple(Glyphs(each.x * k, each.y * k, each.text, each.size * k, *each[4:]) for each in box.glyphs),
        tuple(tuple((x * k, y * k) for x, y in each) for each in box.strokes),
    )


@lru_cache(maxsize=4096)
def words(text: str, measure: Measure, size: float = 1.0, gap: float = 0.0, muted: bool = False) -> Box:
    """Upright text, with `gap` on either side."""
    glyphs = Glyphs(gap, 0.0, text, size, muted=muted)
    return Box(measure(text) * size + 2 * gap, _ASCENT * size, _DESCENT * size, (glyphs,))


@lru_cache(maxsize=1024)
def _symbol(text: str, measure: Measure) -> Box:
    """Latin and small Greek letters are italic. Capital Greek, π and subscripts are upright."""
    name, _, subscript = text.removesuffix("}").partition("_{")
    glyphs, x = [], 0.0
    for upright, italic in re.findall("([Α-Ωπ]+)|([^Α-Ωπ]+)", name):
        glyphs.append(Glyphs(x, 0.0, upright or italic, italic=bool(italic)))
        x += measure(upright or italic)
    if not subscript:
        return Box(x + 0.04, _ASCENT, _DESCENT, tuple(glyphs))
    glyphs.append(Glyphs(x, -0.2, subscript, SCRIPT))
    return Box(x + SCRIPT * measure(subscript), _ASCENT, 0.3, tuple(glyphs))


class _Parser:
    """Reads what `worked.py` prints. Factors that stand side by side have the op " "."""

    def __init__(self, text: str) -> None:
        self.tokens = ["", *reversed(_TOKEN.findall(text))]

    def atom(self) -> _Node:
        token = self.tokens.pop()
        if token == "−":
            return _Node("negative", (self.power(),))
        if token != "(" and token not in (*_FUNCTIONS, "√"):
            return _Node("number" if token[0].isdigit() else "symbol", text=token)
        if token != "(":
            self.tokens.pop()
        args = [self.total()]
        while self.tokens.pop() == ",":
            args.append(self.total())
        return _Node(token, tuple(args))

    def power(self) -> _Node:
        node = self.atom()
        if self.tokens[-1] == "^{":
            self.tokens.pop()
            node = _Node("^", (node, self.total()))
            self.tokens.pop()
        return node

    def product(self) -> _Node:
        node, tokens = self.power(), self.tokens
        while tokens[-1] not in ("", "+", "−", ",", ")", "}"):
            node = _Node(tokens.pop() if tokens[-1] in "×/" else " ", (node, self.power()))
        return node

    def total(self) -> _Node:
        node = self.product()
        while self.tokens[-1] in ("+", "−"):
            node = _Node(self.tokens.pop(), (node, self.product()))
        return node


def _bare(node: _Node) -> _Node:
    return node.args[0] if node.op == "(" else node


def _bracketed(inside: list[Box], measure: Measure) -> list[Box]:
    ascent, descent = max(each.ascent for each in inside), max(each.descent for each in inside)
    if ascent + descent < 1.45:
        left, right = words("(", measure), words(")", measure)
    else:
        stretch = (ascent + descent) / 0.89  # a bracket's glyph runs from 0.13 below the line to 0.76 above
        left, right = (
            Box(
                measure(sign),
                ascent,
                descent,
                (Glyphs(0.0, 0.13 * stretch - descent, sign, 1.0, False, stretch),),
            )
            for sign in "()"
        )
    return _joined(_joined([left], inside), [right])


def _joined(first: list[Box], second: list[Box]) -> list[Box]:
    """With no break allowed where they meet."""
    return [*first[:-1], in_a_row((first[-1], second[0])), *second[1:]]


def _fraction(over: Box, under: Box) -> Box:
    width = max(over.width, under.width) + 0.5
    bar = Box(width, strokes=(((0.1, _AXIS), (width - 0.1, _AXIS)),))
    return placed(
        (
            ((width - over.width) / 2, _AXIS + 0.1 + over.descent, over),
            (0.0, 0.0, bar),
            ((width - under.width) / 2, _AXIS - 0.14 - under.ascent, under),
        ),
        width,
    )


def _root(inside: Box) -> Box:
    top, low, end = inside.ascent + 0.14, -inside.descent, inside.width + 0.85
    sign = ((0.05, low + 0.42), (0.2, low + 0.52), (0.4, low), (0.68, top), (end, top))
    return placed(((0.0, 0.0, Box(end, top + 0.06, strokes=(sign,))), (0.76, 0.0, inside)), end + 0.08)


def _set(node: _Node, measure: Measure, flat: bool = False) -> list[Box]:
    """Pieces between which a line may break. In an exponent, or a fraction within a fraction, `flat` keeps
    all on one line.
    """

    def whole(part: _Node) -> Box:
        pieces = _set(part, measure, flat)
        return pieces[0] if len(pieces) == 1 else in_a_row(pieces)

    op, args = node.op, node.args
    if op == "number":
        return [words(node.text, measure)]
    if op == "symbol":
        return [_symbol(node.text, measure)]
    if op == "negative":
        return [in_a_row((words("−", measure), whole(args[0])))]
    if op == "√":
        return [_root(whole(_bare(args[0])))]
    if op == "/" and not flat:
        over, under = (in_a_row(_set(each, measure, each.op == "/")) for each in map(_bare, args))
        return [_fraction(over, under)]
    if op == "^":
        base = whole(args[0])
        if args[0].op == "(" and _bare(args[0]).op == "/" and not flat:
            base = in_a_row(_bracketed([base], measure))
        exponent = scaled(in_a_row(_set(args[1], measure, True)), SCRIPT)
        parts = ((0.0, 0.0, base), (base.width + 0.03, base.ascent - 0.4, exponent))
        return [placed(parts, base.width + 0.03 + exponent.width)]
    if op == "(":
        inside = _set(args[0], measure, flat)
        return inside if args[0].op == "/" and not flat else _bracketed(inside, measure)
    if op in _FUNCTIONS:
        inside, comma = _set(args[0], measure, flat), words(", ", measure)
        for each in args[1:]:
            inside = _joined(inside, [comma]) + _set(each, measure, flat)
        return _joined([words(op, measure)], _bracketed(inside, measure))
    left, right = (_set(each, measure, flat) for each in args)
    if op == " ":
        return _joined(left, _joined([Box(_FACTOR_GAP)], right))
    right = _joined([words(op, measure, gap=0.0 if flat else _SIGN_GAP)], right)
    if op == "×" and left[-1].width + right[0].width < _UNBROKEN:
        return _joined(left, right)
    return left + right


@lru_cache(maxsize=4096)
def formula(text: str, measure: Measure, low: bool = False) -> tuple[Box, ...]:
    """A step's symbol, or its symbolic or substituted form, in pieces between which a line may break.

    With `low`, a form that is just one quantity over another stays on the line.
    """
    node = _Parser(text).total()
    if low and node.op == "/" and not any(each.args for each in node.args):
        over, under = (_set(each, measure)[0] for each in node.args)
        return (in_a_row((over, words("/", measure, gap=_FACTOR_GAP), under)),)
    return tuple(_set(node, measure))
