"""Joins lines into blocks: IF with its END IF, FOR with its NEXT, and so on."""

from collections.abc import Iterable

from basic import syntax as s
from basic.dialect import Findings
from cpu.diagnostics import NESTING_LIMIT, Mistake, too_deep

Block = s.If | s.Select | s.For | s.While | s.Definition
FEET = {"FOR": "NEXT", "WHILE": "WEND"}


def _keyword(block: Block) -> str:
    return block.keyword if isinstance(block, s.Definition) else type(block).__name__.upper()


def _foot(keyword: str) -> str:
    return FEET.get(keyword, f"END {keyword}")


class _Joiner:
    def __init__(self, findings: Findings) -> None:
        self.findings = findings
        self.top: list[s.Statement] = []
        self.open: list[Block] = []

    def body(self, statement: s.Statement) -> list[s.Statement]:
        """The list that the next statement belongs in."""
        for block in reversed(self.open):
            if not isinstance(block, s.If | s.Select):
                return block.body
            if block.arms:
                return block.arms[-1].body
            if not isinstance(statement, s.Label | s.Remark | s.Data):
                self.findings.add(Mistake("a CASE must come first in SELECT CASE.", statement.span))
        return self.top

    def add(self, statement: s.Statement) -> None:
        if isinstance(statement, s.Foot):
            self.close(statement)
        elif isinstance(statement, s.Arm):
            self.add_arm(statement)
        elif isinstance(statement, s.Definition) and statement.keyword != "DEF":
            self.give_up(0, f"before the {statement.keyword} on line {statement.span.line}")
            self.top.append(statement)
            self.open.append(statement)
        else:
            self.body(statement).append(statement)
            if isinstance(statement, s.Select | s.For | s.While) or (
                isinstance(statement, s.If) and not statement.one_line
            ):
                self.open.append(statement)
                if len(self.open) - isinstance(self.open[0], s.Definition) > NESTING_LIMIT:
                    raise too_deep("blocks are", statement.span)

    def give_up(self, depth: int, where: str) -> None:
        """Report and drop the blocks that are open beyond this depth."""
        while len(self.open) > depth:
            block = self.open.pop()
            keyword = _keyword(block)
            advice = f"Write {_foot(keyword)} {where}."
            self.findings.add(Mistake(f"this {keyword} is never closed.", block.span, advice))

    def reach(self, keyword: str, word: str, statement: s.Statement) -> Block:
        """The innermost open block of a kind, which this statement continues or closes."""
        for depth in range(len(self.open), 0, -1):
            if _keyword(self.open[depth - 1]) == keyword:
                self.give_up(depth, f"before the {word} on line {statement.span.line}")
                return self.open[-1]
        advice = "An IF with a statement after THEN ends with its line." if keyword == "IF" else ""
        if keyword in ("SUB", "FUNCTION") and self.open and isinstance(self.open[0], s.Definition):
            advice = f"A {self.open[0].keyword} ends with END {self.open[0].keyword}."
            self.open.clear()
        message = f"this {word} has no {keyword} above it."
        raise Mistake(message, statement.span, *filter(None, [advice]))

    def add_arm(self, arm: s.Arm) -> None:
        block = self.reach("SELECT" if arm.keyword == "CASE" else "IF", arm.keyword, arm)
        assert isinstance(block, s.If | s.Select)
        if block.arms and not block.arms[-1].tests:
            raise Mistake(f"the ELSE on line {block.arms[-1].span.line} must come last.", arm.span)
        block.arms.append(arm)

    def close(self, foot: s.Foot) -> None:
        block = self.reach(foot.block, _foot(foot.block), foot)
        self.open.pop()
        if isinstance(block, s.For | s.Definition):
            block.foot = foot.span
        if isinstance(block, s.For):
            if foot.variable is None:
                self.findings.addition("NEXT without its variable", foot.span)
            elif foot.variable.name != block.variable.name:
                message = f"the FOR on line {block.span.line} is the one to close here."
                raise Mistake(message, foot.variable.span, f"Write NEXT {block.variable.name}.")


def join(lines: Iterable[list[s.Statement]], findings: Findings) -> list[s.Statement]:
    """The top level of the program."""
    joiner = _Joiner(findings)
    for line in lines:
        for statement in line:
            with findings.recovering():
                joiner.add(statement)
    joiner.give_up(0, "where it should end")
    return joiner.top
