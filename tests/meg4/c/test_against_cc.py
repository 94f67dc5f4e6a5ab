"""Random programs within standard C print on both engines what they do under cc."""

import os
import random
import shutil
import subprocess

import pytest

from tests.desktop import missing
from tests.helpers import output

INTEGERS = {
    "a": "int",
    "b": "int",
    "c": "int8_t",
    "d": "uint8_t",
    "e": "short",
    "g": "uint16_t",
    "u": "uint32_t",
}
LITERALS = "0 1 2 3 7 31 255 256 32767 65535 0x7fffffff 'A' 017".split()
HOST = """
#include <stdint.h>
#include <stdio.h>
int main() { setup(); return 0; }
"""


class Generator:
    """It avoids what C leaves open: expressions have no side effects, and no float overflows."""

    def __init__(self, seed):
        self.dice = random.Random(seed)
        self.pick, self.labels, self.callable = self.dice.choice, 0, False

    def place(self, depth=1):
        if self.dice.random() < 0.7 or depth < 1:
            return self.pick(list(INTEGERS))
        index = f"{self.integer(depth - 1)} & 3"
        return self.pick(
            [f"row[{index}]", f"grid[1][{index}]", f"p[{index}]", f"(*(grid[0] + ({index})))"]
        )

    def integer(self, depth=3):
        if depth < 1 or self.dice.random() < 0.1:
            return self.pick(LITERALS) if self.dice.random() < 0.3 else self.place(depth)
        x, y = self.integer(depth - 1), self.integer(depth - 1)
        forms = [
            lambda: f"({x} {self.pick('+ - * & | ^ < <= > >= == != &&'.split())} {y})",
            lambda: (
                f"({x} {self.pick('+-*&|^')} {y} "
                f"{self.pick('+ - * & < == ^'.split())} {self.integer(0)})"
            ),
            lambda: f"({x} {self.pick('/%')} (({y} & 127) + 1))",
            lambda: f"({x} {self.pick(['<<', '>>'])} ({y} & 15))",
            lambda: f"({self.pick('-~!')} {x})",
            lambda: f"(!!({x} || {y}))",
            lambda: f"(({self.pick(list(INTEGERS.values()))}){x})",
            lambda: f"({self.integer(depth - 1)} ? {x} : {y})",
            lambda: f"({self.real(depth - 1)} {self.pick(['<', '>=', '==', '!='])} {x})",
            lambda: f"((int)tame({self.real(depth - 1)}))",
            lambda: f"mix({x}, {self.real(depth - 1)})" if self.callable else x,
        ]
        return self.pick(forms + forms[:2] * 2)()

    def real(self, depth=3):
        if depth < 1:
            return self.pick(["x", "y", "0.1f", "2.5f", "1e-3f"])
        x, y = self.real(depth - 1), self.pick([self.real, self.integer])(depth - 1)
        return self.pick(
            [f"tame({x} {sign} {y})" for sign in "+-*"]
            + [f"({y} / ({x} * {x} + 1.5f))", f"({self.integer(0)} ? {y} : {x})", f"(- {x})"]
        )

    def block(self, depth):
        return (
            "{\n" + "\n".join(self.statement(depth) for _ in range(self.dice.randint(1, 4))) + "\n}"
        )

    def statement(self, depth):
        if depth < 1 or self.dice.random() < 0.6:
            return self.pick(
                [
                    f"{self.place()} {self.pick('= = += -= *= &= |= ^='.split())} "
                    f"{self.integer()};",
                    f"{self.pick('xy')} = tame({self.real()});",
                    f"{self.place()}{self.pick(['++', '--'])}, "
                    f"{self.pick(['++', '--'])}{self.place()};",
                    f'printf("%d %u %.8g\\n", (int){self.integer()}, '
                    f"(unsigned){self.integer()}, {self.real()});",
                ]
            )
        self.labels += 1
        n, test, one, two = (
            self.labels,
            self.integer(2),
            self.block(depth - 1),
            self.block(depth - 1),
        )
        return self.pick(
            [
                f"if ({test}) {one} else {two}",
                f"{{ int i; for (i = 0; i < 3; i++) {{ {one} if ({test}) continue; {two} }} }}",
                f"{{ int i = 3; do {{ {one} if ({test}) break; }} while (--i); }}",
                f"switch ({test} & 3) {{ case 0: {one} default: {two} break; case 2: a++; }}",
                f"{{ int i = 0; if ({test}) goto in{n}; while (i < 2) {{ {one} in{n}: i++; }} }}",
            ]
        )

    def program(self):
        lines = [f"{kind} {name} = {self.pick(LITERALS)};" for name, kind in INTEGERS.items()]
        lines += [
            "float x = 1.5f, y = -3; short row[] = {1, -2, 3, 4}; int grid[2][4] = {{5}, {6, 7}};",
            "short *p = &row[0];",
            "float tame(float v) { return v > 1e6f ? 1e6f : v < -1e6f ? -1e6f : v; }",
            f"int8_t mix(uint8_t d, float x) {{ return {self.integer()}; }}",
        ]
        self.callable = True
        body = "\n".join(self.statement(2) for _ in range(12))
        report = "".join(f'printf("%d ", (int){name});' for name in INTEGERS)
        return "\n".join([*lines, f"void setup() {{ int b = 9; float y = 2;\n{body}\n{report} }}"])


@pytest.mark.parametrize("seed", range(int(os.environ.get("MEG4_TEST_SEEDS", 40))))
def test_random_program(seed, tmp_path):
    if not shutil.which("cc"):
        missing("a C compiler")
    source = Generator(seed).program()
    head, main = HOST.rsplit("int main", 1)
    (tmp_path / "a.c").write_text(f"{head}{source}\nint main{main}")
    flags = ["-w", "-fwrapv", "-ffp-contract=off", "-fsigned-char"]
    subprocess.run(["cc", *flags, "a.c", "-o", "a"], cwd=tmp_path, check=True)
    expected = subprocess.check_output([tmp_path / "a"], text=True)
    for engine in "closures", "native":
        assert output("#!c\n" + source.replace("%.8g", "%.8f"), engine) == expected
