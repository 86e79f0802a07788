import math

import pytest
from pytest import approx

from boltgui import check
from boltgui.drawing.fitting import fit, fit_with_text
from boltgui.drawing.shapes import Dimension, Label, Outline, Round, primitives
from boltgui.drawing.sketch import draw
from boltgui.drawing.subjects import subject
from tests.joints import joint, random_joint, template


def shapes(connection, state=None, ply=1):
    result = check(connection)
    chosen = next((each for each in result.checks if (each.limit_state, each.ply) == (state, ply)), None)
    return draw(subject(result, chosen), 5)


def test_dimensions_measure_what_they_say():
    found = {}
    for each in shapes(joint(bolts_along=3, pitch=2.5, end_2=1.25, side_2=0.75)):
        if isinstance(each, Dimension) and each.label.field:
            found[each.label.field] = each.label.text, round(each.measured / 25.4, 6)
    assert found == {
        "end_1": ("1", 1),
        "end_2": ("1-1/4", 1.25),
        "pitch": ("2 @ 2-1/2", 5),
        "gauge": ("2", 2),
        "width_1": ("4", 4),
        "width_2": ("4", 4),
        "side_1": ("1", 1),
        "side_2": ("3/4", 0.75),
    }


def test_slots_are_drawn_at_their_size_and_angle():
    slots = [
        each for each in shapes(joint(hole="short_slot", slot_1=0)) if isinstance(each, Round) and each.field
    ]
    assert {(each.field, each.angle) for each in slots} == {("slot_1", 0), ("slot_2", 90)}
    xs, ys = zip(*slots[0].polygon(), strict=True)
    assert (max(xs) - min(xs), max(ys) - min(ys)) == approx((0.75 * 25.4, 0.5625 * 25.4))


def test_a_broken_rule_marks_its_dimension():
    marked = [
        each.label.field
        for each in shapes(joint(end_2=0.7))
        if isinstance(each, Dimension) and each.label.layer == "broken"
    ]
    assert marked == ["end_2"]


@pytest.mark.parametrize(("ply", "end"), [(1, 25.4), (2, -25.4)])
def test_tear_out_runs_to_the_plys_own_end(ply, end):
    paths = [
        each
        for each in shapes(joint(), "end_shear", ply)
        if isinstance(each, Outline) and each.layer == "failure"
    ]
    assert [(each.points[0][0], each.points[1][0]) for each in paths] == [approx((end, 0))] * 4


def test_the_cross_section_has_the_area_of_the_angle():
    angle = joint(t=0.06, shape_1="angle", flange_1=3, radius_1=0.1875, width=3, bolts_across=1)
    points = max(
        (each.points for each in shapes(angle) if isinstance(each, Outline) and each.layer == "ply_1"),
        key=len,
    )
    area = (
        sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in zip(points, points[1:] + points[:1], strict=True)) / 2
    )
    assert abs(area) / 25.4**2 == approx(0.351, abs=0.002)  # Design Manual Example IV-10


@pytest.mark.parametrize("seed", range(40))
def test_any_joint_fits_its_frame_with_readable_text(seed):
    result = check(random_joint(seed))
    drawn, (left, bottom, right, top), scale = fit(subject(result, result.governing), 520, 380, 12)
    assert max((right - left) * scale / 520, (top - bottom) * scale / 380) == approx(1)
    assert all(
        math.isfinite(each.at[0]) and each.size * scale > 7 for each in drawn if isinstance(each, Label)
    )


def test_a_guess_at_the_fit_is_kept_only_while_it_suits():
    what = subject(check(joint()))
    fitted, height = fit_with_text(what, 500, 400, 12)
    assert fit_with_text(what, 500, 400, 12, 1.005 * height)[1] == approx(1.005 * height)
    assert fit_with_text(what, 500, 400, 12, 3 * height) == (fitted, height)


def test_a_dimension_line_has_a_gap_where_it_would_cross_text():
    line, text = Outline("dimension", ((0, -10), (0, 10))), Label("note", (0, 0), "2", 4)
    below, above, _ = primitives([line, text])
    assert (below.points[0], above.points[1]) == line.points
    assert [-below.points[1][1], above.points[0][1]] == approx([text.size / 2] * 2, rel=0.2)


def test_a_columns_loads_stand_beside_it_and_leave_the_height_to_the_steel():
    members = template("portal_knee")
    result = check(members[0], members)
    drawn = fit(subject(result, result.governing), 500, 340, 13).shapes
    column = next(each for each in drawn if isinstance(each, Outline) and each.mark == members[0].mark)
    mark = next(each for each in drawn if isinstance(each, Label) and each.text == members[0].mark)
    assert mark.at[1] > min(y for _, y in column.points)
