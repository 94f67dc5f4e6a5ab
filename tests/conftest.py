import io
import sys
from dataclasses import dataclass

import pytest

from meg4.cli import run_command

pytest_plugins = ["tests.desktop"]


@pytest.fixture(autouse=True)
def data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("MEG4_DATA_DIR", str(tmp_path / "data"))
    return tmp_path / "data"


@pytest.fixture(params=["closures", "native"])
def engine(request):
    return request.param


@dataclass
class Result:
    status: int
    out: str
    err: str


@pytest.fixture
def meg4(monkeypatch, tmp_path):
    """The command, run in this process from an empty folder."""
    monkeypatch.chdir(tmp_path)

    def command(*args, stdin=""):
        out, err = io.StringIO(), io.StringIO()
        with monkeypatch.context() as patch:
            for name, stream in ("stdin", io.StringIO(stdin)), ("stdout", out), ("stderr", err):
                patch.setattr(sys, name, stream)
            try:
                status = run_command([str(arg) for arg in args])
            except SystemExit as stop:
                status = stop.code
        return Result(status, out.getvalue(), err.getvalue())

    return command


@pytest.fixture
def write(tmp_path):
    """Save a file in the test's folder, and give its path."""

    def save(content, name="cart.bas"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save
