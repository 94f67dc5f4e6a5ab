"""`meg4 check`: how errors look, the warnings, --strict, and the limits."""

import pytest


def test_an_error_shows_its_line_a_caret_and_advice(meg4, write):
    write("#!bas\nscore% = 1\n  PRINT Score%\n", "snake.bas")
    result = meg4("check", "snake.bas")
    assert (result.status, result.out) == (2, "")
    assert result.err == (
        "snake.bas:3:9: error: nothing assigns 'Score%'. Did you mean 'score%'?\n"
        "    3 |   PRINT Score%\n"
        "      |         ^^^^^^\n"
        "   Names are case-sensitive in MEG-4 BASIC.\n"
    )


def test_at_most_20_errors(meg4, write):
    assert meg4("check", write("a$ = 1\n" * 30)).err.count("error:") == 20


def test_source_text_cannot_drive_the_terminal(meg4, write):
    result = meg4("check", write('PRINT "\x1b[2J\x9b" \x1b\n'))
    assert result.status == 2
    assert not {"\x1b", "\x9b"} & set(result.err)


def test_warnings_do_not_fail(meg4, write):
    result = meg4("check", write("SUB Loop\n  n = n + 1\n  m = 1\n  PRINT m\nEND SUB\n"))
    assert result.status == 0
    assert ":1:5: warning: the console will never call 'Loop'" in result.err
    assert ":2:7: warning: 'n' is read before it is assigned" in result.err
    assert result.err.count("warning:") == 2


@pytest.mark.parametrize(
    "addition",
    [
        "n = 1 ' why",
        'PRINT "a" + "b"',
        "CONST A = 1",
        "SUB s\nLOCAL a\nEND SUB",
        "a:\nRESTORE a",
        "IF 1 THEN PRINT",
        "IF 1 THEN\nELSEIF 2 THEN\nEND IF",
        "FOR i = 1 TO 2\nNEXT",
        "FOR i% = 1 TO 2\nNEXT i%",
        "FOR i = 1 TO 2 STEP i + 1\nNEXT i",
        "FOR i = 1 TO 2\nEXIT FOR\nNEXT i",
        "WHILE 0\nWEND",
        "SELECT CASE 1\nEND SELECT",
        "s()\nSUB s\nEND SUB",
        'PRINT LEN%("a")',
        "PRINT band%(1, 2)",
    ],
)
def test_strict_reports_each_addition(addition, meg4, write):
    assert meg4("check", write(addition)).err == ""
    assert meg4("check", write(addition), "--strict").err.count("is an addition") == 1


def test_strict_accepts_the_manuals_own_forms(meg4, write):
    source = (
        "a: FOR i = 9 TO 1 STEP -1\ncls(1)\nNEXT i\nIF i THEN a\nIF i THEN GOTO a\nIF i THEN END"
    )
    assert meg4("check", write(source), "--strict").err == ""


@pytest.mark.parametrize(
    "source, limit",
    [
        ("REM" + " " * (4 << 20), "4 MiB"),
        ("n = " + "(" * 1_000_000, "100"),
        ("n = " + "-" * 101 + "1", "100"),
        ("n = " + "NOT " * 500_000 + "1", "100"),
        ("IF 1 THEN " * 100_000 + "END", "100"),
        ("WHILE 1\n" * 100_000, "100"),
    ],
    ids=range(6),
)
def test_limits(source, limit, meg4, write):
    result = meg4("check", write(source))
    assert result.status == 2
    assert limit in result.err
    assert len(result.err) < 1000


def test_nesting_of_100_is_allowed(meg4, write, engine):
    source = "n = 1\nPRINT " + "abs(1 + 2 * " * 100 + "n" + " MOD 7)" * 100
    result = meg4("run", write(source), "--headless", "--engine", engine)
    assert (result.status, result.out) == (0, " 3\n")


@pytest.mark.parametrize(
    ("source", "advice"),
    [
        ("foo\nSUB foo\nEND SUB", "Write foo()."),
        ("foo 1\nSUB foo(n)\nEND SUB", "Write foo(...)."),
        ('PRINT LEFT("abc", 1)', "write LEFT$."),
    ],
)
def test_advice_on_calls(source, advice, meg4, write):
    assert advice in meg4("check", write(source)).err
