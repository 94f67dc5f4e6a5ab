import os
import signal
import subprocess
import sys

import pytest

from tests.desktop import PATIENCE, eventually


def in_place(path, text):
    path.write_text(text)


def by_renaming(path, text):
    draft = path.with_name("draft.tmp")
    draft.write_text(text)
    draft.replace(path)


def by_moving_away(path, text):
    path.rename(path.with_name(path.name + "~"))
    path.write_text(text)


def keeping_the_time(path, text):
    old = path.stat()
    path.write_text(text)
    os.utime(path, ns=(old.st_atime_ns, old.st_mtime_ns))


@pytest.mark.parametrize("name", ["cart.bas", "game/program.bas"])
def test_headless(write, tmp_path, name):
    path, log = write("PRINT 1 +", name), tmp_path / "log"
    command = [sys.executable, "-m", "meg4", "run", name.split("/")[0], "--headless", "--watch"]
    with log.open("w") as out:
        process = subprocess.Popen(
            command, cwd=tmp_path, stdin=subprocess.DEVNULL, stdout=out, stderr=out
        )
    try:
        eventually(lambda: f"{name}:1:" in log.read_text(), "the first error")
        for number, save in enumerate([in_place, by_renaming, by_moving_away, keeping_the_time]):
            save(path, f'PRINT "run {number}"\nSUB loop\nEND SUB')
            eventually(lambda n=number: f"run {n}" in log.read_text(), save.__name__)
        in_place(path, "a% = 0\nPRINT 1 MOD a%")
        eventually(lambda: f"{name}:2:" in log.read_text(), "the run-time error")
        in_place(path, 'PRINT "mended"')
        eventually(lambda: "mended" in log.read_text(), "the mended cart")
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 130
    finally:
        process.kill()
    assert log.read_text().count("run ") == 4 and "Traceback" not in log.read_text()


def test_a_mistyped_name_is_not_waited_for(meg4):
    result = meg4("run", "nothing.bas", "--headless", "--watch")
    assert result.status == 2 and "no such file" in result.err


def test_the_window_stays_open_through_errors(desktop, write):
    red, blue = (
        "POKE $84, 255\nPOKE $85, 0\nPOKE $86, 0\n",
        "POKE $84, 0\nPOKE $85, 0\nPOKE $86, 255\n",
    )
    path = write("cls(")
    desktop.launch("run", path, "--watch")
    desktop.until_logged("cart.bas:1:")
    window = desktop.window
    by_renaming(path, f"{red}cls(1)")
    desktop.until_pixel(480, 590, (255, 0, 0))
    in_place(path, "a% = 0\nPRINT 1 MOD a%")
    desktop.until_logged("cart.bas:2:")
    desktop.until(lambda: tuple(desktop.pixels()[590, 480]) != (255, 0, 0), "the error to show")
    in_place(path, f"{blue}cls(1)")
    desktop.until_pixel(480, 590, (0, 0, 255))
    assert desktop.xdotool("search", "--onlyvisible", "--name", "meg4").strip() == window
    assert desktop.quit() == 0
