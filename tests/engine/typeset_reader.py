"""Reads set mathematics back as a person does: from where the glyphs, the bars and the root signs lie."""

import math
from functools import cache

from boltgui.engine.maths.formula import formula, in_a_row

_NAMES = {"min": min, "max": max, "sqrt": math.sqrt, "ln": math.log, "pi": math.pi}


def measure(text):
    return 0.6 * len(text)


def read(glyphs, strokes):
    """Python source. The widest bar or root is the outermost, and takes all that lies within its span."""
    items, glyphs = [], list(glyphs)
    strokes = sorted(strokes, key=lambda each: each[0][0] - each[-1][0])
    size = max(each.size for each in glyphs)
    while strokes:
        stroke, *strokes = strokes
        left, (right, level) = stroke[0][0], stroke[-1]
        inner = [each for each in glyphs if left <= each.x < right]
        lines = [each for each in strokes if left <= each[0][0] < right]
        glyphs = [each for each in glyphs if each not in inner]
        strokes = [each for each in strokes if each not in lines]
        if len(stroke) > 2:
            assert all(each.y < level for each in inner)
            text = f"sqrt({read(inner, lines)})"
        else:
            over, under = (
                read(
                    [each for each in inner if (each.y > level) == up],
                    [each for each in lines if (each[0][1] > level) == up],
                )
                for up in (True, False)
            )
            text = f"(({over})/({under}))"
        items.append((left, text, max(each.size for each in inner)))
    items += [(each.x, each.text, each.size) for each in glyphs]
    source, raised = "", False
    for _, text, own in sorted(items):
        small = own < 0.9 * size
        source += "**(" * (small and not raised) + ")" * (raised and not small) + text
        raised = small
    return source + ")" * raised


@cache
def evaluate(printed):
    """Sets the expression, reads the marks, and leaves the rest to Python's own parser."""
    box = in_a_row(formula(printed, measure))
    source = read(box.glyphs, box.strokes)
    for sign, python in (("×", "*"), ("−", "-"), ("π", "pi")):
        source = source.replace(sign, python)
    return eval(source, {"__builtins__": {}, **_NAMES})
