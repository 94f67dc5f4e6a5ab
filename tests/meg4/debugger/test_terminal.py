"""The terminal face, through a pipe, starting from either engine."""

import pytest

from meg4.debugger.commands import HELP

GAME = """\
DIM cell%(3)
total = 0
name$ = "Zoë\\n"
FUNCTION fact%(n%)
  IF n% = 1 THEN DEBUG
  IF n% < 2 THEN RETURN 1
  r% = n% * fact%(n% - 1)
  RETURN r%
END FUNCTION
SUB loop
  total = total + 1
  cell%(2) = fact%(3)
  POKE $84, total
  PRINT total; RND
END SUB
"""


@pytest.fixture
def debug(meg4, write, engine):
    """Give each command's answer, after the text before the first prompt."""

    def session(source, *commands, verb="run", frames=4, status=0):
        write(source)
        options = "--headless", "--debugger", "terminal", "--engine", engine, "--frames", frames
        result = meg4(verb, "cart.bas", *options, stdin="".join(f"{c}\n" for c in commands))
        assert result.status == status, result.err
        session.err = result.err
        return [part.strip("\n") for part in result.out.split("(meg4) \n")]

    return session


def places(answers):
    return [next(row for row in a.split("\n") if row.startswith("cart.bas:"))[9:] for a in answers]


def test_a_stop_inside_a_recursive_function(debug):
    answers = debug(GAME, "bt", "p n%", "up", "p n%", "up", "vars", "down", "down", "down", "q")
    assert answers[:-1] == [
        "cart.bas:6 in fact%\n    6 |   IF n% < 2 THEN RETURN 1",
        "> #0 cart.bas:6 in fact%\n  #1 cart.bas:7 in fact%\n  #2 cart.bas:7 in fact%\n"
        "  #3 cart.bas:12 in loop",
        "1",
        "cart.bas:7 in fact%\n    7 |   r% = n% * fact%(n% - 1)",
        "2",
        "cart.bas:7 in fact%\n    7 |   r% = n% * fact%(n% - 1)",
        "locals:\n  n% = 3\n  r% = 0\nglobals:\n  cell%(1..3) = [0, 0, 0]\n  total = 1\n"
        '  name$ = "Zoë\\n"',
        "cart.bas:7 in fact%\n    7 |   r% = n% * fact%(n% - 1)",
        "cart.bas:6 in fact%\n    6 |   IF n% < 2 THEN RETURN 1",
        "error: this is the innermost call.",
    ]


def test_step_next_return_and_an_empty_line(debug):
    source = GAME.replace("IF n% = 1 THEN DEBUG", "REM")
    answers = debug(source, "s", "", "s", "s", "n", "s", "s", "s", "n", "r", "r", "q", verb="debug")
    assert places(answers[:-1]) == [
        *["2 in setup", "3 in setup", "11 in loop", "12 in loop", "6 in fact%", "7 in fact%"],
        *["6 in fact%", "7 in fact%", "6 in fact%", "6 in fact%", "8 in fact%", "8 in fact%"],
    ]
    answers = debug(source, "frame", "n", "n", "n", "n", "r", "p total", "q", verb="debug")
    assert places(answers[1:7]) == [f"{line} in loop" for line in (11, 12, 13, 14, 11, 11)]
    assert answers[7] == "2"


def test_set_changes_locals_of_any_call_globals_and_elements(debug):
    commands = ["set n% = 2", "up", "set r% = 10", 'set name$ = "a" + "b"']
    commands += ["set cell%(1) = r% + 1", "b 13", "c"]
    source = GAME.replace("IF n% = 1 THEN DEBUG", "IF n% + cell%(1) = 1 THEN DEBUG")
    answers = debug(source, *commands, "p cell%", "p name$", "vars", "q")
    assert answers[8:10] == ["[11, 12, 0]", '"ab"']
    assert "*   cell%(2) = 12" in answers[10]


def test_breakpoints_in_a_goto_loop(debug):
    source = "n% = 0\nagain:\nn% = n% + 1\nIF n% < 9 THEN again\nPRINT n%"
    commands = "b 2 if n% = 5", "b 5", "b", "l", "c", "p n%", "clear 3", "c", "clear", "b", "c"
    answers = debug(source, *commands, verb="debug")
    assert answers[3] == "breakpoint at line 3 if n% = 5\nbreakpoint at line 5"
    assert answers[4].split("\n")[:3] == [" >  1 | n% = 0", "    2 | again:", "*   3 | n% = n% + 1"]
    assert (places([answers[5], answers[8]]), answers[6]) == (["3 in setup", "5 in setup"], "5")
    assert answers[-2:] == ["no breakpoints", " 9"]


def test_watches_on_memory_and_on_a_local(debug):
    answers = debug(
        GAME, "watch PEEK($84)", "c", "clear PEEK($84)", "c", "up", "watch r%", "c", "q"
    )
    assert answers[2].startswith("PEEK($84) changed from 34 to 1\ncart.bas:14 in loop")
    assert answers[7].startswith("r% changed from 0 to 2\ncart.bas:8 in fact%")


def test_a_stop_just_before_an_input(debug):
    answers = debug('DEBUG\nINPUT "Name"; n$\nPRINT n$', "n", "Ada", "p n$", "c")
    assert answers[1:] == ["NameAda\ncart.bas:3 in setup\n    3 | PRINT n$", '"Ada"', "Ada"]


def test_a_debug_at_the_very_end_still_stops(debug):
    assert debug("SUB loop\nn = 4\nDEBUG\nEND SUB", "p n", "q")[:2] == [
        "cart.bas:4 in loop\n    4 | END SUB",
        "4",
    ]


def test_a_dump_names_registers_and_variables(debug):
    answers = debug(GAME, "x $480 8", "x @total 4", "x 0x30000", "help", "q")
    assert answers[1].split() == [
        *"00480 00 00 80 02 00 00 90 01 ........".split(),
        *"CROP_X0 CROP_X1 CROP_Y0 CROP_Y1".split(),
    ]
    assert answers[2].split() == "30018 00 00 80 3F ...? total".split()
    assert (answers[3].count("\n"), answers[4]) == (3, HELP)


def test_back_replays_the_same_frames(debug):
    answers = debug(GAME, "c", "c", "back", "p total", "back", "p total", "back", "back")
    assert [answers[4], answers[6]] == ["2", "1"]
    assert answers[8].startswith("error: there is no earlier start")
    assert answers[9].split("\n")[:2] == [answers[1].split("\n")[0], answers[2].split("\n")[0]]


def test_back_replays_what_was_typed(debug):
    answers = debug("SUB loop\nINPUT n\nDEBUG\nPRINT n\nEND SUB", "7", "back", "c", "p n", "q")
    assert answers[3] == "7"


def test_a_failure_can_be_inspected_and_rewound_but_not_resumed(debug):
    source = "t% = 3\nSUB loop\n  t% = t% - 1\n  left% = t%\n  PRINT 6 / left%\nEND SUB"
    answers = debug(source, "p left%", "c", "back", "p t%", "n", "n", "set left% = 6", "q")
    assert "cart.bas:5:11: error: division by zero" in debug.err
    assert (answers[1], answers[4]) == ("0", "1")
    assert "cannot go on" in answers[2]
    debug(source, "bt", status=1)


@pytest.mark.parametrize(
    "command, complaint",
    [
        ("stpe", "Did you mean 'step'?"),
        ("s 3", "takes nothing"),
        ("p", "p EXPRESSION"),
        ("p nope", "nothing assigns 'nope'"),
        ("p 1 +", "a value is missing"),
        ("p cell%(9)", "Out of bounds"),
        ("p getc%()", "cannot call getc"),
        ("p memsave%(0, 0, 1)", "cannot call memsave"),
        ("p " + "(" * 500, "100"),
        ("p '", "a value is missing"),
        ("set total", "not a statement"),
        ("set PRINT 1", "NAME = VALUE"),
        ("set total = rand%() / (n% - 1)", "division by zero"),
        ("b 99", "no statement"),
        ("b x", "b LINE"),
        ("b 6 if", "b LINE"),
        ("b 6 if RND", "has an effect"),
        ("clear 2", "no breakpoint"),
        ("x $C0000", "memory goes from"),
        ("x 0 0", "the count"),
        ("x name$", "a number is needed"),
    ],
)
def test_a_mistake_changes_nothing(command, complaint, debug):
    untouched = debug(GAME)
    answers = debug(GAME, command, "p fact%(5) + rand%() * 0")
    assert complaint in answers[1]
    assert answers[2:] == ["120", untouched[1]]


def test_a_watch_may_call_a_function_that_has_no_effect(debug):
    source = (
        "n = 1\nDEBUG\nn = 2\nPRINT twice(n); bump(1)\n"
        "FUNCTION twice(x)\ny = x * 2\nRETURN y\nEND FUNCTION\n"
        "FUNCTION bump(x)\nn = n + x\nRETURN n\nEND FUNCTION"
    )
    _, refused, _, stopped, *_ = debug(source, "watch bump(1)", "watch twice(n)", "c")
    assert "has an effect" in refused and "twice(n)" in stopped and "4" in stopped
