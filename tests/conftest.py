import io
import os
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from marc_ls.cli import main

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(autouse=True, scope="session")
def cache_folder(tmp_path_factory):
    """Keeps the indexes of schemes out of the user's own cache."""
    with pytest.MonkeyPatch.context() as patch:
        folder = tmp_path_factory.mktemp("cache")
        patch.setenv("MARC_LS_CACHE", str(folder))
        yield folder


@pytest.fixture
def corpus():
    return _named_folder("MARC_LS_CORPUS", "real records")


@pytest.fixture
def exports():
    return _named_folder("MARC_LS_EXPORTS", "library systems' exports")


@pytest.fixture
def schemes():
    return _named_folder("MARC_LS_SCHEMES", "classification schemes")


def _named_folder(variable, contents):
    if not (folder := os.environ.get(variable)):
        pytest.skip(f"{variable} names no folder of {contents}")
    return Path(folder).resolve()


@pytest.fixture
def run(tmp_path, monkeypatch, capfdbinary):
    """Runs marc-ls in an empty folder."""
    monkeypatch.chdir(tmp_path)
    # A crash must not pass for a refusal, which has the same status.
    monkeypatch.setenv("MARC_LS_TRACEBACK", "1")

    def run(*arguments, stdin=b""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        status = main([str(each) for each in arguments])
        out, err = capfdbinary.readouterr()
        return Outcome(status, out.decode(errors="replace"), err.decode())

    return run
