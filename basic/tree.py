"""Makes the nodes of syntax.py while Lark parses: one method for each rule of grammar.lark."""

from typing import Any

from lark import Token, Transformer, v_args

from basic import syntax as s
from cpu.diagnostics import Mistake, Span
from cpu.grammar import span_of
from cpu.numeric import wrap


def number_value(text: str, span: Span) -> s.Number:
    if not text.startswith("$"):
        return s.Number(span, float(text), text.isdigit())
    if len(text) > 9:
        raise Mistake("a hexadecimal number has at most 8 digits.", span)
    return s.Number(span, wrap(int(text[1:], 16)), True)


@v_args(inline=True)
class TreeBuilder(Transformer[Token, Any]):
    def line(self, number: Token | None, *rest: Any) -> list[s.Statement]:
        labels = [self.label(each) for each in (number, rest[0]) if each]
        return [*labels, rest[-1]] if rest[-1] else [*labels]

    def label(self, name: Token) -> s.Label:
        return s.Label(span_of(name), (name.lstrip("0") or "0") if name.isdigit() else str(name))

    def items(self, *parts: Any) -> list[Any]:
        return [*parts[::2]]

    # Blocks

    def if_head(self, word: Token, condition: s.Expression, _: Token) -> s.If:
        return s.If(span_of(word), [s.Arm(span_of(word), "IF", [condition])])

    def elseif_head(self, word: Token, condition: s.Expression, _: Token) -> s.Arm:
        return s.Arm(span_of(word), "ELSEIF", [condition])

    def else_head(self, word: Token) -> s.Arm:
        return s.Arm(span_of(word), "ELSE", [])

    def for_head(self, word: Token, variable: s.Name, *rest: Any) -> s.For:
        return s.For(span_of(word), variable, rest[1], rest[3], rest[-1])

    def next_foot(self, word: Token, variable: s.Name | None) -> s.Foot:
        return s.Foot(span_of(word), "FOR", variable)

    def while_head(self, word: Token, condition: s.Expression) -> s.While:
        return s.While(span_of(word), condition)

    def wend_foot(self, word: Token) -> s.Foot:
        return s.Foot(span_of(word), "WHILE")

    def select_head(self, word: Token, _: Token, selector: s.Expression) -> s.Select:
        return s.Select(span_of(word), selector)

    def case_head(self, word: Token, tests: list[s.CaseTest]) -> s.Arm:
        return s.Arm(span_of(word), "CASE", tests)

    def case_else_head(self, word: Token, _: Token) -> s.Arm:
        return s.Arm(span_of(word), "CASE", [])

    def case_test(self, low: s.Expression, _: Token, high: s.Expression | None) -> s.CaseTest:
        return s.CaseTest(low.span, [(">=", low), ("<=", high)] if high else [("=", low)])

    def case_comparison(self, word: Token, operator: Token, value: s.Expression) -> s.CaseTest:
        return s.CaseTest(span_of(word), [(str(operator), value)])

    def procedure_head(self, word: Token, name: s.Name, params: Any) -> s.Definition:
        return s.Definition(span_of(word), word.type, name, params or [])

    def parameters(self, _: Token, names: list[s.Name] | None, __: Token) -> list[s.Name] | None:
        return names

    def end_foot(self, word: Token, block: Token) -> s.Foot:
        return s.Foot(span_of(word).through(span_of(block)), block.type)

    # Declarations

    def define(self, word: Token, name: s.Name, params: Any, _: Token, value: Any) -> s.Definition:
        span = span_of(word)
        return s.Definition(span, "DEF", name, params or [], [s.Return(span, value)], span)

    def const(self, word: Token, name: s.Name, _: Token, value: s.Expression) -> s.Const:
        return s.Const(span_of(word), name, value)

    def local(self, word: Token, names: list[s.Name]) -> s.Local:
        return s.Local(span_of(word), names)

    def dim(self, word: Token, arrays: list[s.Array]) -> s.Dim:
        return s.Dim(span_of(word), arrays)

    def array(self, name: s.Name, _: Token, bounds: Any, __: Token) -> s.Array:
        return s.Array(name.span, name.name, bounds or [])

    def bounds(self, first: s.Expression, _: Token, last: s.Expression | None) -> tuple[Any, Any]:
        return (first, last) if last else (None, first)

    def option_base(self, word: Token, name: Token, base: Token) -> s.OptionBase:
        if name.upper() != "BASE":
            raise Mistake("there is no such OPTION.", span_of(name))
        return s.OptionBase(span_of(word).through(span_of(base)), str(base))

    def data(self, word: Token, items: list[Token]) -> s.Data:
        return s.Data(span_of(word), [(str(item), span_of(item)) for item in items])

    # Simple statements

    def assign(self, _: Token | None, target: s.Name, __: Token, value: s.Expression) -> s.Assign:
        return s.Assign(target.span, target, value)

    def if_line(self, word: Token, condition: Any, _: Token, yes: Any, other: Any, no: Any) -> s.If:
        arms = [s.Arm(span_of(word), "IF", [condition], [yes])]
        arms += [s.Arm(span_of(other), "ELSE", [], [no])] if no else []
        return s.If(span_of(word), arms, one_line=True)

    def bare_label(self, label: s.Label) -> s.Goto:
        return s.Goto(label.span, label, bare=True)

    def goto(self, word: Token, label: s.Label) -> s.Goto:
        return s.Goto(span_of(word), label)

    def on_goto(self, word: Token, selector: s.Expression, *rest: Any) -> s.OnGoto:
        return s.OnGoto(span_of(word), selector, rest[1], rest[-1])

    def gosub(self, word: Token, callee: s.Name | s.Label) -> s.Gosub:
        return s.Gosub(span_of(word), callee)

    def bare_call(self, call: s.Call) -> s.Gosub:
        return s.Gosub(call.span, call, bare=True)

    def return_(self, word: Token, value: s.Expression | None) -> s.Return:
        return s.Return(span_of(word), value)

    def exit(self, word: Token, loop: Token) -> s.Exit:
        return s.Exit(span_of(word).through(span_of(loop)), loop.type)

    def end(self, word: Token) -> s.End:
        return s.End(span_of(word))

    def debug(self, word: Token) -> s.Debug:
        return s.Debug(span_of(word))

    def remark(self, word: Token) -> s.Remark:
        return s.Remark(span_of(word))

    def print(self, word: Token, *items: Any) -> s.Print:
        return s.Print(span_of(word), [item for item in items if item])

    def input(self, word: Token, prompt: Token | None, separator: Any, targets: Any) -> s.Input:
        text = self.string(prompt) if prompt else None
        return s.Input(span_of(word), text, separator != ";", targets)

    def read(self, word: Token, targets: list[s.Name]) -> s.Read:
        return s.Read(span_of(word), targets)

    def restore(self, word: Token, label: s.Label | None) -> s.Restore:
        return s.Restore(span_of(word), label)

    def poke(self, word: Token, address: s.Expression, _: Token, value: s.Expression) -> s.Gosub:
        return s.Gosub(span_of(word), s.Call(span_of(word), "POKE", [address, value]))

    def randomize(self, word: Token, seed: s.Expression | None) -> s.Randomize:
        return s.Randomize(span_of(word), seed)

    # Expressions

    def chain(self, first: s.Expression, *rest: Any) -> s.Expression:
        pairs = zip(rest[::2], rest[1::2], strict=True)
        links = [s.Link(span_of(sign), str(sign), operand) for sign, operand in pairs]
        return s.Chain(first.span.through(links[-1].operand.span), first, links)

    def unary(self, sign: Token, operand: s.Expression) -> s.Unary:
        return s.Unary(span_of(sign).through(operand.span), str(sign), operand)

    def group(self, _: Token, inner: s.Expression, __: Token) -> s.Expression:
        return inner

    def number(self, text: Token) -> s.Number:
        return number_value(text, span_of(text))

    def string(self, text: Token) -> s.String:
        return s.String(span_of(text), text[1:-1])

    def address(self, sign: Token, target: s.Name) -> s.Address:
        return s.Address(span_of(sign).through(target.span), target)

    def name(self, text: Token) -> s.Name:
        return s.Name(span_of(text), str(text))

    def system_variable(self, text: Token) -> s.Call:
        return s.Call(span_of(text), str(text), [])

    def call(self, text: Token, _: Token, args: list[s.Expression] | None, __: Token) -> s.Call:
        return s.Call(span_of(text), str(text), args or [])
