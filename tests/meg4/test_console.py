"""The public Python API."""

import pytest

import meg4
from meg4.ports import Ports
from tests.helpers import console, output


def test_a_cart_is_loaded_stepped_and_read(write):
    with meg4.Console(write('cls(1)\nPOKE $600, 7\nPRINT "hi"')) as running:
        running.step()
        assert running.screen().shape == (200, 320, 3)
        assert tuple(running.screen()[100, 100]) == (34, 32, 52)
        assert (running.peek(0x600), running.text, running.frame) == (7, "hi\n", 1)
        assert running.ended
        assert running.sound().shape == (735,)


def test_input_takes_effect_in_the_next_frame():
    running = console(
        "SUB loop\nPRINT getkey%(KEY_A); INKEY$; inw%($16); getbtn%(1); getpad%(2, 255)\nEND SUB"
    )
    running.step()
    running.key("KEY_A")
    running.special("Left")
    running.mouse(999, 5)
    running.button("BTN_L")
    running.pad(2, "BTN_Y")
    running.step()
    assert running.text == " 1Left 320 1 128\n"


def test_a_wrong_name_is_a_value_error():
    with pytest.raises(ValueError, match="Did you mean 'KEY_LEFT'"):
        console("").key("KEY_LETF")


def test_two_consoles_share_nothing(engine):
    source = "n = 0\nSUB loop\nn = n + 1\nPRINT n; rand%(); malloc%(4)\nEND SUB"
    first, second = console(source, engine=engine), console(source, engine=engine)
    first.step(2)
    second.step(3)
    first.step()
    assert first.text == second.text
    first.poke(0x600, 1)
    assert second.peek(0x600) == 0


def test_errors_are_exceptions_with_the_commands_text():
    with pytest.raises(meg4.CompileError, match=r"^cart.bas:1:7: error: nothing assigns 'x'"):
        console("PRINT x")
    running = console("n% = 0\nSUB loop\nPRINT 1 / n%\nEND SUB")
    with pytest.raises(meg4.RunError, match="division by zero"):
        running.step(5)
    running.step()
    assert running.ended


def test_where_no_machine_code_can_run_auto_says_so_and_goes_on(monkeypatch):
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")
    notices = []
    source = 'frect(9, 0, 0, 9, 9)\nPRINT "a" + STR$(pget!(9, 9)); sin(90)'
    assert output(source, "auto", ports=Ports(notice=notices.append)) == "a9 0\n"
    assert "using closures" in notices[0]
    with pytest.raises(meg4.CompileError, match="native code cannot run"):
        console("", engine="native")


def test_on_the_real_clock_a_spinning_cart_gives_a_step_back():
    running = console("again: GOTO again", real_time=True)
    running.step(2)
    assert running.frame == 2 and running.busy


def test_the_mouse_takes_whole_pixels():
    running = console("PRINT inw%($16)")
    running.mouse(7.9, 2)
    running.step()
    assert running.text.strip() == "7"
