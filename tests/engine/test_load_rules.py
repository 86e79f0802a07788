"""Which loads act together, straps that go slack, and entered values that go stale."""

import json

import pytest
from pytest import approx

from boltgui import LoadCase, Override, Project, check, load, save
from boltgui.engine.loads import load_cases
from boltgui.files.formats import export
from boltgui.model.project import fingerprint
from boltgui.model.units import KIP
from tests.joints import change, entry, joint, messages


def pulls(*loads, **changes):
    connection = joint(
        basis="lrfd", loads=[LoadCase(kind=kind, **values) for kind, values in loads], **changes
    )
    return {(round(case.vx / KIP, 6), round(case.vy / KIP, 6)) for case in load_cases(connection).cases}


def test_each_live_load_may_be_absent_but_dead_loads_add():
    found = pulls(
        ("D", {"vx": 3}), ("D", {"vx": -2}), ("L", {"vx": 2}), ("L", {"vx": -1}), ("L", {"vx": 0.5})
    )
    assert (max(found), min(found)) == ((1.2 + 1.6 * 2.5, 0), (round(1.2 - 1.6, 6), 0))


def test_wind_loads_are_alternatives_unless_they_are_said_to_act_together():
    winds = ("W", {"vx": 1}), ("W", {"vx": 2})
    assert (max(pulls(*winds)), max(pulls(*winds, lateral_loads="together"))) == ((2, 0), (3, 0))


def test_wind_loads_that_share_no_component_need_an_answer():
    winds = joint(loads=[LoadCase(kind="W", vx=0.2), LoadCase(kind="W", vy=0.2)], length=2)
    assert (check(winds).status, "share no component" in messages(winds)) == ("incomplete", True)
    assert {check(winds.replace(lateral_loads=each)).status for each in ("alternatives", "together")} == {
        "pass"
    }
    assert (-1, -2) in pulls(("W", {"vx": 1}), ("W", {"vy": 2}), lateral_loads="together")


def test_too_many_combinations_never_pass():
    many = joint(loads=[LoadCase(kind="L", vx=0.01, vy=0.001 * k) for k in range(20)])
    assert (check(many).status, "4,000 combinations" in messages(many)) == ("incomplete", True)


def test_a_strap_drops_and_names_the_cases_that_push_it():
    strap = joint(tension_only=True, loads=[LoadCase(case="Pull", vx=3), LoadCase(case="Push", vx=-30, ey=1)])
    assert (check(strap).status, {each.case for each in check(strap).checks}) == ("pass", {"Pull"})
    assert '"Push"' in messages(strap)
    assert check(change(strap, vx=-3)).status == "invalid"


def test_what_else_a_slack_case_holds_still_acts():
    strap = joint(tension_only=True, loads=[LoadCase(vx=1), LoadCase(vx=-0.01, tension=30)])
    assert check(strap).status == "fail"


@pytest.mark.parametrize(("moment", "status"), [(0.0049, "pass"), (0.0051, "invalid")])
def test_one_bolt_ignores_a_moment_below_one_percent_of_force_times_d(moment, status):
    pinned = joint(bolts_across=1, vx=1, moment=moment)
    assert (check(pinned).status, "moment" in messages(pinned)) == (status, True)


ENTERED = joint(overrides=[Override(limit_state="bearing", ply=1, nominal=9, reason="Tests")])


@pytest.mark.parametrize(
    ("changes", "stale"),
    [
        ({"t_1": 0.1}, True),
        ({"bolt": "7/16"}, True),
        ({"washers": "one"}, True),
        ({"t_2": 0.11}, False),
        ({"vx": 1}, False),
        ({"bolt_grade": "A325"}, False),
    ],
)
def test_an_entered_value_goes_stale_with_its_own_inputs(changes, stale):
    edited = change(ENTERED, **changes)
    assert (check(edited).status, "stale" in messages(edited)) == ("incomplete" if stale else "pass", stale)


def test_a_stale_value_is_confirmed_or_edited_back():
    stale = ENTERED.replace(washers="none")
    confirmed = stale.replace(overrides=[each.replace(entered_for=None) for each in stale.overrides])
    assert entry(confirmed, "bearing")["nominal"] == approx(18)
    assert [check(each).status for each in (stale, stale.in_units("si"), confirmed)] == [
        "incomplete",
        "incomplete",
        "pass",
    ]
    assert fingerprint(stale.replace(washers="both")) == fingerprint(ENTERED)
    assert check(ENTERED.in_units("si").replace(mark="B")).status == "pass"


@pytest.mark.parametrize("name", ["job.bolt", "job.csv"])
def test_editing_a_stored_file_makes_its_value_stale(name, tmp_path):
    export(Project(connections=[ENTERED]), tmp_path / name)
    assert load(tmp_path / name).connections == (ENTERED,)
    text = (tmp_path / name).read_text(encoding="utf-8")
    (tmp_path / name).write_text(text.replace("0.105", "0.1"), encoding="utf-8")
    assert "stale" in messages(load(tmp_path / name).connections[0])


def test_a_stale_value_stays_stale_when_saved(tmp_path):
    save(Project(connections=[ENTERED.replace(washers="none")]), tmp_path / "job.bolt")
    assert (
        "washers=both"
        in json.loads((tmp_path / "job.bolt").read_bytes())["connections"][0]["overrides"][0]["entered_for"]
    )
    assert check(load(tmp_path / "job.bolt").connections[0]).status == "incomplete"


@pytest.mark.parametrize(
    ("load", "entered", "nominal"),
    [({"vx": 1}, 12, 12), ({"vy": -1}, 12, 1.2 * 45 * 0.105 * (0.75 - 9 / 32)), ({"vy": -1}, 2, 2)],
)
def test_an_entered_tear_out_raises_no_strength_toward_another_edge(load, entered, nominal):
    """J6.1 toward a side of 3/4 in."""
    entry = {"limit_state": "end_shear", "ply": 1, "nominal": entered, "reason": "tested toward the end"}
    single = joint(bolts_along=1, bolts_across=1, side_1=0.75, end=4, overrides=[entry], **load)
    checks = check(single).to_dict()["checks"]
    (found,) = (each for each in checks if (each["limit_state"], each["ply"]) == ("end_shear", 1))
    assert found["nominal"] == approx(nominal)
