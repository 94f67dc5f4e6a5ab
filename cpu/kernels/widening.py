"""A pass for numba that reads every integer from an array as a signed 64-bit one.

Python does no less. Left to itself, numba subtracts two bytes without a sign, and turns a variable
that may hold either an unsigned or a signed number into a float.
"""

from typing import Any

from numba import types
from numba.core import ir
from numba.core.compiler import CompilerBase, DefaultPassBuilder
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.ir_utils import build_definitions
from numba.core.untyped_passes import IRProcessing
from numba.extending import intrinsic


def _widen(context: Any, value: Any) -> Any:
    result = types.int64 if isinstance(value, types.Integer) else value

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return context.cast(builder, args[0], signature.args[0], result)

    return result(value), generate


widen = intrinsic(_widen)


class _Widening(FunctionPass):  # type: ignore[misc]
    _name = "widen_elements"

    def __init__(self) -> None:
        FunctionPass.__init__(self)

    def run_pass(self, state: Any) -> bool:
        for block in state.func_ir.blocks.values():
            block.body = [new for old in block.body for new in self._rewrite(old, block.scope)]
        state.func_ir._definitions = build_definitions(state.func_ir.blocks)
        return True

    @staticmethod
    def _rewrite(statement: Any, scope: Any) -> list[Any]:
        value, place = getattr(statement, "value", None), statement.loc
        if not (isinstance(value, ir.Expr) and value.op == "getitem"):
            return [statement]
        element, function = scope.make_temp(place), scope.make_temp(place)
        return [
            ir.Assign(value, element, place),
            ir.Assign(ir.Global("widen", widen, place), function, place),
            ir.Assign(ir.Expr.call(function, [element], (), place), statement.target, place),
        ]


register_pass(mutates_CFG=False, analysis_only=False)(_Widening)


class Pipeline(CompilerBase):  # type: ignore[misc]
    def define_pipelines(self) -> list[Any]:
        passes = DefaultPassBuilder.define_nopython_pipeline(self.state)
        passes.add_pass_after(_Widening, IRProcessing)
        passes.finalize()
        return [passes]
