"""Random BASIC programs that use most of the language, and are hard on its corners."""

import random

NUMBERS = ["a", "b", "i%", "j%", "w#", "y!"]
STRINGS = ["s$", "t$"]
LITERALS = (
    "0 1 2 3 7 -1 -5 255 256 65535 16777217 $7FFFFFFF $80000000 0.5 -0.0 0.1 2.75 1e10 1e38 1e-40"
).split()
OPERATORS = "+ + - - * * = <> < <= > >= AND OR".split()
UNARY = "abs SGN INT int% sin cos sqr bnot% floor rsqrt atn%".split()
BINARY = "band% bor% bxor% shl% shr% atan2%".split()


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.count = 0
        self.callable = []

    def fresh(self, stem):
        self.count += 1
        return f"{stem}{self.count}"

    def target(self):
        roll = self.random.random()
        if roll < 0.8:
            return self.pick(NUMBERS)
        index = f"band%({self.number(1)}, 3)" if roll < 0.998 else self.number(1)
        return self.pick([f"row({index})", f"grid#({index}, -1)", f"bytes!({index})"])

    def number(self, depth=3):
        roll = self.random.random()
        if depth == 0 or roll < 0.15:
            return self.pick(NUMBERS) if self.random.random() < 0.65 else f"({self.pick(LITERALS)})"
        a, b = self.number(depth - 1), self.number(depth - 1)
        if roll < 0.6:
            return f"({a} {self.pick(OPERATORS)} {b})"
        if roll < 0.7:
            divisor = self.pick([f"bor%({b}, 1)", "7", "-3", "-1", "0.3"] * 40 + ["j%"])
            return f"({a} {self.pick(['/', 'MOD'])} {divisor})"
        if self.callable and roll < 0.76:
            return f"{self.pick(self.callable)}({a}, {b}, {self.string(1)})"
        return self.pick(
            [
                lambda: f"{self.pick(UNARY)}({a})",
                lambda: f"{self.pick(BINARY)}({a}, {b})",
                lambda: f"(-{a})",
                lambda: f"(NOT {a})",
                lambda: f"(abs({a}) ^ 0.5)",
                lambda: f"PEEK(@bytes! + band%({a}, 3))",
                lambda: f"LEN%({self.string(1)})",
                lambda: f"({self.string(1)} < {self.string(1)})",
                lambda: self.target(),
                lambda: "RND",
            ]
        )()

    def string(self, depth=2):
        if depth == 0 or self.random.random() < 0.4:
            return self.pick([*STRINGS, '"ő€"', '"ab"', '""'])
        text, count = self.string(depth - 1), f"band%({self.number(0)}, 7)"
        return self.pick(
            [
                f"LEFT$({text} + {self.string(depth - 1)}, 20)",
                f"MID$({text}, 1 + {count})",
                f"RIGHT$({text}, {count})",
                f"STR$({self.number(depth - 1)})",
                f'sprintf$("%x %f %s", {self.number(0)}, {self.number(0)}, LEFT$({text}, 9))',
            ]
        )

    def block(self, depth, size=4):
        return [line for _ in range(self.random.randint(1, size)) for line in self.statement(depth)]

    def statement(self, depth):
        if depth and self.random.random() < 0.35:
            return self.pick([self.if_, self.for_, self.select, self.tangle])(depth - 1)
        return [
            self.pick(
                [
                    *[f"{self.target()} = {self.number()}" for _ in range(3)],
                    f"{self.pick(STRINGS)} = {self.string()}",
                    f"PRINT {self.number()}; {self.string()}",
                    f"POKE @{self.pick(NUMBERS[2:])}, {self.number(2)}",
                    f"pset({self.number(1)}, {self.number(1)}, 3)",
                ]
            )
        ]

    def if_(self, depth):
        lines = [f"IF {self.number(2)} THEN", *self.block(depth)]
        for head in f"ELSEIF {self.number(2)} THEN", "ELSE":
            lines += [head, *self.block(depth)] * self.random.randint(0, 1)
        return [*lines, "END IF"]

    def for_(self, depth):
        name = self.fresh("k") + self.pick(["", "%", "!"])
        start = self.pick([0, 3, 253, 0x7FFFFFFD if "%" in name else 1])
        step = self.pick(["1", "2", "-1", f"1 + band%({self.number(1)}, 1)"])
        limit = start - 2 if step == "-1" else start + 2
        leave = [f"IF {self.number(1)} THEN EXIT FOR"] * self.random.randint(0, 1)
        head = f"FOR {name} = {start} TO {limit} STEP {step}"
        return [head, *self.block(depth), *leave, f"NEXT {name}", f"PRINT {name}"]

    def select(self, depth):
        lines = [f"SELECT CASE {self.number(2)}"]
        for head in "CASE 0, 2 TO 9", f"CASE IS > {self.number(1)}", "CASE ELSE":
            lines += [head, *self.block(depth, 2)]
        return [*lines, "END SELECT"]

    def tangle(self, depth):
        """Jumps every which way, as long as the fuel lasts."""
        labels = [self.fresh("l") for _ in range(self.random.randint(2, 5))]
        fuel = self.fresh("fuel") + "%"
        lines = [f"{fuel} = 0", f"ON band%({self.number(1)}, 7) GOTO {', '.join(labels)}"]
        for label in labels:
            lines += [f"{label}:", *self.block(depth, 1), f"{fuel} = {fuel} + 1"]
            lines.append(f"IF {fuel} < 6 AND {self.number(1)} THEN {self.pick(labels)}")
        return lines

    def program(self):
        lines = ["DIM row(0 TO 3), grid#(0 TO 3, -2 TO 1), bytes!(0 TO 3)"]
        lines += [f"{name} = {self.pick(LITERALS)}" for name in NUMBERS] + ['s$ = "x"', 't$ = ""']
        for name in "f", "g%", "h!":
            body = self.block(1, 3)
            lines += [
                f"FUNCTION {name}(a, j%, s$)",
                *body,
                f"RETURN {self.number()}",
                "END FUNCTION",
            ]
            self.callable.append(name)
        return "\n".join([*lines, *self.block(2), "SUB loop", *self.block(2, 6), "END SUB"])
