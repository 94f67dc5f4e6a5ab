"""Calls, of the program's functions and of the API. Arguments are evaluated from right to left."""

from typing import TYPE_CHECKING

from cpu import formats
from cpu.diagnostics import Mistake, counted, did_you_mean, quoted
from cpu.ir import Value
from cpu.routines import Routine, Scalar
from cpu.state import MOST_ARGUMENTS
from meg4.languages.c import values
from meg4.languages.c.lexer import text_of
from meg4.languages.c.syntax import Node
from meg4.languages.c.types import ADDRESS, FLOAT, INT, STRING, VOID, CType
from meg4.languages.c.values import Typed

if TYPE_CHECKING:
    from meg4.languages.c.expressions import Expressions

RESULTS = {None: VOID, Scalar.F32: FLOAT, Scalar.STR: STRING, Scalar.ADDR: ADDRESS}


def call(ex: "Expressions", node: Node) -> Typed:
    name, listed, unit = str(node.parts[0]), node.parts[2], ex.unit
    args = listed.nodes() if listed else []
    if name in unit.functions:
        function = unit.functions[name]
        passed = _arguments(ex, node, args, [type_ for _, type_ in function.params])
        return Typed(ex.b.call(function.procedure, passed), function.result)
    if name not in unit.library.routines:
        known = did_you_mean(name, [*unit.functions, *unit.library.routines])
        raise Mistake(f"there is no function named {quoted(name)}.{known}", node.span)
    routine = unit.library.routines[name]
    passed = _arguments(ex, node, args, _api_types(routine, args))
    return Typed(ex.b.invoke(routine, *passed), RESULTS.get(routine.result, INT))


def _api_types(routine: Routine, args: list[Node]) -> list[CType]:
    types = [FLOAT if scalar is Scalar.F32 else INT for scalar in routine.params.values()]
    if routine.variadic and args:
        if args[0].kind != "string":
            raise Mistake(f"the format of {routine.name} must be a string literal.", args[0].span)
        letters = formats.letters(
            b"".join(map(text_of, args[0].parts)), len(args) - 1, args[0].span
        )
        types += [FLOAT if letter == "f" else INT for letter in letters]
    return types


def _arguments(ex: "Expressions", node: Node, args: list[Node], types: list[CType]) -> list[Value]:
    if len(args) != len(types) or len(args) > MOST_ARGUMENTS:
        wanted = counted(min(len(types), MOST_ARGUMENTS), "argument")
        raise Mistake(
            f"Bad number of arguments: {node.parts[0]} takes {wanted}, not {len(args)}.", node.span
        )
    pairs = reversed(list(zip(args, types, strict=True)))
    passed = [values.convert(ex.b, ex.value(arg), type_).value for arg, type_ in pairs]
    ex.b.span = node.span
    return passed[::-1]
