import importlib.util
import re
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


@pytest.fixture
def launch(monkeypatch):
    """The launcher on a machine that lacks libEGL, recording the commands that it would run."""
    spec = importlib.util.spec_from_file_location("launch", ROOT / "packaging" / "launch.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.ran = []
    monkeypatch.setattr(module, "loads", lambda library: library != "libEGL.so.1")
    monkeypatch.setattr(module, "succeeds", lambda *command: not module.ran.append(command))
    return module


def machine(launch, monkeypatch, user, *programs):
    monkeypatch.setattr(launch.os, "geteuid", lambda: user, raising=False)
    monkeypatch.setattr(launch.shutil, "which", lambda name: name in programs)


def test_missing_libraries_are_installed_when_it_may(launch, monkeypatch):
    machine(launch, monkeypatch, 0, "apt-get")
    assert launch.ensure_libraries(launch.QT_LIBRARIES)
    assert launch.ran[-1] == ("apt-get", "install", "-y", "-qq", "libegl1")


@pytest.mark.parametrize(
    ("program", "command"),
    [("apt-get", "sudo apt-get install libegl1"), ("dnf", "sudo dnf install 'libEGL.so.1()(64bit)'")],
)
def test_otherwise_the_exact_command_is_printed(program, command, launch, monkeypatch, capsys):
    machine(launch, monkeypatch, 1000, program)
    assert not launch.ensure_libraries(launch.QT_LIBRARIES)
    assert (command in capsys.readouterr().err, launch.ran) == (True, [])


def test_every_dependency_is_pinned_by_name_and_version():
    def name(requirement):
        return re.match(r"[\w.-]+", requirement)[0].casefold().replace("_", "-")

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    pins = (ROOT / "packaging" / "pins.txt").read_text(encoding="utf-8").splitlines()[1:]
    assert all(re.fullmatch(r"[\w.-]+==[\w.]+", each) for each in pins)
    assert set(map(name, project["dependencies"] + project["optional-dependencies"]["test"])) <= set(
        map(name, pins)
    )
