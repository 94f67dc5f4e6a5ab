"""Calls: of the program's own procedures, of the console's API, and of BASIC's builtins."""

from typing import TYPE_CHECKING

from basic import runtime, strings
from basic import syntax as s
from basic.library import ANGLES, BUILTINS, spelling
from basic.operands import Operand, Text
from basic.scope import Declared, is_text, scalar_of
from cpu import formats
from cpu.builder import integer
from cpu.diagnostics import Mistake, counted, did_you_mean, quoted
from cpu.ir import Const, Value
from cpu.routines import Routine, Scalar
from cpu.state import MOST_ARGUMENTS

if TYPE_CHECKING:
    from basic.expressions import Expressions


def function(ex: "Expressions", node: s.Call) -> Operand:
    """A call whose result is used."""
    result = call(ex, node)
    if result is None:
        advice = "Call it on a line of its own."
        raise Mistake(f"{quoted(node.name)} gives no value.", node.span, advice)
    return result


def call(ex: "Expressions", node: s.Call) -> Operand | None:
    scope, name = ex.scope, node.name
    if name in scope.procedures:
        return _own(ex, node, scope.procedures[name])
    callee = scope.functions.get(name.lower())
    if isinstance(callee, str):
        return _builtin(ex, node, callee)
    if callee is None:
        known = [*scope.procedures, *scope.arrays, *scope.functions]
        message = f"there is no procedure or array named {quoted(name)}."
        raise scope.unknown(node, message + did_you_mean(name, known))
    result = _api(ex, node, callee)
    return ex.b.to_float(ex.as_number(result, node.span)) if result and name == "PEEK" else result


def check_count(node: s.Call, params: list[str], name: str) -> None:
    if len(node.args) != len(params):
        message = f"{name} takes {counted(len(params), 'argument')}, not {len(node.args)}."
        advice = f"It is called as {name}({', '.join(params)})."
        if not is_text(name) and f"{name.lower()}$" in BUILTINS:
            advice += f" For a part of a string, write {name.upper()}$."
        raise Mistake(message, node.span, advice)


def _arguments(ex: "Expressions", node: s.Call) -> list[Operand]:
    """From left to right."""
    if len(node.args) > MOST_ARGUMENTS:
        raise Mistake(f"a call has at most {MOST_ARGUMENTS} arguments.", node.span)
    operands = [ex.hold(ex.value(arg), node.args[i + 1 :]) for i, arg in enumerate(node.args)]
    ex.b.span = node.span
    return operands


def _own(ex: "Expressions", node: s.Call, callee: Declared) -> Operand | None:
    definition, b = callee.definition, ex.b
    if not definition.readable:
        raise Mistake("its heading has an error.", definition.span)
    check_count(node, [param.name for param in definition.params], node.name)
    args = [
        ex.as_text(operand, arg.span).address
        if is_text(param.name)
        else b.convert(ex.as_number(operand, arg.span), scalar_of(param.name))
        for param, arg, operand in zip(
            definition.params, node.args, _arguments(ex, node), strict=True
        )
    ]
    result = b.call(callee.procedure, args)
    if callee.procedure.result is None:
        return None
    # A string comes back by an address that the next call may overwrite.
    return ex.copy(Text(result)) if is_text(node.name) else result


def _builtin(ex: "Expressions", node: s.Call, name: str) -> Operand:
    builtin = BUILTINS[name]
    if builtin.addition:
        ex.findings.addition(name.upper(), node.span)
    given = list(node.args)
    if len(given) < len(builtin.params):
        for position, value in builtin.defaults.items():
            given.insert(position, s.Number(node.span, value, True))
    if len(given) != len(builtin.params):
        kinds = ["text$" if kind == "$" else "number" for kind in builtin.params]
        check_count(node, kinds, name.upper())
    operands = _arguments(ex, s.Call(node.span, name, given))
    args = [
        ex.as_text(operand, arg.span).address if kind == "$" else ex.as_number(operand, arg.span)
        for kind, arg, operand in zip(builtin.params, given, operands, strict=True)
    ]
    if not is_text(name):
        return ex.b.invoke(builtin.function, *args)
    result = ex.buffer()
    ex.b.invoke(builtin.function, result.address, *args)
    return result


def _api(ex: "Expressions", node: s.Call, routine: Routine) -> Operand | None:
    b, params = ex.b, routine.params
    if not routine.variadic or len(node.args) < len(params):
        names = [name + "$" * (scalar is Scalar.STR) for name, scalar in params.items()]
        check_count(node, names, node.name if node.name.isupper() else spelling(routine))
    operands = _arguments(ex, node)
    wants_text = [scalar is Scalar.STR for scalar in params.values()]
    if routine.variadic:
        count, pattern = len(operands) - 1, ex.as_text(operands[0], node.args[0].span).literal
        if pattern is None:
            wants_text += [isinstance(operand, Text) for operand in operands[1:]]
        else:
            wants_text += [c == "s" for c in formats.letters(pattern, count, node.args[0].span)]
    args: list[Value] = []
    for i, (arg, operand) in enumerate(zip(node.args, operands, strict=True)):
        if wants_text[i]:
            slot = integer(sum(wants_text[:i]))
            args.append(b.invoke(strings.publish, ex.as_text(operand, arg.span).address, slot))
        else:
            args.append(ex.as_number(operand, arg.span))
    for i, name in enumerate(params):
        if name in ANGLES and not (isinstance(angle := args[i], Const) and angle.value >= 0):
            args[i] = b.invoke(runtime.heading, args[i])
    result = b.invoke(routine, *args)
    if routine.result is None:
        return None
    return Text(result) if routine.result is Scalar.STR else result
