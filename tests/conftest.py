import itertools
import os
import shutil

import pytest
from hypothesis import settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, max_examples=150, deadline=None, database=None)
settings.load_profile("seeded")

PASSWORD = "correct horse"
_HOMES = itertools.count()


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """Keeps the tests away from the user's own profile and settings.

    It is not under `tmp_path`, since making one for each of thousands of tests is slow.
    """
    folder = tmp_path_factory.getbasetemp() / "homes" / str(next(_HOMES))
    monkeypatch.setenv("BOLTGUI_HOME", str(folder))
    monkeypatch.delenv("BOLTGUI_PASSWORD", raising=False)
    return folder


@pytest.fixture
def program():
    """Finds another program that a test needs. Outside CI, a missing one skips the test."""

    def find(name):
        if not (path := shutil.which(name)):
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
        return path

    return find


@pytest.fixture(scope="session")
def identities(tmp_path_factory):
    """A folder with engineer.p12, checker.p12 and their .pem certificates."""
    from boltgui.signing.keys import create_identity

    folder = tmp_path_factory.mktemp("identities")
    for name in ("engineer", "checker"):
        create_identity(folder / f"{name}.p12", f"Test {name}", "Test firm", PASSWORD)
    return folder


@pytest.fixture
def password(monkeypatch):
    monkeypatch.setenv("BOLTGUI_PASSWORD", PASSWORD)
    return PASSWORD


@pytest.fixture
def run(capsys):
    """Runs the command line, giving the exit status, the output and the error output."""
    from boltgui.cli import main

    def call(*args):
        status = main([str(each) for each in args])
        return (status, *capsys.readouterr())

    return call
