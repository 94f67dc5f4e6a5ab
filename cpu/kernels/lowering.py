"""The compiled forms of the functions that are marked `@primitive`."""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, overload, register_model, type_callable

from cpu.primitives import LANES, load_lanes, look_up, rarely, store_lanes
from cpu.routines import Fault, fail

I32 = ir.IntType(32)
VECTOR = ir.VectorType(I32, LANES)
OPERATORS = {
    operator.add: "add",
    operator.sub: "sub",
    operator.mul: "mul",
    operator.and_: "and_",
    operator.or_: "or_",
    operator.rshift: "lshr",
}


class LanesType(types.Type):  # type: ignore[misc]
    pass


lanes = LanesType("lanes")
register_model(LanesType)(lambda manager, type_: models.PrimitiveModel(manager, type_, VECTOR))


def _define(function: object, typer: Callable[..., Any], lower: Callable[..., Any]) -> None:
    """`typer` gives the result's type for the arguments' types; `lower` writes the LLVM code."""
    type_callable(function)(lambda context: typer)
    lower_builtin(function, types.VarArg(types.Any))(lower)


def _expect_false(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    bit = args[0].type
    expect = builder.module.declare_intrinsic("llvm.expect", [bit], ir.FunctionType(bit, [bit] * 2))
    return builder.call(expect, [args[0], bit(0)])


def _element(context: Any, builder: Any, type_: Any, array: Any, index: Any, count: int) -> Any:
    """A pointer to `count` elements. With NUMBA_BOUNDSCHECK, both ends are checked."""
    array = context.make_array(type_)(context, builder, array)
    if context.enable_boundscheck:
        for end in index, builder.add(index, index.type(count - 1)):
            cgutils.do_boundscheck(context, builder, end, array.nitems)
    return builder.gep(array.data, [index])


def _widened(builder: Any, value: Any, type_: Any) -> Any:
    return value if value.type == type_ else builder.zext(value, type_)


def _vector_at(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    first = _element(context, builder, signature.args[0], args[0], args[1], LANES)
    element = context.get_data_type(signature.args[0].dtype)
    return builder.bitcast(first, ir.VectorType(element, LANES).as_pointer())


def _load(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    loaded = builder.load(_vector_at(context, builder, signature, args), align=1)
    return _widened(builder, loaded, VECTOR)


def _look_up(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    result = VECTOR(None)
    for lane in map(I32, range(LANES)):
        index = builder.zext(builder.extract_element(args[1], lane), ir.IntType(64))
        value = builder.load(_element(context, builder, signature.args[0], args[0], index, 1))
        result = builder.insert_element(result, _widened(builder, value, I32), lane)
    return result


def _store(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    place = _vector_at(context, builder, signature, args)
    wanted = builder.icmp_unsigned("!=", args[3], VECTOR(None))
    builder.store(builder.select(wanted, args[2], builder.load(place, align=1)), place, align=1)
    return context.get_dummy_value()


def _define_operator(function: object, instruction: str) -> None:
    def result_type(left: Any, right: Any) -> Any:
        return lanes if lanes in (left, right) else None

    def spread(builder: Any, value: Any) -> Any:
        if value.type == VECTOR:
            return value
        first = builder.insert_element(VECTOR(None), builder.trunc(value, I32), I32(0))
        return builder.shuffle_vector(first, first, VECTOR(None))

    def lower(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return getattr(builder, instruction)(*(spread(builder, value) for value in args))

    type_callable(function)(lambda context: result_type)
    for pair in (lanes, lanes), (lanes, types.Integer), (types.Integer, lanes):
        lower_builtin(function, *pair)(lower)


def _failing(message, *values):  # type: ignore[no-untyped-def]
    def raise_fault(message, *values):  # type: ignore[no-untyped-def]
        raise Fault

    return raise_fault


def register(options: dict[str, Any]) -> None:
    overload(fail, jit_options=options)(_failing)
    _define(rarely, lambda condition: types.boolean, _expect_false)
    _define(load_lanes, lambda array, start: lanes, _load)
    _define(look_up, lambda table, indices: lanes, _look_up)
    _define(store_lanes, lambda array, start, values, wanted: types.none, _store)
    for function, instruction in OPERATORS.items():
        _define_operator(function, instruction)
