"""The syntax tree. A node's span is what a caret should point at."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from cpu.diagnostics import Span


@dataclass
class Node:
    span: Span


class Expression(Node):
    pass


@dataclass
class Number(Expression):
    """A literal, or the result of arithmetic at compile time, in double precision."""

    value: float
    integral: bool  # it came from integers only


@dataclass
class String(Expression):
    text: str  # between the quotes, escapes and all


@dataclass
class Name(Expression):
    name: str


@dataclass
class Call(Name):
    """A call or an array element; only the declarations can tell which."""

    args: list[Expression]


@dataclass
class Address(Expression):
    target: Name


@dataclass
class Unary(Expression):
    operator: str
    operand: Expression


@dataclass
class Link(Node):
    operator: str
    operand: Expression


@dataclass
class Chain(Expression):
    """Operators of one rank, kept flat so that a long sum is not a deep tree."""

    first: Expression
    links: list[Link]


class Unreadable(Expression):
    """Stands in where a line had a syntax error, so that its block can still be checked."""


class Statement(Node):
    pass


@dataclass
class Label(Statement):
    name: str


@dataclass
class Assign(Statement):
    target: Name
    value: Expression


@dataclass
class Goto(Statement):
    label: Label
    bare: bool = False  # as in IF c THEN label


@dataclass
class OnGoto(Statement):
    selector: Expression
    labels: list[Label]
    otherwise: Label | None


@dataclass
class Gosub(Statement):
    callee: Name | Label
    bare: bool = False  # without the word GOSUB


@dataclass
class Return(Statement):
    value: Expression | None


@dataclass
class Exit(Statement):
    loop: str


class End(Statement):
    pass


class Debug(Statement):
    pass


class Remark(Statement):
    pass


@dataclass
class Print(Statement):
    items: list[Expression | str]  # with the separators


@dataclass
class Input(Statement):
    prompt: String | None
    question_mark: bool
    targets: list[Name]


@dataclass
class Read(Statement):
    targets: list[Name]


@dataclass
class Restore(Statement):
    label: Label | None


@dataclass
class Randomize(Statement):
    seed: Expression | None


@dataclass
class Data(Statement):
    items: list[tuple[str, Span]]  # as typed, with any quotes


@dataclass
class Const(Statement):
    name: Name
    value: Expression


@dataclass
class Local(Statement):
    names: list[Name]


@dataclass
class Array(Node):
    name: str
    bounds: list[tuple[Expression | None, Expression]]


@dataclass
class Dim(Statement):
    arrays: list[Array]


@dataclass
class OptionBase(Statement):
    base: str


@dataclass
class CaseTest(Node):
    comparisons: list[tuple[str, Expression]]  # all must hold


@dataclass
class Arm(Statement):
    """One part of an IF or a SELECT CASE. With no tests, it is the ELSE."""

    keyword: str
    tests: Sequence[Expression] | Sequence[CaseTest]
    body: list[Statement] = field(default_factory=list)


@dataclass
class If(Statement):
    arms: list[Arm]
    one_line: bool = False


@dataclass
class Select(Statement):
    selector: Expression
    arms: list[Arm] = field(default_factory=list)


@dataclass
class Foot(Statement):
    """The line that closes a block."""

    block: str
    variable: Name | None = None


@dataclass
class For(Statement):
    variable: Name
    start: Expression
    limit: Expression
    step: Expression | None
    body: list[Statement] = field(default_factory=list)
    foot: Span | None = None


@dataclass
class While(Statement):
    condition: Expression
    body: list[Statement] = field(default_factory=list)


@dataclass
class Definition(Statement):
    keyword: str  # SUB, FUNCTION or DEF
    name: Name
    params: list[Name]
    body: list[Statement] = field(default_factory=list)
    foot: Span | None = None
    readable: bool = True


def walk(nodes: object) -> Iterator[Node]:
    """Each node in or under `nodes`, in source order, but not the insides of a Definition."""
    waiting = [nodes]
    while waiting:
        item = waiting.pop()
        if isinstance(item, Node):
            yield item
            if not isinstance(item, Definition):
                waiting += reversed(list(vars(item).values())[1:])
        elif isinstance(item, list | tuple) and not isinstance(item, Span):
            waiting += reversed(item)
