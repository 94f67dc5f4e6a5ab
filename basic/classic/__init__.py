"""Classic listings: ECMA-55 Minimal BASIC, as a dialect of the one compiler.

Everything that differs is in this package, as overrides of the compiler's parts:

| topic | where |
| --- | --- |
| numbered lines; any letter case; no escapes or `'` comments | this file |
| every name is global; arrays start at 0, and need no DIM | names.py |
| floats only; overflow warns; radians; indices round | arithmetic.py |
| GOSUB to a line, ON, PRINT's zones, INPUT's lists, RANDOMIZE | statements.py, terminal.py |
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from basic import runtime
from basic import syntax as s
from basic.classic.arithmetic import ClassicExpressions
from basic.classic.names import ClassicDeclarations
from basic.classic.statements import ClassicFlow
from basic.compiler import Compiler
from basic.dialect import Dialect
from basic.flow import Flow
from basic.hints import HINTS, Hint
from cpu.builder import Builder, integer
from cpu.diagnostics import Mistake
from cpu.ir import Procedure, Program

OTHER = "That is another BASIC's way."
RUN_TOGETHER = (
    r"(?:LET|PRINT|INPUT|READ|DIM|FOR|NEXT|IF|ON|TO|STEP|THEN)(?:[A-Z]\d?|\d+)(?:(?:TO|THEN|GOTO|STEP)\w*)?\$?"
    r"|(?:GOTO|GOSUB|DATA)\d+|DEFFN\w+"
)
TOGETHER_HINT = Hint(
    rf"(?<![A-Z])(?P<at>{RUN_TOGETHER}|^REM\w+|^DATA\w+)(?!\w)",
    "keywords cannot be run together with what follows them.",
    f"{OTHER} ECMA-55 needs a space on each side of a keyword.",
)
CLASSIC_HINTS = (
    Hint(r"(?P<at>:)", "':' cannot join statements.", f"{OTHER} In ECMA-55 each has its own line."),
    TOGETHER_HINT,
    Hint(r"(?P<at>')", "an apostrophe starts no comment here.", f"{OTHER} Write a REM line."),
    *HINTS,
)


def _spell(name: str) -> str:
    return "REM" if name.upper() in ("REM$", "REM%", "REM#", "REM!") else name.upper()


class ClassicCompiler(Compiler):
    dialect = Dialect(_spell, escapes=False, apostrophe_comments=False, hints=CLASSIC_HINTS)
    declarations_type = ClassicDeclarations
    expressions_type = ClassicExpressions
    flow_type = ClassicFlow

    def compile(self) -> Program:
        program = super().compile()
        return replace(program, subroutines=self._top.subroutines, terminal=True)

    def checked(self, lines: Iterable[list[s.Statement]]) -> Iterator[list[s.Statement]]:
        before = ""
        for line in filter(None, lines):
            with self.findings.recovering():
                first, last = line[0], line[-1]
                if not (isinstance(first, s.Label) and first.name.isdigit()):
                    advice = "A program without line numbers starts with the line #!bas."
                    raise Mistake(
                        "each line of a classic listing starts with a number.", first.span, advice
                    )
                earlier, before = before, first.name
                if (len(first.name), first.name) <= (len(earlier), earlier):
                    raise Mistake(
                        f"line numbers must rise, and this follows {earlier[:20]}.", first.span
                    )
                target = (
                    last.target if isinstance(last, s.Assign) else getattr(last, "callee", None)
                )
                if target and target.span == last.span and re.fullmatch(RUN_TOGETHER, target.name):
                    raise Mistake(TOGETHER_HINT.message, last.span, TOGETHER_HINT.advice)
            yield line

    def top_flow(self, procedure: Procedure, body: list[s.Statement]) -> Flow:
        """RND gives the same sequence in every run."""
        self._top = ClassicFlow(ClassicExpressions(self.scope, Builder(procedure)), self.data, body)
        self._top.b.invoke(runtime.randomize, integer(1))
        return self._top
