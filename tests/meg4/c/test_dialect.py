"""What the conformance cases leave out of C: rarer forms, errors, limits and the debugger."""

from pathlib import Path

import pytest

from tests.helpers import output

SEARCH = Path(__file__).parents[3] / "bench" / "search.c"


@pytest.mark.parametrize(
    "top, body, printed",
    [
        (
            "int t[N][2] = {1, 2, 3}; enum { M = 1, N };",
            'printf("%d %d", t[1][0], sizeof t);',
            "3 16",
        ),
        (
            'char *w[] = {"a", "bc"}, r[][3] = {"de", "f"};',
            'printf("%s%s%s", w[1], &r[1], r);',
            "bcfde",
        ),
        (
            "int s(int m[][2]) { return m[1][1]; } int m[2][2] = {{0}, {0, 7}};",
            'printf("%d", s(m));',
            "7",
        ),
        (
            "int t[4], *p = &t[3], *q = t + 1;",
            'printf("%d %d", p - q, (char *)p - (char *)q);',
            "2 8",
        ),
        ("int f(int); int f(int n) { if (n) return 4; }", 'printf("%d%d", f(0), f(1));', "04"),
        ("int map, año, long = 2;", 'map = año + long; printf("%d", map);', "2"),
        ("", 'int i; for (i = 0; i < 2; i++) { int t[2] = {i}; printf("%d", t[1]++); }', "00"),
        ("", 'char *s = "ab"; *s++ = 0; printf("%s %d", s, 1["xy"]);', "b 121"),
        (
            "",
            'float f = 1.5; int *p = &f; *(uint8_t *)0x488 = 9; printf("%x %d", *p, inb(0x488));',
            "3fc00000 9",
        ),
        (
            "#define A (B + 1)\n#define B 2\n"
            "#if A > 2 && defined KEY_A\nint n = A;\n#elif 1\n?\n#endif",
            'printf("%d", n);',
            "3",
        ),
        (
            "",
            "int n = 300; "
            + " else ".join(f"if (n == {i}) n = -{i};" for i in range(400))
            + 'printf("%d", n);',
            "-300",
        ),
        (
            "",
            "int n = 1; "
            + "if (n) {" * 100
            + 'printf("%d", '
            + "(" * 99
            + "n"
            + ")" * 99
            + ");"
            + "}" * 100,
            "1",
        ),
    ],
    ids=range(12),
)
def test_programs(top, body, printed, engine):
    assert output(f"#!c\n{top}\nvoid setup() {{ {body} }}", engine) == printed


@pytest.mark.parametrize(
    "line, words",
    [
        ("struct p { int x; };", "no 'struct'"),
        ("const int n = 1;", "no 'const'"),
        ("int (*f)(int);", "pointers to functions"),
        ("f() {}", "a type such as int"),
        ("int n; float n;", "declared twice"),
        ("int t[2] = {1, 2, 3};", "too many initialisers"),
        ("int t[1][1][1][1][1];", "at most 4 dimensions"),
        ("int t[200000];", "does not fit in memory"),
        ("int n = rand();", "must be a constant"),
        ("enum { A = B, B = A };", "defined by itself"),
        ("#include <stdio.h>", "needs no header"),
        ("#define F(x) x", "cannot take parameters"),
        ("#ifdef X", "no #endif"),
        ("/* open", "never closed"),
        ("int n = 09;", "not a number"),
        ("void f() { int n n = 1; }", "';' missing"),
        ("void f() { break; }", "not inside a loop"),
        ("void f() { goto out; }", "no label 'out'"),
        ("void f() { switch (1) { case 1: case 1: ; } }", "already has that case"),
        ("void f() { 1.5 << 1; }", "needs an integer"),
        ("void f() { int n = f(); }", "void"),
        ("void f() { pset(1); }", "takes 3 arguments"),
        ("void f(char *s) { printf(s); }", "must be a string literal"),
        ("void f() { " + "{" * 101 + "}" * 102, "100"),
        ("int n = " + "(" * 500_000, "100"),
        ("void f() { " + "if (1) " * 300_000, "100"),
    ],
    ids=lambda text: text[:24],
)
def test_errors(line, words, meg4, write):
    result = meg4("check", write(f"#!c\n{line}\nvoid setup() {{}}", "cart.c"))
    assert result.status == 2
    assert "cart.c:2:" in result.err
    assert words in result.err


def test_defines_cannot_grow_without_end(meg4, write):
    doubling = "".join(f"#define A{i + 1} A{i} A{i}\n" for i in range(60))
    assert "limit of 200,000" in meg4("check", write(f"#!c\n#define A0 ;\n{doubling}A60")).err


def test_check_warns_of_the_quirk(meg4, write):
    result = meg4("check", write("#!c\nint a;\nvoid loop() { a = a || 1 ? 2 : (a || 1) ? 3 : 4; }"))
    assert (result.status, result.err.count("warning")) == (0, 1)


def test_a_file_as_windows_saves_it(meg4, write):
    text = '\r\n#!C\r\n#define\tN\xa01 \r\nvoid setup() { printf("e\u0301%d", N); } // end\x1a'
    assert meg4("run", write(text.encode("utf-16"), "CART.C"), "--headless").out == "é1"


def test_the_debugger_speaks_c(meg4, write, engine):
    write(
        '#!c\n#define TWO 2\nchar name[8] = "Ada"; uint32_t big = -1;\n'
        'void show(int *p) {\n  { int inner = 1; }\n  debug;\n  printf("%d", *p);\n}\n'
        "void setup() { int t[2] = {5, 6}; show(t); }",
        "cart.c",
    )
    asked = {
        "p p[1] * TWO": "12",
        "p name": '"Ada"',
        "p big": "4294967295",
        'p strlen("abc") + big++': "2",
        "p big / 2": "2147483647",
        "p inner": "error: 'inner' is not declared.",
        "watch big++": "error: this is checked all the time, so "
        "it may call nothing that has an effect.",
        "set *p = 9": "",
        "up": "cart.c:9 in setup",
        "p t": "[9, 6]",
        "c": "9",
    }
    options = "--headless", "--debugger", "terminal", "--engine", engine
    answers = meg4("run", "cart.c", *options, stdin="\n".join(asked)).out.split("(meg4) \n")
    assert [answer.partition("\n")[0] for answer in answers] == [
        "cart.c:7 in show",
        *asked.values(),
    ]


def test_a_game_tree_search_packed_as_a_floppy(meg4):
    assert meg4("pack", SEARCH, "search.png").status == 0
    result = meg4("run", "search.png", "--headless", "--engine", "native", "--frames", 2)
    assert result.out == "value 0, 549946 positions\n"
