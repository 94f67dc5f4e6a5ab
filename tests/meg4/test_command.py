"""`meg4 run` without a window: options, streams and exit statuses."""

import os
import signal
import subprocess
import sys

import pytest
from PIL import Image

MEG4 = [sys.executable, "-m", "meg4"]


def test_the_seed(meg4, write):
    cart = write("PRINT rand%()")
    assert meg4("run", cart, "--headless").out == " 135184\n"
    assert meg4("run", cart, "--headless", "--seed", 0).out == " 135184\n"
    assert meg4("run", cart, "--headless", "--seed", 2).out == " 270369\n"


def test_standard_input_feeds_input_and_getc(meg4, write, engine):
    cart = write('INPUT "n"; n%\nPRINT n%; getc%()')
    result = meg4("run", cart, "--headless", "--engine", engine, stdin="16777217\né")
    assert result.out == "n16777217\n 16777217 43459\n"


def test_the_end_of_input_fails_unless_frames_are_given(meg4, write, engine):
    cart = write("INPUT n")
    assert meg4("run", cart, "--headless", "--frames", 3).status == 0
    result = meg4("run", cart, "--headless", "--engine", engine)
    assert result.status == 1
    assert ":1:1: error: the program waits for a key" in result.err


def test_a_cart_cannot_drive_the_terminal(meg4, write):
    cart = write(r'PRINT "\e[2J\x07\xC2\x9B\t."' + '\ntrace("\\e%d", 5)')
    result = meg4("run", cart, "--headless", "-v")
    assert (result.out, result.err) == ("[2J\t.\n", "trace: 5\n")


def test_screenshot_and_stats_come_even_after_an_error(meg4, write):
    cart = write("outw($488, $FFFF)\nn = 0\nSUB loop\nn = 1 / n\nEND SUB")
    result = meg4("run", cart, "--headless", "--screenshot", "end.png", "--stats")
    assert result.status == 1
    assert "frames: 1," in result.err
    assert Image.open("end.png").size == (640, 400)


def test_nothing_is_written_for_a_cart_that_does_not_compile(meg4, write, tmp_path):
    old = write("keep", "end.png")
    assert meg4("run", write("?"), "--headless", "--screenshot", old, "--wav", "a.wav").status == 2
    assert old.read_text() == "keep"
    assert sorted(os.listdir(tmp_path)) == ["cart.bas", "end.png"]


def test_another_encoding(meg4, write):
    cart = write('PRINT "őű"'.encode("cp1250"))
    assert meg4("run", cart, "--headless", "--encoding", "cp1250").out == "őű\n"


@pytest.mark.parametrize(
    "args, cause",
    [
        (["missing.bas"], "missing.bas:1:1: error: cannot read it"),
        (["cart.bas", "--frames", "-1"], "not a whole number"),
        (["cart.bas", "--encoding", "klingon"], "no text encoding named 'klingon'"),
        (["cart.bas", "--encoding", "hex"], "no text encoding named 'hex'"),
        (["cart.bas", "--screenshot", "no/such/a.png"], "cannot write it"),
        (["cart.bas", "--input", "bad.input"], "bad.input:2:1: error: there is no key named"),
        (["cart.bas", "--input", "missing.input"], "cannot read it"),
        (["binary.bas"], "not a cart"),
        (["cart.lua"], "Lua carts are not supported"),
    ],
)
def test_bad_arguments(args, cause, meg4, write):
    write("PRINT 1")
    write("#!lua\nprint(1)", "cart.lua")
    write(b"\x7fELF\0\0\0\x01", "binary.bas")
    write("# keys\n1 key KEY_NOPE down", "bad.input")
    result = meg4("run", *args, "--headless")
    assert (result.status, result.out) == (2, "")
    assert cause in result.err


def test_with_no_display_and_no_terminal_it_runs_60_frames(write):
    env = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY")}
    env["XDG_RUNTIME_DIR"] = ""
    cart = write('SUB loop\nPRINT "x";\nEND SUB')
    result = subprocess.run([*MEG4, "run", cart], env=env, capture_output=True, text=True)
    assert (result.returncode, result.stdout) == (0, "x" * 59)
    assert result.stderr.count("\n") == 1
    assert "no display" in result.stderr


def test_ctrl_c_ends_a_spinning_cart_quietly(write, engine):
    cart = write('PRINT "go"\nagain: cls(1)\nGOTO again')
    command = [*MEG4, "run", cart, "--headless", "--engine", engine]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"go\n"
        process.send_signal(signal.SIGINT)
        assert (process.stderr.read(), process.wait()) == (b"", 130)


def test_a_closed_pipe_ends_it_quietly(write):
    command = [*MEG4, "run", write('again: PRINT "y"\nGOTO again'), "--headless"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_help_and_check_stay_light(write):
    script = "import sys; from meg4.cli import run_command\ntry: run_command(sys.argv[1:])\n"
    script += "finally: print(sorted({'numpy', 'numba', 'llvmlite'} & set(sys.modules)))"
    for args, loaded in (["--help"], "[]"), (["check", write("cls(1)")], "['numpy']"):
        result = subprocess.run(
            [sys.executable, "-c", script, *args], capture_output=True, text=True
        )
        assert result.stdout.splitlines()[-1] == loaded


@pytest.mark.skipif(os.name != "posix", reason="it needs a named pipe")
@pytest.mark.parametrize(("option", "start"), [("--gif", b"GIF89a"), ("--wav", b"RIFF")])
def test_a_recording_goes_into_a_pipe_and_through_a_link(option, start, meg4, write, tmp_path):
    pipe, link, cart = tmp_path / "pipe", tmp_path / "link", write("cls(1)")
    os.mkfifo(pipe)
    link.symlink_to(real := write("old", "real"))
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    for path in pipe, link:
        assert meg4("run", cart, "--headless", option, path).status == 0
    assert pipe.is_fifo() and link.is_symlink()
    assert os.read(reader, 1 << 16) == real.read_bytes() and real.read_bytes().startswith(start)
    os.close(reader)
