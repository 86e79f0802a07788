"""What there is to draw of a result, the whole drawing of it, and its fit to a frame."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from boltgui.drawing import captions
from boltgui.drawing.captions import Phrase
from boltgui.drawing.cross_sections import cross_sections, long_section
from boltgui.drawing.node import NodePlan
from boltgui.drawing.part import draw_part, plate_part
from boltgui.drawing.plan import Plan
from boltgui.drawing.polygons import Box, X, Y, overlaps, square
from boltgui.drawing.shapes import Round, Shape, bounds, rectangle
from boltgui.engine.result import BoltForces, NodeResult, Result
from boltgui.engine.verdicts import Check, severest
from boltgui.model.joint import Joint
from boltgui.model.node import Node
from boltgui.model.outline import span


class Subject(NamedTuple):
    """What is drawn: the joint, the fields that break a rule, one load case and one failure path.

    The views "node" and "plate" draw `node`. There, `selected` is a member's mark, or "" for the plate, and
    `joint` and `forces` are the selected member's, or else those of the first.
    """

    joint: Joint
    broken: set[str]
    forces: BoltForces | None = None
    check: Check | None = None
    view: Literal["joint", "node", "plate"] = "joint"
    node: NodeResult | None = None
    selected: str | None = None


class Fitted(NamedTuple):
    """`scale` is frame units to the mm."""

    shapes: list[Shape]
    box: Box
    scale: float


def detail_subject(result: Result, check: Check | None = None) -> Subject | None:
    """One connection by itself, in the case of `check` or else the governing case.

    None if it is unbuildable.
    """
    if result.joint is None:
        return None
    shown = check or result.governing
    broken = {rule.field for rule in result.rules if rule.status == "fail"}
    return Subject(result.joint, broken, result.forces_in(shown.case if shown else None), check)


def subject(result: Result, check: Check | None = None) -> Subject | None:
    """A connection or, for a member of a node, the node with that member selected.

    `check` is one of the member's, or one of the plate's.
    """
    what = detail_subject(result, check)
    if what and result.node and result.node.node:
        broken = what.broken | {rule.field for rule in result.node.rules if rule.status == "fail"}
        return what._replace(broken=broken, view="node", node=result.node, selected=result.connection.mark)
    return what


def node_subject(node: NodeResult, check: Check | None = None, *, picked: bool = False) -> Subject | None:
    """The node alone, with one of its plate's checks. `picked` highlights the plate."""
    if node.node is None:
        return None
    shown = check or severest(filter(None, (each.governing for each in (node, *node.members))))
    every = (forces for member in node.members for forces in member.forces)
    forces = next((each for each in every if shown and each.case.name == shown.case), None)
    return Subject(node.node.members[0].joint, set(), forces, check, "node", node, "" if picked else None)


def invalid_subject(result: NodeResult, as_typed: Node, selected: str) -> Subject:
    """A node that has no check, so that its members can be seen and moved. `selected` is as in `Subject`."""
    member = next((each for each in as_typed.members if each.mark == selected), as_typed.members[0])
    return Subject(member.joint, set(), view="node", node=replace(result, node=as_typed), selected=selected)


def plate_subject(node: NodeResult) -> Subject | None:
    """The node's plate, dimensioned for cutting and punching."""
    return node.node and Subject(node.node.members[0].joint, set(), view="plate", node=node)


def _captioned(
    shapes: list[Shape], box: Box, more: list[Shape], lines: Iterable[Sequence[Phrase]], em: float
) -> list[Shape]:
    """`box` is that of `shapes`."""
    whole = bounds([rectangle("note", *box), *more])
    return [*shapes, *more, *captions.below(whole, captions.packed(lines), em)]


def _draw_joint(what: Subject, em: float) -> list[Shape]:
    plan = Plan(what.joint, em, what.broken)
    shapes = plan.shapes(what.forces, what.check)
    box = left, bottom, right, _ = bounds(shapes)
    more = list(long_section(plan, bottom - 1.2 * em))
    under = bounds(more)
    more += cross_sections(plan, max(right, under[2]) + 1.5 * em)
    more += captions.axes((min(left + 0.3 * em, under[0] - 3 * em), bottom - 3.2 * em), em)
    lines = captions.of_joint(what.joint, what.broken, what.forces.case if what.forces else None)
    return _captioned(shapes, box, more, lines, em)


def _draw_node(what: Subject, result: NodeResult, em: float) -> list[Shape]:
    assert result.node
    plan = NodePlan(result.node, em, what.broken, what.selected)
    case = what.check.case if what.check else what.forces.case.name if what.forces else None
    shapes = plan.shapes(result, case, what.check)
    box = left, bottom, right, top = bounds(shapes)
    taken = (*plan.board.solids, *plan.board.texts)
    corners = ((x, y) for y in (bottom, top - 2 * em) for x in (left, right - 2.5 * em))
    clear = ((x, y) for x, y in corners if not overlaps(square((x + em, y + em), 2 * em, 1.3 * em), taken))
    axes = captions.axes(next(clear, (left - 3 * em, bottom)), em)
    cases = (forces.case for member in result.members for forces in member.forces)
    arrows = any(each.name == case and (each.vy or each.moment) for each in cases)
    lines = plan.captions(case if result.loaded else None, arrows=arrows)
    return _captioned(shapes, box, list(axes), lines, em)


def draw(what: Subject, text_height: float) -> list[Shape]:
    """Plan, sections and captions. `text_height` is in mm of the joint."""
    if what.view == "joint" or what.node is None or what.node.node is None:
        return _draw_joint(what, text_height)
    if what.view == "plate":
        return draw_part(plate_part(what.node.node), text_height)
    return _draw_node(what, what.node, text_height)


def _steel(what: Subject, em: float) -> list[Shape]:
    if what.view != "joint" and what.node and what.node.node:
        return list(NodePlan(what.node.node, em, set(), None).steel())
    return list(Plan(what.joint, em, set()).steel())


def extent(what: Subject) -> tuple[float, float]:
    """A first guess at the width and the height of the steel that is drawn."""
    if what.view != "joint" and what.node and what.node.node:
        points = [edge.start for edge in what.node.node.edges]
        points += (member.origin for member in what.node.node.members)
    else:
        points = [each for face in Plan(what.joint, 0.0, set()).faces for each in face.polygon]
    (left, right), (low, high) = span(points, X), span(points, Y)
    return right - left, high - low


def thumbnail(what: Subject, width: float, height: float) -> Fitted:
    """The plan alone, with no dimensions or text."""
    steel = _steel(what, max(extent(what)) / 14)
    shapes = [each for each in steel if not (isinstance(each, Round) and each.layer in ("washer", "hidden"))]
    box = bounds(shapes)
    return Fitted(shapes, box, min(width / (box[2] - box[0]), height / (box[3] - box[1])))


def fit(what: Subject, width: float, height: float, text_size: float) -> Fitted:
    """As large as the frame allows, with text as near to `text_size` as there is room for."""
    return fit_with_text(what, width, height, text_size)[0]


def fit_with_text(
    what: Subject, width: float, height: float, text_size: float, guess: float | None = None
) -> tuple[Fitted, float]:
    """The fit, and the height of its text in mm of the joint, with which `draw` gives the same shapes.

    `guess` is that height in the fit of a like drawing. It is kept if it still suits, which saves redrawing.
    """
    text_size, steel = min(text_size, width / 38, height / 21), extent(what)
    usual = min(width / steel[0], height / steel[1]) * 0.55
    scale = text_size / guess if guess else usual
    for attempt in range(-1 if guess else 0, 3):
        shapes = draw(what, text_size / scale)
        box = bounds(shapes)
        sizes = (box[2] - box[0]) * scale, (box[3] - box[1]) * scale
        excess = max(sizes[0] / width, sizes[1] / height)
        if attempt == 2 or abs(excess - 1) < 0.04:
            return Fitted(shapes, box, scale / excess), text_size / scale
        if attempt < 0:
            scale = usual
            continue
        # The annotation keeps its size as the steel grows, but gives way before the steel is lost in it.
        scale = min(
            max(scale + (room - size) / solid, 0.3 * room / solid)
            for room, size, solid in zip((width, height), sizes, steel, strict=True)
        )
    raise AssertionError
