"""meg4 away from its checkout: installed from a wheel or from git, and on its first runs."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from tests.desktop import missing

ROOT = Path(__file__).parent.parent
RUN = [sys.executable, "-m", "meg4", "run", "--headless"]


def call(*command, **options):
    result = subprocess.run(list(map(str, command)), capture_output=True, **options)
    assert result.returncode == 0, result.stderr.decode()
    return result.stdout.decode()


def wheel(folder):
    call(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT)
    return next(folder.glob("*.whl"))


def git_url(folder):
    if not shutil.which("git"):
        missing("git")
    git = "git", "--git-dir", folder / "meg4.git", "-c", "user.name=test", "-c", "user.email="
    call("git", "init", "--bare", folder / "meg4.git")
    call(*git, "--work-tree", ROOT, "add", "--all", cwd=ROOT)
    call(*git, "--work-tree", ROOT, "commit", "--no-gpg-sign", "--no-verify", "-m", "All")
    return f"git+{(folder / 'meg4.git').as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_copy_plays_a_demo_in_a_window(source, desktop, tmp_path):
    """Under LANG=C, from a folder with a space and accents. -S hides the checkout."""
    place = tmp_path / "my gämes ő"
    offline = "--no-deps", "--no-index", "--no-build-isolation"
    call(sys.executable, "-m", "pip", "install", *offline, "--target", place, source(tmp_path))
    files = sorted(place.rglob("*"))
    desktop.env |= {"PYTHONPATH": f"{place}{os.pathsep}{sysconfig.get_path('purelib')}"}
    desktop.env |= {"LANG": "C", "LC_ALL": "C"}
    command = sys.executable, "-S", "-B", place / "bin" / "meg4"
    desktop.launch("run", "starter", "--shader", "crt", command=command)
    desktop.until(lambda: desktop.pixels().max() > 200, "the game")
    assert desktop.quit() == 0
    assert sorted(place.rglob("*")) == files  # so it may be read-only

    game = tmp_path / "új játék"
    assert "új játék" in call(*command, "new", game, env=desktop.env, cwd=tmp_path)
    call(*command, "pack", game, game / "ő.png", env=desktop.env, cwd=tmp_path)
    call(*command, "run", "ő.png", "--headless", "--frames", 2, env=desktop.env, cwd=game)


def test_two_first_runs_at_once_and_a_damaged_cache(write, tmp_path):
    command = [*RUN, write("PRINT 6 * 7")]
    env = os.environ | {"MEG4_CACHE_DIR": str(tmp_path / "cache")}
    both = [subprocess.Popen(command, env=env, stdout=subprocess.PIPE) for _ in range(2)]
    assert [(each.communicate()[0].strip(), each.returncode) for each in both] == [(b"42", 0)] * 2
    for path in (tmp_path / "cache").iterdir():
        path.write_bytes(path.read_bytes()[:100])
    assert call(*command, env=env).strip() == "42"


def test_a_cache_that_cannot_be_written(write):
    cart = write("PRINT 6 * 7")
    env = os.environ | {"MEG4_CACHE_DIR": str(cart / "under a file")}
    assert call(*RUN, cart, env=env).strip() == "42"
