"""Worked equations and notes as rich text. Everything is escaped here."""

import re
from collections.abc import Collection, Iterable
from html import escape

from boltgui.engine.codes.provenance import SOURCE_NAMES, Provision
from boltgui.engine.maths.worked import Step, runs
from boltgui.engine.research.methods.base import Method
from boltgui.engine.result import Check, of_screws
from boltgui.model.connection import Connection
from boltgui.model.fields import FIELDS
from boltgui.report.wording import DAGGER
from boltgui.ui.theme import SYMBOLS, colours

_TAGS = {"base": "{}", "sub": "<sub>{}</sub>", "super": "<sup>{}</sup>"}


def paragraph(text: str, colour: str = "", lead: str = "") -> str:
    """`lead` is set in bold and `colour`; without it the whole text takes the colour."""
    tint = f"color:{colour};" * bool(colour)
    if lead:
        return f'<p style="margin:3px 0"><b style="{tint}">{escape(lead)}</b> {escape(text)}</p>'
    return f'<p style="margin:3px 0;{tint}">{escape(text)}</p>'


def flagged(level: str, text: str, title: str = "") -> str:
    return paragraph(text, colours().status(level), f"{SYMBOLS[level]} {title}".rstrip())


def message(level: str, text: str) -> str:
    """A column that it names in brackets, as in "(length_1)", becomes a link whose target is that key."""

    html = flagged(level, text)
    for key in filter(FIELDS.__contains__, re.findall(r"\((\w+)\)", text)):
        title = escape(FIELDS[key].title)
        link = f'<a href="{key}" style="color:{colours().accent}">{title.replace(" ", "&nbsp;")}</a>'
        html = html.replace(f"{title} ({key})", link).replace(f"({key})", f"({link})")
    return html


def steps(lines: Iterable[Step]) -> str:
    parts = []
    for step in lines:
        equation = "".join(_TAGS[level].format(escape(piece)) for piece, level in runs(step.equation))
        note = f' <span style="color:{colours().muted}">&nbsp;{escape(step.note)}</span>' * bool(step.note)
        parts.append(f'<p style="margin:2px 0 2px 12px;text-indent:-12px">{equation}{note}</p>')
    return "".join(parts)


def reference(check: Check) -> str:
    """What stands above a check's calculation."""
    scope = {"connection": "whole connection", "bolt": "worst bolt", "line": "worst line of bolts"}[
        check.scope
    ]
    scope = of_screws(scope) if check.screwed else scope
    parts = [
        paragraph(
            " · ".join(filter(None, (check.strength.clause, f"case {check.case}", scope))), colours().muted
        )
    ]
    parts += [message("incomplete", check.gap)] * bool(check.gap) + [
        flagged("warning", check.entered)
    ] * bool(check.entered)
    if any("†" in each.strength.clause for each in check.components):
        parts.append(paragraph(DAGGER, colours().muted))
    return "".join(parts)


def provisions(connection: Connection, used: Collection[Provision]) -> str:
    """The weakly sourced values and the rational rules that one joint's checks used."""
    lead = (
        "The provisions were read in the standard's 2016 text, without its supplements."
        if connection.code == "aisi-s100-16"
        else "The provisions were taken from secondary sources; confirm them against the printed standard."
    )
    lead += (
        " This joint uses these weakly sourced values and rational rules (Edit › Confirm provisions):"
        if used
        else " This joint uses no weakly sourced value and no rational rule."
    )
    return paragraph(lead, colours().muted) + "".join(
        paragraph(
            f"{each.title} ({each.clause}). {each.value}.", colours().caution, f"{SOURCE_NAMES[each.source]}:"
        )
        for each in used
    )


def sourcing(method: Method) -> str:
    return "".join(
        paragraph(text, colours().caution, "One source:" if mark else "No source:")
        for mark, text in method.sourcing
    )
