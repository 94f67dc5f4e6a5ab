"""Control flow in Python, which has no jumps.

Blocks stay in their order. One that has a single way in is written at that place. Any other gets a
guard, `if at == 7:`, and a jump sets `at` and falls through the guards between. Backward jumps lie
in `while` loops, which go round again as long as `at` is one of theirs.
"""

from collections import Counter
from dataclasses import dataclass, field

from cpu.closures.expressions import Names
from cpu.closures.statements import BlockWriter, as_condition
from cpu.ir import FLOAT, Op, Procedure

# Python allows 20 nested loops and 100 levels of indentation.
DEEPEST_LOOP, DEEPEST_BRANCH, LONGEST_RUN = 16, 30, 12


@dataclass(eq=False)
class Loop:
    first: int
    last: int
    parts: "list[Loop | int]" = field(default_factory=list)  # inner loops and guarded blocks
    simple: bool = True  # only its first block is jumped to from outside or from further down


def _nest(spans: list[tuple[int, int]]) -> list[Loop]:
    """Loops that nest properly, outer ones first. Where two overlap, the first is lengthened."""
    last = dict(sorted(spans))
    later: list[Loop] = []  # the outermost so far, the nearest on top
    loops = []
    for first in sorted(last, reverse=True):
        loop = Loop(first, last[first])
        while later and later[-1].first <= loop.last:
            loop.last = max(loop.last, later.pop().last)
        later.append(loop)
        loops.append(loop)
    return loops[::-1]


class _Flow:
    def __init__(self, procedure: Procedure, names: Names) -> None:
        self.blocks = procedure.blocks
        self.writer = BlockWriter(procedure, names)
        position = {block: i for i, block in enumerate(self.blocks)}
        self.targets = [[position[t] for t in block.targets] for block in self.blocks]
        self.whole = Loop(0, len(self.blocks) - 1)
        self.enclosing: list[tuple[Loop, ...]] = []  # the loops around each block
        self.inlined: set[int] = set()
        self.lines: list[str] = []
        self.arrange({loop.first: loop for loop in _nest(procedure.loops())})

    def arrange(self, loops: dict[int, Loop]) -> None:
        entries = Counter(target for targets in self.targets for target in targets)
        source = {target: i for i, targets in enumerate(self.targets) for target in targets}
        depth = [0] * len(self.blocks)
        around: tuple[Loop, ...] = (self.whole,)
        for i in range(len(self.blocks)):
            while around[-1].last < i:
                around = around[:-1]
            if i in loops and len(around) <= DEEPEST_LOOP:
                around[-1].parts.append(loops[i])
                around += (loops[i],)
            self.enclosing.append(around)
            origin = source.get(i, i)
            if entries[i] == 1 and origin < i and self.enclosing[origin] == around:
                depth[i] = depth[origin] + (len(self.targets[origin]) > 1)
                if depth[i] < DEEPEST_BRANCH:
                    self.inlined.add(i)
                    continue
            depth[i] = 0
            around[-1].parts.append(i)
        for origin, targets in enumerate(self.targets):
            for target in targets:
                self.note_jump(origin, target)

    def note_jump(self, origin: int, target: int) -> None:
        for loop in self.enclosing[target]:
            if target != loop.first and not loop.first <= origin <= loop.last:
                loop.simple = False
        loop = self.enclosing[target][-1]
        if target <= origin and (target != loop.first or self.enclosing[origin][-1] is not loop):
            shared = (each for each in self.enclosing[target][::-1] if each.last >= origin)
            next(shared).simple = False

    def parts(self, parts: "list[Loop | int]", indent: str) -> None:
        if len(parts) > LONGEST_RUN:  # Group the guards, so that a long jump passes few.
            size = -(-len(parts) // LONGEST_RUN)
            for start in range(0, len(parts), size):
                last = parts[start : start + size][-1]
                self.lines.append(
                    f"{indent}if at <= {last if isinstance(last, int) else last.last}:"
                )
                self.parts(parts[start : start + size], indent + " ")
            return
        for part in parts:
            if isinstance(part, int):
                self.lines.append(f"{indent}if at == {part}:")
                self.block(part, indent + " ")
            elif part.simple:
                self.lines.append(f"{indent}if at == {part.first}:")
                self.lines.append(f"{indent} while True:")
                self.block(part.first, indent + "  ")
                self.parts(part.parts[1:], indent + "  ")
                self.lines.append(f"{indent}  break")
            else:
                self.lines.append(f"{indent}while {part.first} <= at <= {part.last}:")
                self.parts(part.parts, indent + " ")

    def block(self, number: int | None, indent: str) -> None:
        while number is not None:
            lines, operand = self.writer.write(self.blocks[number])
            self.lines += [indent + line for line in lines]
            op = self.blocks[number].code[-1].op
            if op is Op.RETURN:
                self.lines.append(f"{indent}return {operand.exact() if operand else ''}")
                return
            if operand:
                self.lines.append(f"{indent}if {as_condition(operand)}:")
                self.block(self.jump(number, self.targets[number][0], indent + " "), indent + " ")
                self.lines.append(f"{indent}else:")
                indent += " "
            number = self.jump(number, self.targets[number][-1], indent)

    def jump(self, origin: int, target: int, indent: str) -> int | None:
        """Write a jump; or give the target, if that is to be written here."""
        if target in self.inlined:
            return target
        loop = self.enclosing[origin][-1]
        if loop.simple and target == loop.first:
            self.lines.append(f"{indent}continue")
        else:
            self.lines.append(f"{indent}at = {target}")
        return None


def write_procedure(procedure: Procedure, names: Names) -> list[str]:
    flow, name = _Flow(procedure, names), names.procedures[procedure]
    params = ", ".join(map(flow.writer.name, procedure.params))
    flow.lines += [f" global {name}", f" def {name}({params}):", "  nonlocal steps"]
    for i, type_ in enumerate(procedure.registers):
        flow.lines.append(f"  r{i} = {names.real(0.0) if type_ is FLOAT else 0}")
    flow.block(0, "  ")
    flow.parts(flow.whole.parts[1:], "  ")
    return flow.lines
