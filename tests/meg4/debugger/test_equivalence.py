"""Stepping through a program, or rewinding and replaying it, ends as running it does."""

import random
import time

import numpy as np
import pytest

from meg4.debugger import history
from meg4.debugger.evaluation import Refusal
from meg4.ports import Ports
from tests.basic.generator import Generator
from tests.helpers import console

FRAMES = 9
READS_INPUT = "SUB loop\ni% = i% + popkey%() + TIME + malloc%(9)\n"


def state(running):
    m = running.board.machine
    words = np.array(m.ram32)
    words[np.isnan(words.view("f4"))] = 0  # IEEE 754 leaves the bits of a NaN open.
    return hash(words.tobytes()), hash(bytes(m.vram)), m.random_state[0]


def started(seed, **options):
    running = console(Generator(seed).program().replace("SUB loop\n", READS_INPUT), **options)
    running.play_script("2 type ab\n5 type c")
    return running


@pytest.mark.parametrize("seed", range(12))
def test_any_walk_through_a_program(seed, engine, monkeypatch):
    monkeypatch.setattr(history, "FRAMES_APART", 3)
    plain, running = started(seed, engine=engine), started(seed, engine=engine, debugging="on")
    debugger, dice, failure = running.debugger, random.Random(seed), None
    try:
        plain.step(FRAMES)
    except Exception as error:
        failure = str(error)
    moves = [debugger.step] * 9 + [debugger.step_over, debugger.step_out, debugger.next_frame]
    debugger.interrupt()
    rewinds = 0
    while running.frame < FRAMES and not debugger.failure:
        running.advance()
        if debugger.stop and not debugger.failure:
            debugger.evaluate("rand%() + LEN%(s$)")
            if running.frame > 2 and rewinds < 5 and dice.random() < 0.15:
                debugger.back()
                rewinds += 1
            else:
                dice.choice(moves)()
    assert (debugger.failure and str(debugger.failure)) == failure
    assert state(running) == state(plain)


def rewind(running, frames):
    for _ in range(frames):
        running.debugger.back()
        running.step()


def test_back_reaches_600_frames_and_no_further():
    running = console("n% = 0\nSUB loop\nn% = n% + 1\nEND SUB", debugging="on")
    running.step(900)
    running.debugger.interrupt()
    running.step()
    rewind(running, 600)
    assert (running.frame, running.debugger.evaluate("n%")) == (300, "299")
    with pytest.raises(Refusal):
        running.debugger.back()


def test_history_keeps_within_its_memory(monkeypatch):
    monkeypatch.setattr(history, "MOST_BYTES", 8 << 20)
    source = "SUB loop\ncls(rand%())\nmemload%($600, 0, 1)\nEND SUB"
    running = console(source, debugging="on")
    running.step(40)
    assert 4 << 20 < running.debugger.history.size <= 8 << 20


def test_frames_that_the_real_clock_interrupted_replay_exactly(engine):
    source = "n% = 0\nSUB loop\nt = TIME\nWHILE TIME = t\nn% = n% + 1\nWEND\nEND SUB"
    running = console(source, engine=engine, real_time=True, debugging="on")
    while running.frame < 8 or running.busy:
        running.advance(time.perf_counter())
    running.debugger.interrupt()
    running.step()
    frame, before = running.frame, running.debugger.evaluate("n%")
    rewind(running, 2)
    running.debugger.resume()
    while running.frame < frame:
        running.advance(time.perf_counter())
    assert int.from_bytes(running.read(0x3000C, 4), "little") == int(before)


def test_a_rewind_does_not_save_again(tmp_path):
    source = "n% = 0\nSUB loop\nn% = n% + 1\nIF n% MOD 2 THEN memsave%(0, @n%, 1)\nEND SUB"
    running = console(source, debugging="on", ports=Ports(saves=tmp_path))
    running.step(8)
    running.debugger.interrupt()
    running.step()
    rewind(running, 4)
    assert [path.read_bytes() for path in tmp_path.rglob("mem00.bin")] == [b"\x07"]


def test_a_waiting_program_can_be_broken_into(engine):
    running = console("GOSUB ask(5)\nSUB ask(n)\nINPUT a\nEND SUB", engine=engine, debugging="on")
    running.step(2)
    running.debugger.interrupt()
    assert [call.span.line for call in running.debugger.stop.calls] == [3, 1]
    assert running.debugger.evaluate("n") == "5"
