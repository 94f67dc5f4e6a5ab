"""The IR's operations on constants, worked out at compile time exactly as the engines would."""

import operator
from collections.abc import Callable
from typing import Any

from cpu.ir import COMPARISONS, FLOAT, INT, Const, Op
from cpu.numeric import divide, remainder, single, wrap

OPERATIONS: dict[Op, Callable[..., Any]] = {
    Op.ADD: operator.add,
    Op.SUB: operator.sub,
    Op.MUL: operator.mul,
    Op.NEG: operator.neg,
    Op.AND: operator.and_,
    Op.OR: operator.or_,
    Op.XOR: operator.xor,
    Op.EQ: operator.eq,
    Op.NE: operator.ne,
    Op.LT: operator.lt,
    Op.LE: operator.le,
    Op.GT: operator.gt,
    Op.GE: operator.ge,
    Op.MOD: remainder,
    Op.DIV: lambda a, b: divide(a, b) if isinstance(a, int) else a / b,
    Op.SHL: lambda a, b: a << (b & 31),
    Op.SHR: lambda a, b: a >> (b & 31),
    Op.WITHIN: lambda a, low, high: low <= a <= high,
    Op.SUM_LE: lambda a, b, c: a + b <= c,
    Op.SUM_GE: lambda a, b, c: a + b >= c,
}


def fold(op: Op, args: list[Const]) -> Const | None:
    """None for a division by zero, which is left to fail when it runs."""
    if op in (Op.DIV, Op.MOD) and not args[1].value:
        return None
    result = OPERATIONS[op](*(arg.value for arg in args))
    if args[0].type is FLOAT and op not in COMPARISONS:
        return Const(FLOAT, single(result))
    return Const(INT, wrap(int(result)))
