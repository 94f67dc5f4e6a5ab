#!/usr/bin/env python3
"""Sets up .venv on first use, then runs meg4, its tests or its benchmark from this checkout.

./go run hello      any meg4 command
./go test           the tests; further arguments go to pytest
./go bench          the benchmark
"""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "installed.toml"  # the pyproject.toml that was last installed


def set_up() -> None:
    wanted = (ROOT / "pyproject.toml").read_bytes()
    if STAMP.exists() and STAMP.read_bytes() == wanted and PYTHON.exists():
        return
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("meg4 needs Python 3.11 or later.")
    print("Installing meg4's libraries into .venv, just once.", file=sys.stderr)
    if subprocess.call([sys.executable, "-m", "venv", VENV]):
        sys.exit("Could not make .venv. On Debian or Ubuntu: apt install python3-venv")
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable"]
    if subprocess.call([PYTHON, *install, ".[test]"], cwd=ROOT, stdout=sys.stderr):
        sys.exit("Could not install the libraries; pip's message is above.")
    subprocess.call([PYTHON, "-m", "compileall", "-q", "basic", "cpu", "meg4", "mmio"], cwd=ROOT)
    STAMP.write_bytes(wanted)


def main() -> None:
    set_up()
    command = [str(PYTHON), "-P", "-m", "meg4", *sys.argv[1:]]
    if sys.argv[1:2] == ["test"]:
        os.chdir(ROOT)
        command = [str(PYTHON), "-m", "pytest", "-n", "auto", *sys.argv[2:]]
    elif sys.argv[1:2] == ["bench"]:
        os.chdir(ROOT)
        command = [str(PYTHON), "-m", "bench", *sys.argv[2:]]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)


main()
