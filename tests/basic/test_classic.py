"""Classic listings: one for each rule. `|` separates the lines, which are numbered 10, 20 ..."""

import pytest

from tests.helpers import console, output


def listing(text):
    return "".join(f"{10 * n} {line.strip()}\n" for n, line in enumerate(text.split("|"), 1))


PRINTS = {
    "leading zeros": ('GOTO 0030 | PRINT "NO" | PRINT "YES"', "YES\n"),
    "any case, all global": ('let a = 1 | Print A; b; "["; z$; "]"', " 1  0 []\n"),
    "floats only": (
        "PRINT 7 / 2; 5.; .5; 1.E3; +1e+01; 16777216 + 1 - 16777216",
        " 3.5  5  .5  1000  10  0 \n",
    ),
    "signs and brackets": ("PRINT -2^2; (-(+(2)))^2; 2^3^2; -1-1; 0^0", "-4  4  64 -2  1 \n"),
    "odd spacing": ('GO   TO 30 | STOP | IF(1)<>2THEN   40 | PRINT"A";TAB (3);"B"', "A B\n"),
    "no escapes": ('PRINT "\\n\'"; ""; "\\"', "\\n'\\\n"),
    "keywords in REM and DATA": (
        'REM$ IF: " | DATA GOTO 10, IT\'S, "" | READ A$, B$, C$ | PRINT A$; B$; C$',
        "GOTO 10IT'S\n",
    ),
    "jumps to anything": (
        "GOTO 20 | REM | GOTO 40 | DATA 1 | GOTO 60 | DIM A(1) | GOTO 80 | DEF FNA = 2 | PRINT FNA",
        " 2 \n",
    ),
    "GOSUB in nested loops": (
        "FOR I = 1 TO 2 | FOR J = 1 TO 2 | GOSUB 70 | NEXT J | NEXT I | STOP | "
        "FOR K = 1 TO 9 | PRINT I * J; | RETURN | NEXT K",
        " 1  2  2  4 ",
    ),
    "leaving by GOTO": ('GOSUB 30 | PRINT "NO" | GOTO 40 | PRINT "OUT"', "OUT\n"),
    "GOSUB 1000 deep": ("N = N + 1 | IF N > 1000 THEN 40 | GOSUB 10 | PRINT N", " 1001 \n"),
    "changing the loop variable": ("FOR I = 1 TO 5 | I = I + 2 | NEXT I | PRINT I", " 7 \n"),
    "ON rounds": ('ON 1.5 GOTO 20, 30 | STOP | PRINT "TWO"', "TWO\n"),
    "arrays": ("A(-.4) = 1 | A(9.5) = 2 | PRINT A(0); A(10); B(10, 0)", " 1  2  0 \n"),
    "DEF hides a variable": ("DEF FNA(X) = X + Y | X = 1 | Y = 2 | PRINT FNA(5); X", " 7  1 \n"),
    "functions": (
        "PRINT SIN(1); COS(1); TAN(1); ATN(1); EXP(1); LOG(10); SQR(2)",
        " .841471  .540302  1.55741  .785398  2.71828  2.30259  1.41421 \n",
    ),
    "underflow": ("PRINT 1E-99999; 1E-30 * 1E-30; EXP(-200)", " 0  0  0 \n"),
    "READ from the left": (
        "DATA 2, 7,  A  B  | READ I, A(I), A$ | PRINT A(2); A$; 1",
        " 7 A  B 1 \n",
    ),
    "numbers": (
        "PRINT 999999; 999999.6; 123.456; .000001; .0000012; 1E-7; 1234567; -.5; -0",
        " 999999  1.E+6  123.456  .000001  1.2E-6  1.E-7  1.23457E+6 -.5  0 \n",
    ),
    "zones": (
        'PRINT ,,"X" | PRINT "1234567890123456", 1, 2, 3, 4',
        f"{'X':>33}\n{'1234567890123456':32}{' 1':16}{' 2':16} 3 \n 4 \n",
    ),
    "TAB": ('PRINT TAB(2.5); "A"; TAB(83); "B"; TAB(160); "C"; "D"', f"  A\n  B{'C':>77}\nD\n"),
    "the margin": (f'PRINT TAB(78); 12; "{"X" * 90}"', f"{'':77}\n 12 \n{'X' * 80}\n{'X' * 10}\n"),
    "the API": ("PSET(9, 1, 1) | PRINT PGET(1, 1)", " 9 \n"),
}
MOST = " 3.40282E+38 "
WARNS = {
    "PRINT -1 / 0; 0 / 0": ("division by zero", f"-{MOST[1:]}{MOST}\n"),
    "PRINT 1E38 * -10": ("overflow", f"-{MOST[1:]}\n"),
    "PRINT 1E99": ("overflow", f"{MOST}\n"),
    "READ A | DATA 9E999 | PRINT A": ("overflow", f"{MOST}\n"),
    "PRINT EXP(100)": ("overflow", f"{MOST}\n"),
    "PRINT 0 ^ (-1)": ("zero to a negative power", f"{MOST}\n"),
    'PRINT TAB(0); "A"': ("TAB(0)", "A\n"),
}
FAILS = {
    "RETURN": (1, "no GOSUB"),
    "GOSUB 10": (1, "1,000 deep"),
    "ON 2.5 GOTO 10, 10": (1, "ON is 3"),
    "PRINT A(10.5)": (1, "Out of bounds"),
    "PRINT SQR(-1)": (1, "SQR of a negative"),
    "PRINT LOG(0)": (1, "LOG of 0"),
    "PRINT (-8) ^ .5": (1, "fractional power"),
    "OPTION BASE 2": (2, "0 or 1"),
    "PRINT FNZ(1)": (2, "no procedure"),
    "PRINT 1: PRINT 2": (2, "another BASIC"),
    "PRINT 1 ' why": (2, "another BASIC"),
    **dict.fromkeys(
        ["FORI=1TO5", "LETA=1", "PRINTA", "GOTO10", "DIMA(9)", "IFA=1THEN10", "REMARK"],
        (2, "run together"),
    ),
}


@pytest.fixture
def run(meg4, write, engine):
    return lambda text, *args, **more: meg4(
        "run", write(text), "--headless", "--engine", engine, *args, **more
    )


@pytest.mark.parametrize("rule", PRINTS)
def test_prints(rule, run):
    result = run(listing(PRINTS[rule][0]))
    assert (result.err, result.out) == ("", PRINTS[rule][1])


@pytest.mark.parametrize("text", WARNS)
def test_warns_and_goes_on(text, run):
    result = run(listing(text))
    assert (result.status, result.out) == (0, WARNS[text][1])
    assert f"cart.bas:1:1: warning: {WARNS[text][0]}" in result.err


@pytest.mark.parametrize("text", FAILS)
def test_fails(text, run):
    result = run(listing(text))
    assert (result.status, result.err.count("error:")) == (FAILS[text][0], 1)
    assert FAILS[text][1] in result.err


def test_which_files_are_classic(run):
    assert run("#!ecma55\n1 PRINT .5").out == run("\n 1 PRINT .5").out == " .5 \n"
    assert run("#!bas\n1 PRINT .5").out == " 0.5\n"
    assert "must rise" in run("20 REM\n010 REM").err
    assert "starts with a number" in run("10 REM\nPRINT").err


def test_rnd_repeats_until_randomize():
    def draws(text):
        return {output(listing(f"{text} | PRINT RND; RND"), seed=None) for _ in range(2)}

    assert (len(draws("REM")), len(draws("RANDOMIZE"))) == (1, 2)


def test_input_assigns_nothing_until_the_whole_line_is_right(run):
    wrong = ["1, 2", "1, 2, a, b", "x, 2, a", '"1", 2, a', "1, 1E39, a", "1,, a", '1, 2, "a']
    result = run(
        listing("INPUT I, A(I), B$ | PRINT A(3); B$"),
        stdin="\n".join([*wrong, ' 3 ,-.5E1, " a, b" ']),
    )
    assert result.err.count("warning:") == len(wrong)
    assert result.out.endswith("\n-5  a, b\n")


def test_the_screen_is_a_scrolling_terminal():
    running = console(listing(f'FOR I = 1 TO 60 | PRINT | NEXT I | PRINT "{"W" * 80}" | INPUT A'))
    running.type("x\n")
    running.step(3)
    inked = running.screen().any(axis=2).reshape(50, 8, 80, 8).any(axis=(1, 3))
    assert inked.sum(axis=1)[:47].tolist() == [0] * 46 + [80]
    assert inked[47:].sum(axis=1).tolist() == [2, len("Item1isnotanumber;typethelineagain."), 1]


def test_input_in_the_window(desktop, write):
    desktop.launch("run", write(listing("INPUT A, B | CLS(A + B)")))
    desktop.xdotool("type", "1,2")
    desktop.xdotool("key", "Return")
    desktop.until_pixel(480, 300, (102, 57, 49))


def test_the_debugger_follows_gosub(meg4, write, engine):
    write(listing("GOSUB 40 | GOSUB 40 | STOP | A = A + 1 | RETURN"))
    commands = "n", "s", "bt", "p a / 4", "r", "q"
    out = meg4("debug", "cart.bas", "--headless", "--engine", engine, stdin="\n".join(commands)).out
    answers = [answer.split("\n")[:2] for answer in out.split("(meg4) \n")]
    assert [answers[i][0] for i in (0, 1, 2, 5)] == [
        f"cart.bas:{line} in setup" for line in (1, 2, 4, 3)
    ]
    assert answers[3:5] == [["> #0 cart.bas:4 in setup", "  #1 cart.bas:2 in setup"], ["0.25", ""]]
