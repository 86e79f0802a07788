"""What release 1.0 wrote opens whole, and reads as unedited."""

import json
import shutil
from pathlib import Path

import pytest

from boltgui import check, load, save
from boltgui.files.profile import load_profile
from boltgui.report.reopening import inspect_file, reopen_file
from tests.files.test_project_file import contained

RELEASE = Path(__file__).parents[1] / "data" / "release-1.0"


def test_the_project_is_whole_and_unchanged_even_after_saving_it(tmp_path):
    project, stored = load(RELEASE / "project.bolt"), json.loads((RELEASE / "project.bolt").read_bytes())
    assert contained(stored["connections"], project.model_dump(mode="json")["connections"])
    save(project, tmp_path / "again.bolt")
    for each in (project, load(tmp_path / "again.bolt")):
        assert [each.change_since_issue(c) for c in each.connections] == [""] * 4


@pytest.mark.parametrize("name", ["schedule.csv", "schedule.xlsx"])
def test_a_schedule_gives_the_same_connections(name):
    assert load(RELEASE / name).connections == load(RELEASE / "project.bolt").connections


def test_an_entered_value_belongs_to_the_stored_inputs():
    entered = load(RELEASE / "project.bolt").connections[-1]
    assert [check(each).status for each in (entered, entered.replace(bolt="5/8"))] == ["pass", "incomplete"]


def test_the_profile(home):
    home.mkdir(parents=True)
    shutil.copy(RELEASE / "profile.json", home)
    stored = json.loads((RELEASE / "profile.json").read_bytes())
    stored.pop("version")
    assert contained(stored, load_profile().model_dump(mode="json"))


def test_a_package_says_first_which_passes_no_longer_pass(run):
    reopened = reopen_file(RELEASE / "package.pdf", [])
    assert reopened.project.connections == load(RELEASE / "project.bolt").connections
    assert reopened.verdict.intact
    brace, tab = inspect_file(RELEASE / "package.pdf", []).alarm.splitlines()
    assert brace.startswith("C4 no longer passes") and "Buckling, ply 2" in brace
    assert tab.startswith("flat-tab no longer passes") and "Section rupture, ply 1 fails" in tab
    status, _, errors = run("check", RELEASE / "package.pdf")
    assert (status, errors.splitlines()[0]) == (1, f"boltgui: {brace}")
