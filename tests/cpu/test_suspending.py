"""A program can be stopped anywhere, and both engines count its steps alike."""

import time

import pytest

from meg4 import RunError
from tests.helpers import console, output

COUNTER = 0x3000C


def counter(running):
    return int.from_bytes(running.read(COUNTER, 4), "little")


def test_an_endless_goto_takes_4194304_steps_a_frame(engine):
    running = console("again: n% = n% + 1\nGOTO again", engine=engine)
    running.step()
    assert counter(running) == 4194304
    running.step()
    assert (counter(running), running.busy) == (2 * 4194304, True)


def test_calls_count_as_steps(engine):
    source = "n% = 0\nagain: GOSUB up\nGOTO again\nSUB up\nn% = n% + 1\nEND SUB"
    running = console(source, engine=engine)
    running.step()
    assert counter(running) == 2097152


def test_a_deadline_interrupts_a_loop_of_slow_calls(engine):
    running = console("again: cls(1)\nn% = n% + 1\nGOTO again", engine=engine)
    assert not running.advance(time.perf_counter())
    assert running.frame == 0
    assert 0 < counter(running) < 4194304


def test_the_real_clock_ends_the_frame_at_the_deadline(engine):
    running = console("again: GOTO again", engine=engine, real_time=True)
    assert running.advance(time.perf_counter())
    assert (running.frame, running.busy) == (1, True)


def test_a_waiting_console_can_be_closed_or_dropped(engine):
    source = (
        "PRINT ask(3)\nFUNCTION ask(n)\nIF n THEN RETURN ask(n - 1)\nRETURN getc%()\nEND FUNCTION"
    )
    closed, dropped, served = (console(source, engine=engine) for _ in range(3))
    for running in closed, dropped, served:
        running.step(2)
    closed.close()
    del dropped
    served.type("A")
    served.step()
    assert (served.text, closed.text, closed.ended) == (" 65\n", "", True)


def test_recursion_with_strings_reaches_the_full_depth(engine):
    source = """
        PRINT deep$(1000, "a", "b")
        FUNCTION deep$(n%, a$, b$)
          IF n% = 1 THEN RETURN a$ + b$
          c$ = LEFT$(a$ + b$, 1)
          RETURN deep$(n% - 1, b$, c$)
        END FUNCTION"""
    assert output(source, engine) == "ba\n"


def test_a_full_stack_is_out_of_memory(engine):
    source = "DIM big!(580000)\nGOSUB dive\nSUB dive\np% = @s$\nGOSUB dive\nEND SUB"
    with pytest.raises(RunError, match=r"(?s)cart.bas:5:7: error: Out of memory.*\(3\d times\)"):
        output(source, engine)


def test_a_huge_procedure_cannot_overflow_the_native_stack():
    body = "\n".join(f"v{i} = n + {i}" for i in range(4000))
    source = f"GOSUB dive(1)\nSUB dive(n)\n{body}\nGOSUB dive(n + 1)\nEND SUB"
    with pytest.raises(RunError, match="Out of memory"):
        output(source, "native")


def test_loops_nest_deeper_than_pythons_own(engine):
    heads = [f"FOR v{i}% = 1 TO {1 + (i % 25 == 0)}" for i in range(100)]
    assert output("\n".join([*heads, "n = n + 1", *["NEXT"] * 100, "PRINT n"]), engine) == " 16\n"
