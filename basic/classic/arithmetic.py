"""The standard's arithmetic: floats and radians. Overflow warns, and gives the largest float."""

import numpy as np

from basic import calls, runtime
from basic import syntax as s
from basic.expressions import ARITHMETIC, Expressions
from basic.operands import Operand
from cpu.builder import integer, real
from cpu.ir import INT, Const, Op, Value
from cpu.numeric import FLOAT_MAX, f32, f64, truncate
from cpu.routines import F32, I32, Function, Host, fail, host, kernel
from cpu.state import CpuMemory

OVERFLOW, DIVISION, ZERO_POWER = range(3)
CAUSES = "overflow", "division by zero", "zero to a negative power"


@host(pure=True)
def warn(console: Host, cause: I32, line: I32) -> None:
    console.warn(f"{CAUSES[cause]}; going on with the largest number.", line)


@kernel(inline=True, pure=True)
def finite(m: CpuMemory, x: F32) -> F32:
    return min(max(x, f32(-FLOAT_MAX)), f32(FLOAT_MAX))


@kernel(inline=True, pure=True)
def quotient(m: CpuMemory, x: F32, y: F32) -> F32:
    return x / y if y != 0 else f32(-FLOAT_MAX if x < 0 else FLOAT_MAX)


@kernel(pure=True)
def power(m: CpuMemory, x: F32, y: F32) -> F32:
    return f32(FLOAT_MAX) if x == 0 and y < 0 else runtime.power(m, x, y)


@kernel(inline=True, pure=True)
def nearest(m: CpuMemory, x: F32) -> I32:
    return truncate(np.floor(f64(x) + 0.5))


@kernel(pure=True)
def root(m: CpuMemory, x: F32) -> F32:
    if x < 0:
        fail("SQR of a negative number, {:g}.", x)
    return f32(np.sqrt(f64(x)))


@kernel(pure=True)
def logarithm(m: CpuMemory, x: F32) -> F32:
    if x <= 0:
        fail("LOG of {:g}, which is not positive.", x)
    return f32(np.log(f64(x)))


def _in_double_precision(function: Function) -> Function:
    def rounded(m: CpuMemory, x: F32) -> F32:
        return f32(function(f64(x)))

    return kernel(name=function.__name__, pure=True)(rounded)


FUNCTIONS = {"SQR": root, "LOG": logarithm} | {
    name: _in_double_precision(function)
    for name, function in {
        "SIN": np.sin,
        "COS": np.cos,
        "TAN": np.tan,
        "ATN": np.arctan,
        "EXP": np.exp,
    }.items()
}


class ClassicExpressions(Expressions):
    def value(self, node: s.Expression) -> Operand:
        scope = self.scope
        if isinstance(node, s.Number):
            self.b.span = node.span
            return self.limited(real(node.value))
        if type(node) is s.Name and node.name in scope.procedures and node.name not in self.locals:
            return calls.function(self, s.Call(node.span, node.name, []))
        if (
            isinstance(node, s.Call)
            and node.name in FUNCTIONS
            and not (node.name in scope.procedures or node.name in scope.arrays)
        ):
            calls.check_count(node, ["x"], node.name)
            argument = self.number(node.args[0])
            self.b.span = node.span
            return self.limited(self.b.invoke(FUNCTIONS[node.name], argument))
        return super().value(node)

    def whole(self, node: s.Expression) -> Value:
        number = self.number(node)
        return number if number.type is INT else self.b.invoke(nearest, number)

    def warn_if(self, condition: Value, cause: int) -> None:
        if not (isinstance(condition, Const) and not condition.value):
            self.b.invoke_if(
                condition, warn, integer(cause), integer(self.b.span.line if self.b.span else 1)
            )

    def limited(self, x: Value) -> Value:
        if isinstance(x, Const) and abs(x.value) <= FLOAT_MAX:
            return x
        within = self.b.invoke(finite, x)
        self.warn_if(self.b.op(Op.NE, within, x), OVERFLOW)
        return within

    def arithmetic(self, operator: str, x: Value, y: Value) -> Value:
        b = self.b
        if operator == "MOD" or (x.type is y.type is INT and operator != "^"):
            return super().arithmetic(operator, x, y)
        x, y = b.to_float(x), b.to_float(y)
        if operator == "/":
            self.warn_if(b.op(Op.EQ, y, real(0)), DIVISION)
            return self.limited(b.invoke(quotient, x, y))
        if operator == "^":
            self.warn_if(b.op(Op.AND, b.op(Op.EQ, x, real(0)), b.op(Op.LT, y, real(0))), ZERO_POWER)
            return self.limited(b.invoke(power, x, y))
        return self.limited(b.op(ARITHMETIC[operator], x, y))
