"""Outlines that are more than a strip. Expected values are written out from statics and the clause."""

import math

import pytest
from pytest import approx

from boltgui import LoadCase, check
from tests.engine.columns import column, lateral
from tests.joints import joint

T = 0.105


def plate(outline, held, **changes):
    """On 2 x 2 bolts, 2 in apart, so that the last row is at x = -1."""
    stout = {"t_2": 0.5, "shape_2": "plate", "length_2": 1.5}
    return joint(**{"outline_1": outline, "held_1": held, "bolts_along": 2, "pitch": 2} | stout | changes)


def ratio(connection, limit_state):
    found = (each for each in check(connection).envelope if each.key[:2] == (limit_state, 1))
    return next(found).utilization


def test_a_short_return_at_the_support_does_not_brace_the_whole_strip():
    strip = [(-21, -2), (2.5, -2), (2.5, 2), (-20.5, 2), (-21, 2)]
    assert ratio(plate(strip, [4, 5], vx=-1), "buckling") == approx(1 / column(4, 20))


@pytest.mark.parametrize("held", [[1, 5], [1]])
def test_a_strap_that_is_held_along_its_sides_buckles_beyond_them(held):
    strip = [(-25, -2), (-21, -2), (2.5, -2), (2.5, 2), (-21, 2), (-25, 2)]
    (found,) = (each for each in check(plate(strip, held, vx=-1)).envelope if each.key[:2] == ("buckling", 1))
    assert found.components[0].ratio.value == approx(1 / column(4, 20))


# A head of 6 in and a foot of 12 in, on a neck of 1.5 in from x = -7 to -2.
HALF = [(-8, -6), (-7, -6), (-7, -0.75), (-2, -0.75), (-2, -3), (2.5, -3)]
NECKED = HALF + [(x, -y) for x, y in reversed(HALF)]


def test_a_ply_buckles_on_a_neck_that_is_narrower_than_its_whitmore_width():
    assert ratio(plate(NECKED, [12], vx=-1), "buckling") == approx(1 / column(1.5, 7))


def test_bolt_tension_bends_a_neck():
    strength = 33 * 1.5 * T**2 / 6 / 1.67
    assert ratio(plate(NECKED, [12], tension=0.05), "leg_bending") == approx(0.05 * 7 / strength, rel=1e-4)


def yielding(connection):
    result = check(connection, [connection])
    found = (result.node or result).envelope
    return next(each.utilization for each in found if each.limit_state == "section_yield" and each.ply != 2)


@pytest.mark.parametrize("node", ["", "N"])
def test_only_the_held_part_of_a_side_carries_the_load(node):
    outline = [(-4, -5), (2.5, -5), (2.5, 5), (-4, 5), (-4, 0.5), (-4, -0.5)]
    assert yielding(plate(outline, [5], vx=3, node=node)) == approx(3 / (1 * T * 33 / 2.0))  # A1.2(c)


@pytest.mark.parametrize("node", ["", "N"])
def test_two_necks_that_lead_to_two_held_edges_yield_together(node):
    half = [(-3, -2.5), (-7, -2.5), (-7, -1), (-8, -1), (-8, -6), (-7, -6), (-7, -3), (2.5, -3)]
    outline = half + [(x, -y) for x, y in reversed(half)]
    assert yielding(plate(outline, [4, 12], vx=3, node=node)) == approx(3 / (2 * 0.5 * T * 33 / 2.0))


@pytest.mark.parametrize("cases", [1, 20])
def test_a_cleat_that_is_pushed_and_bent_is_a_beam_column(cases):
    """S100-16 H1.2."""
    loads = [LoadCase(vx=-1.5 / n, tension=0.01 / n) for n in range(1, cases + 1)]
    cleat = plate([(-5, -2), (2.5, -2), (2.5, 2), (-5, 2)], [4], loads=loads)
    assert ratio(cleat, "leg_bending") == approx(1.5 / column(4, 4) + 0.01 * 5 / (33 * 4 * T**2 / 6 / 1.67))


@pytest.mark.parametrize("cases", [1, 20])
@pytest.mark.parametrize(
    ("left", "load", "shear", "moment"),
    [
        (20, {"vy": 1}, 1 / 2, 40 / 8),  # fixed ends: PL/8
        (10, {"vy": 1}, 2 / 3, 10 * 20 / 30 / 2),  # the mechanism of a fixed beam: Pab/2L
        (20, {"moment": 10}, 10 / 20, 10 / 2),
    ],
)
def test_a_plate_between_two_held_edges_bends_as_a_beam(left, load, shear, moment, cases):
    loads = [LoadCase(**{name: value / n for name, value in load.items()}) for n in range(1, cases + 1)]
    beam = plate([(-left, -2), (20, -2), (20, 2), (-left, 2)], [2, 4], loads=loads)
    bending, shearing = 33 * T * 4**2 / 6 / 1.67, 0.6 * 33 * 4 * T / 2.0
    assert ratio(beam, "section_yield") == approx(math.hypot(moment / bending, shear / shearing), rel=1e-4)


def notched(depth, width):
    """A plate 12 in wide and 12 in long, with a notch in the middle of its held side."""
    half = [(2.5, 6), (-9.5, 6), (-9.5, width / 2), (depth - 9.5, width / 2)]
    return half + [(x, -y) for x, y in reversed(half)]


@pytest.mark.parametrize("node", ["", "N"])
@pytest.mark.parametrize(
    ("depth", "width", "status"), [(1, 2, "pass"), (6, 2, "incomplete"), (0.5, 10, "incomplete")]
)
def test_legs_around_an_opening_are_a_frame(depth, width, status, node):
    frame = plate(notched(depth, width), [2, 6], vy=0.01, node=node)
    result = check(frame, [frame])
    assert (result.status, any("as a frame" in each.text for each in result.messages)) == (
        status,
        status != "pass",
    )
    one_leg = plate(notched(depth, width), [2], vy=0.01, node=node)
    assert check(one_leg, [one_leg]).status == "pass"


BAR = [(-16, -2.5), (-12, -2.5), (12, -2.5), (16, -2.5), (16, 2.5), (-16, 2.5)]


@pytest.mark.parametrize("node", ["", "N"])
@pytest.mark.parametrize(
    ("outline", "held"),
    [
        (BAR, [1, 3]),
        (BAR, [3, 6]),
        ([(-17, -2.5), (17, -2.5), (12, 2.5), (-12, 2.5)], [2, 4]),
        ([(-16, -2.5), (-12, -2.5), (16, -2.5), (16, 2.5), (12, 2.5), (-16, 2.5)], [1, 4]),
    ],
    ids=["on two posts", "an end and a post", "mitred", "opposite sides"],
)
def test_a_strip_across_a_gap_between_held_edges_is_not_passed(outline, held, node):
    """Over 24 in, hinges of 33 t 5²/4 at the ends and the middle form at 7.2 kip, before the ends yield."""
    strip = plate(outline, held, vy=0.1, node=node)
    result = check(strip, [strip])
    assert (result.status, any("as a frame" in each.text for each in result.messages)) == ("incomplete", True)


@pytest.mark.parametrize(("half", "status"), [(2.5, "pass"), (20, "incomplete")])
def test_a_node_that_spans_between_held_edges_is_not_passed(half, status):
    beam = plate([(-half, -3), (half, -3), (half, 3), (-half, 3)], [2, 4], vy=0.1, node="N")
    assert check(beam, [beam]).status == status


@pytest.mark.parametrize("cases", [1, 20])
def test_a_strip_with_a_sloping_held_end_buckles_along_itself(cases):
    loads = [LoadCase(vx=-1 / n) for n in range(1, cases + 1)]
    strip = plate([(-25, -2), (2.5, -2), (2.5, 2), (-21, 2)], [4], loads=loads)
    (found,) = (each for each in check(strip).envelope if each.key[:2] == ("buckling", 1))
    assert found.components[0].ratio.value == approx(1 / column(4, 20), rel=0.01)


def test_a_member_that_pulls_a_tab_back_along_its_held_sides_buckles_it():
    strip = [(-25, -2), (-21, -2), (2.5, -2), (2.5, 2), (-21, 2), (-25, 2)]
    tab = plate(strip, [1, 5], vx=1, node="N", node_angle=180)
    found = [each for each in check(tab, [tab]).node.checks if each.limit_state == "buckling" and each.member]
    assert max(each.utilization for each in found) == approx(1 / column(4, 20))


# A head on a stem that is 2 in deep, from x = -16 to -3.
STEM = [(-16, -1), (-3, -1), (-3, -4), (3, -4), (3, 4), (-3, 4), (-3, 1), (-16, 1)]
# An arm on a leg that is 3 in wide. The leg's inner edge is the second.
HOOK = [(-8, -10), (-5, -10), (-5, -3), (3, -3), (3, 3), (-8, 3)]


def worst(connection, limit_state):
    result = check(connection, [connection])
    checks = (*result.checks, *(result.node.checks if result.node else ()))
    return max(each.utilization for each in checks if each.limit_state == limit_state and each.ply != 2)


@pytest.mark.parametrize("node", ["", "N"])
def test_a_stem_yields_where_it_meets_the_head(node):
    """The load's line is at the support, so the moment is greatest at the far end of the stem."""
    bending, shear = 0.1 * 13 / (33 * T * 2**2 / 6 / 1.67), 0.1 / (0.6 * 33 * T * 2 / 1.6)
    found = worst(plate(STEM, [8], vy=0.1, moment=-1.6, node=node), "section_yield")
    assert found == approx(math.hypot(bending, shear), rel=0.001)


@pytest.mark.parametrize("node", ["", "N"])
def test_a_leg_that_is_held_along_its_side_yields_where_it_meets_the_arm(node):
    right = 0.1 * (6.5 / (3**2 / 6) + 1 / 3) / (33 * T / 1.67)
    assert worst(plate(HOOK, [2], vy=0.1, node=node), "section_yield") == approx(right, rel=0.001)


@pytest.mark.parametrize("cases", [1, 20])
def test_a_leg_buckles_laterally_over_the_way_to_the_bolts(cases):
    hook = plate(HOOK, [2], t_1=0.04, loads=[LoadCase(moment=1 / n) for n in range(1, cases + 1)])
    assert worst(hook, "buckling") == approx(1 / lateral(3, math.hypot(4, 2)), rel=0.001)


@pytest.mark.parametrize("node", ["", "N"])
@pytest.mark.parametrize("recess", [0, 0.01])
def test_a_partly_held_side_buckles_laterally_on_its_held_part(recess, node):
    side = [(recess - 5, -8), (3, -8), (3, 8), (recess - 5, 8), (-5, 6), (-5, 2)]
    found = worst(plate(side, [5], t_1=0.04, moment=1, node=node), "buckling")
    # The middle half of the held part starts at y = 3, which is 2 in beyond the bolts.
    assert found == approx(1 / lateral(4, math.hypot(4, 2)), rel=0.04)


@pytest.mark.parametrize("node", ["", "N"])
def test_bolts_at_one_end_of_a_long_held_edge_leave_the_rest_of_it_unbraced(node):
    wing = [(-3, -2), (3, -2), (3, 2), (-3, 18)]
    found = worst(plate(wing, [4], t_1=0.04, moment=1, node=node), "buckling")
    assert found == approx(1 / lateral(20, math.hypot(2, 3 - 1)), rel=1e-3)


def test_a_plate_that_overhangs_its_held_edge_keeps_its_depth():
    side = [(-9, -8), (3, -8), (3, 8), (-9, 8), (-9, 2), (-9, -2)]
    assert worst(plate(side, [5], t_1=0.04, moment=1), "buckling") == approx(1 / lateral(16, 8), rel=0.03)


def test_a_short_held_tab_does_not_prop_a_span():
    beam = [(-20, -2), (-0.05, -2), (0.05, -2), (20, -2), (20, 2), (-20, 2)]
    bending, shear = 0.1 * 40 / 8 / (33 * T * 4**2 / 6 / 1.67), 0.05 / (0.6 * 33 * T * 4 / 1.6)
    found = worst(plate(beam, [2, 4, 6], vy=0.1), "section_yield")
    assert found == approx(math.hypot(bending, shear), rel=0.01)


@pytest.mark.parametrize(("cases", "node"), [(1, ""), (20, ""), (1, "N")])
def test_a_cleat_bends_when_it_is_pressed(cases, node):
    loads = [LoadCase(vx=1, tension=-0.1 / n) for n in range(1, cases + 1)]
    cleat = plate([(-5, -2), (2.5, -2), (2.5, 2), (-5, 2)], [4], loads=loads, node=node)
    right = (0.1 * 5 / (4 * T**2 / 6) + 1 / (4 * T)) / (33 / 1.67)
    assert worst(cleat, "leg_bending") == approx(right, rel=0.001)


@pytest.mark.parametrize("cases", [1, 20])
def test_a_press_that_cannot_be_checked_is_named(cases):
    loads = [LoadCase(vx=1 + n / 100, tension=-0.1 * (n == cases // 2)) for n in range(cases)]
    named = " ".join(check(joint(shape_2="channel", flange_2=2, loads=loads)).not_checked)
    assert "Bending of ply 1 out of its plane" in named
    assert "Crippling and bending of ply 2" in named


def test_a_press_alone_is_explained():
    result = check(joint(loads=[LoadCase(tension=-0.1)]))
    assert result.status == "incomplete"
    assert "only presses the plies" in result.messages[0].text


@pytest.mark.parametrize(("cases", "node"), [(1, ""), (20, ""), (1, "N")])
def test_a_case_that_only_presses_counts(cases, node):
    loads = [LoadCase(tension=-0.1), *(LoadCase(vx=1 / n) for n in range(1, cases + 1))]
    cleat = plate([(-5, -2), (2.5, -2), (2.5, 2), (-5, 2)], [4], loads=loads, node=node)
    assert worst(cleat, "leg_bending") == approx(0.1 * 5 / (4 * T**2 / 6) / (33 / 1.67))


@pytest.mark.parametrize(
    ("corners", "held", "node"),
    [([(-6, -3)], [4], "N"), ([(-6, -2.99), (-5.99, -3)], [4, 5], "")],
    ids=["alone in a node", "chamfered"],
)
def test_a_cantilever_is_no_thin_gusset(corners, held, node):
    tab = plate([corners[-1], (3, -3), (3, 3), (-6, 3), *corners[:-1]], held, t_1=0.06, vx=-1, node=node)
    right = 1 / (column(2 + 4 * math.tan(math.pi / 6), 5) * (0.06 / T) ** 3)
    assert worst(tab, "buckling") == approx(right, rel=0.06)


@pytest.mark.parametrize(("t", "named"), [(0.06, True), (T, False)])
def test_the_thin_gusset_rule_names_sway(t, named):
    corner = plate([(-6, -6), (3, -6), (3, 3), (-6, 3)], [1, 4], t_1=t, vx=-1)
    assert any(each.startswith("Sway of") for each in check(corner).not_checked) == named


@pytest.mark.parametrize(("cope", "status"), [(3, "pass"), (5, "incomplete")])
def test_a_corner_gusset_may_be_coped(cope, status):
    corners = [(cope, 0), (9, 0), (9, 9), (0, 9), (0, cope), (cope, cope)]
    assert check(plate([(x - 7, y - 7) for x, y in corners], [1, 4], vx=0.1)).status == status


@pytest.mark.parametrize(("t", "named"), [(T, True), (0.25, False)])
@pytest.mark.parametrize("node", ["", "N"])
def test_a_thin_plates_elastic_buckling_under_a_pull_is_named(t, named, node):
    tapered = plate([(-8, -8), (2.5, -3), (2.5, 3), (-8, 8)], [4], vx=1, t_1=t, t_2=T, node=node)
    result = check(tapered, [tapered])
    assert any("Local waves" in each for each in (result.node or result).not_checked) == named


@pytest.mark.parametrize("way", [1, -1])
def test_of_two_equally_near_held_edges_the_weaker_takes_the_bending(way):
    corners = [(-3, -3), (5, -3), (5, 3), (3, 3), (3, 9), (-3, 9)]
    notched = plate([(x, way * y) for x, y in corners], [3, 4], tension=0.01)
    assert ratio(notched, "leg_bending") == approx(0.01 * math.hypot(3, 3) / (33 * 2 * T**2 / 6 / 1.67))


@pytest.mark.parametrize("cases", [1, 20])
@pytest.mark.parametrize("node", ["", "N"])
def test_a_tab_beyond_flaring_held_edges_buckles_back_to_their_middle(node, cases):
    flared = [(-11, -9), (-5, -3), (3, -3), (3, 3), (-5, 3), (-11, 9)]
    tab = plate(flared, [1, 5], node=node, loads=[LoadCase(vx=-1 / n) for n in range(1, cases + 1)])
    assert worst(tab, "buckling") == approx(1 / column(2 + 4 * math.tan(math.pi / 6), 7))


def test_a_frames_message_links_to_the_held_edges():
    assert "(held_1)" in check(plate(BAR, [1, 3], vy=0.1)).messages[0].text
