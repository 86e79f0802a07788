"""Each way in which a check saves work must give what the long way gives."""

import math
import random

import pytest
from pytest import approx

from boltgui import check
from boltgui.engine.checks import blocks, lines
from boltgui.engine.checks.capacities import Capacities
from boltgui.engine.codes import code_of
from boltgui.engine.geometry.blocks import Sizes
from boltgui.engine.geometry.body import AXES
from boltgui.engine.node import forces
from boltgui.model.joint import build_joint
from boltgui.model.node import plate_number, plate_of
from boltgui.model.outline import heading
from tests.forgetting import forget
from tests.joints import change, metric, random_joint, template
from tests.referee.driver import connection_of
from tests.referee.generators import generate


def strengths_of(connection):
    return Capacities(build_joint(connection), code_of(connection))


def assert_rates_follow_the_equation(connection, seed):
    capacities, pick = strengths_of(connection), random.Random(seed)
    code = capacities.code
    for part in capacities.parts:
        for eccentric in (False, True):
            scales = []
            for ply in map(part.toward, (*AXES, (0.6, 0.8))):
                for planes in (1, 2, 4):
                    shear, tension = pick.uniform(5, 300), pick.uniform(0, 200)
                    sizes = Sizes(shear, pick.uniform(0.5, 5), tension, pick.uniform(0, 4), planes)
                    exact = code.block(ply, sizes, eccentric).available(capacities.basis).value
                    (quick,) = code.block_rates(ply, eccentric).of(ply.facing, [sizes])
                    assert (exact > 0) == (quick > 0)
                    scales += [exact / quick] if quick else []
            assert scales == approx([scales[0]] * len(scales), rel=1e-12)


@pytest.mark.parametrize("seed", range(60))
def test_a_codes_block_rates_are_its_block_equation(seed):
    connection = random_joint(seed, coped_2=seed % 3 == 0)
    if connection.family == "en":
        connection = change(connection, gamma_m0=1.1, gamma_m2=1.4)
    assert_rates_follow_the_equation(connection, seed)


@pytest.mark.parametrize("seed", range(11))
def test_so_are_those_for_screws(seed):
    assert_rates_follow_the_equation(connection_of(generate("screwed", seed)[0], "S"), seed)


def members_of(kind, seed):
    return [connection_of(joint, f"R{number}") for number, joint in enumerate(generate(kind, seed))]


def ratios(members):
    first = check(members[0], members)
    results = (*first.node.members, first.node) if first.node else (first,)
    return [{(each.key, each.case): each.utilization for each in result.checks} for result in results]


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("kind", ["listed", "outline", "node"])
def test_no_direction_that_is_passed_over_could_govern(kind, seed, monkeypatch):
    members = members_of(kind, seed)
    quick = ratios(members)
    monkeypatch.setattr(lines, "_least_tear_out", lambda capacities, ply: 0.0)
    monkeypatch.setattr(blocks, "_most", lambda capacities, ply, way: math.inf)
    assert quick == [approx(each) for each in ratios(members)]


def everything(members):
    node = check(members[0], members).node
    return [each.to_dict() for each in (*node.members, node)]


@pytest.mark.parametrize("seed", range(24))
def test_what_is_kept_of_a_member_is_the_same_at_any_place_and_on_any_outline(seed):
    analysis = "instantaneous_centre" if seed % 2 else "elastic"
    members = [each.replace(analysis=analysis) for each in members_of("node", seed)]
    outline = [(1.2 * x, (1 + seed % 3 / 5) * y) for x, y in plate_of(members[0]).outline]
    moved = [change(each, **{f"outline_{plate_number(each)}": outline}) for each in members]
    moved[0] = change(moved[0], node_angle=moved[0].node_angle + 1, node_x=moved[0].node_x * 1.01)
    everything(members)
    recalled = everything(moved)
    forget()
    assert recalled == everything(moved)


def test_a_members_bolts_stop_sharing_plastically_when_the_plate_grows_too_strong_for_them():
    def member(end):
        outline = [(-200, -90), (end, -90), (end, 90), (-200, 90)]
        plate = {"shape_1": "plate", "outline_1": outline, "held_1": [4], "t": 2.9, "width": 180}
        bolts = {"bolt_grade": "4.6", "bolts_along": 1, "bolts_across": 3, "gauge": 50}
        loads = {"analysis": "instantaneous_centre", "vx": 2, "vy": 1, "moment": 0.3}
        return [metric("en-1993-1-3-2006", node="N", **plate, **bolts, **loads)]

    short, long = (check(each[0], each) for each in (member(16), member(60)))
    assert short.forces[0].centre and not long.forces[0].centre
    # The outer bolt takes 2/3 kN and 0.3 kN-m x 50 / 5000 mm = 3 kN along, and 1/3 kN across.
    demands = [each.demand for each in long.checks if each.limit_state in ("bearing", "bolt_shear")]
    assert demands == approx([1e3 * math.hypot(2 / 3 + 3, 1 / 3)] * 3)


@pytest.mark.parametrize(
    "edit", [{"t_2": 0.06}, {"end_2": 1.5}, {"vx": 9}, {"washers": "none"}, {"t_1": 0.5}]
)
def test_any_other_edit_checks_the_members_own_ply_again(edit):
    members = template("truss_node")
    ratios(members)
    edited = [change(each, **edit) for each in members]
    recalled = ratios(edited)
    forget()
    assert recalled == ratios(edited) != ratios(members)


@pytest.mark.parametrize("seed", range(12))
def test_no_cut_that_is_passed_over_could_govern(seed, monkeypatch):
    members = members_of("node", seed)
    quick = ratios(members)
    monkeypatch.setattr(forces, "_CLOSE", 1.0)
    assert quick == [approx(each) for each in ratios(members)]


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("kind", ["listed", "outline", "node"])
def test_no_block_exceeds_the_bound_of_its_direction(kind, seed):
    connection = members_of(kind, seed)[0]
    capacities, pick = Capacities(build_joint(connection), code_of(connection)), random.Random(seed)
    for part in capacities.parts:
        for ply in (part.toward(heading(pick.uniform(0, 360))) for _ in range(6)):
            searched = {None: blocks.concentric(capacities, ply)}
            searched |= {way: blocks.under_moment(capacities, ply, way) for way in (True, False)}
            for way, found in searched.items():
                assert not found or found.ratio <= blocks._most(capacities, ply, way) * (1 + 1e-9)
