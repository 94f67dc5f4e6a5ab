"""The first pass: finds the procedures, constants, arrays and globals, wherever they stand."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from basic import syntax as s
from basic.constants import is_integer, settle
from basic.expressions import Expressions
from basic.scope import Declared, Scope, is_text, scalar_of
from cpu.diagnostics import Mistake, Span, quoted
from cpu.ir import Procedure, type_of
from cpu.numeric import INT_MAX, truncate
from cpu.state import MOST_ARGUMENTS

MOST_DIMENSIONS = 4
DEFAULT_LAST_INDEX = 10


def targets(nodes: Iterable[s.Node]) -> Iterator[s.Name]:
    """The variables and elements that are given a value, or whose address is taken."""
    for node in nodes:
        if isinstance(node, s.Assign | s.Address):
            yield node.target
        elif isinstance(node, s.For):
            yield node.variable
        elif isinstance(node, s.Read | s.Input):
            yield from node.targets


def clash(name: str, one: tuple[str, Span], other: tuple[str, Span]) -> Mistake:
    (kind, earlier), (_, later) = sorted([one, other], key=lambda use: use[1])
    message = f"{quoted(name)} is already {kind}, on line {earlier.line}."
    return Mistake(message, later, "Give one of them another name.")


class Declarations:
    first_index = 1

    def __init__(self, scope: Scope, top: list[s.Statement], evaluator: Expressions) -> None:
        self.scope, self.evaluator, self.findings = scope, evaluator, scope.findings
        self.top = list(s.walk(top))
        self.bodies: dict[str, list[s.Node]] = {}
        self.setup = scope.dialect.spell("setup")
        self.claims: dict[str, tuple[str, Span]] = {}  # by procedures, constants and arrays

    def declare(self) -> None:
        waiting = [node for node in self.top if isinstance(node, s.Definition)]
        for definition in waiting:
            with self.findings.recovering():
                self.procedure(definition)
                waiting += [n for n in self.bodies[definition.name.name] if type(n) is s.Definition]
        for node in self.top:
            if isinstance(node, s.Const):
                with self.findings.recovering():
                    self.constant(node)
        self.arrays_and_globals()

    def claim(self, name: str, kind: str, span: Span) -> None:
        if name in self.claims:
            raise clash(name, self.claims[name], (kind, span))
        self.claims[name] = kind, span

    def procedure(self, node: s.Definition) -> None:
        name, is_sub = node.name.name, node.keyword == "SUB"
        self.claim(name, "a SUB" if is_sub else "a FUNCTION", node.name.span)
        result = None if is_sub else type_of(scalar_of(name))
        declared = self.scope.procedures[name] = Declared(node, Procedure(name, result))
        self.bodies[name] = list(s.walk(node.body))
        for target in targets(self.bodies[name]):
            if not isinstance(target, s.Call):
                declared.assigned.setdefault(target.name, target.span)
        if len(node.params) > MOST_ARGUMENTS:
            raise Mistake(f"a procedure has at most {MOST_ARGUMENTS} parameters.", node.name.span)
        entry = name.lower()
        if entry not in ("setup", "loop"):
            return
        if name != self.scope.dialect.spell(entry):
            message = f"the console will never call {quoted(name)}. Did you mean '{entry}'?"
            self.findings.warn(message, node.name.span, "Names are case-sensitive in MEG-4 BASIC.")
        elif node.params or not is_sub:
            raise Mistake(f"{entry} must be a SUB with no parameters.", node.name.span)

    def constant(self, node: s.Const) -> None:
        name, span = node.name.name, node.name.span
        self.findings.addition("CONST", node.span)
        if name not in self.claims and self.scope.is_constant(name):
            raise Mistake(f"{quoted(name)} is one of the console's own constants.", span)
        self.claim(name, "a constant", span)
        self.scope.doubtful[name] = span
        value = self.evaluator.constant(node.value, "a CONST", is_text(name) or None)
        if isinstance(value, s.Number):
            if name[-1] in "%#!":
                value = s.Number(span, scalar_of(name).cut(truncate(settle(value).value)), True)
            value = replace(value, integral=is_integer(value))
        elif name[-1] in "%#!":
            self.evaluator.number(node.value)
        self.scope.constants[name] = value

    def arrays_and_globals(self) -> None:
        """Memory is handed out in the order of the source."""
        everything = self.top + [node for body in self.bodies.values() for node in body]
        self.options(everything)
        uses = list(self.uses(everything))
        arrays: dict[str, s.Array | s.Call] = {}
        for array in (a for node in everything if isinstance(node, s.Dim) for a in node.arrays):
            with self.findings.recovering():
                self.claim(array.name, "an array", array.span)
                arrays[array.name] = array
        for use in sorted(uses, key=lambda use: use.span):
            if isinstance(use, s.Call) and use.args and use.name not in arrays:
                with self.findings.recovering():
                    self.claim(use.name, "an array", use.span)
                    arrays[use.name] = use
        self.forbid_simple(arrays)

        simple = self.global_uses(uses)
        variables = [use for use in simple if type(use) is s.Name and use.name not in arrays]
        for node in sorted([*arrays.values(), *variables], key=lambda node: node.span):
            with self.findings.recovering():
                if type(node) is not s.Name:
                    self.scope.allocate(node.name, node.span, self.bounds(node))
                elif node.name not in self.scope.variables and not self.scope.is_constant(
                    node.name
                ):
                    self.scope.allocate(node.name, node.span)

    def options(self, nodes: list[s.Node]) -> None:
        """A dialect with OPTION BASE reads it here."""

    def uses(self, nodes: list[s.Node]) -> Iterator[s.Name]:
        """The uses of a name that bring it into being."""
        return targets(nodes)

    def global_uses(self, uses: list[s.Name]) -> list[s.Name]:
        """Those that make a simple variable global."""
        setup = self.bodies.get(self.setup, [])
        own = {name.name for node in setup if isinstance(node, s.Local) for name in node.names}
        return [*targets(self.top), *(use for use in targets(setup) if use.name not in own)]

    def forbid_simple(self, arrays: dict[str, s.Array | s.Call]) -> None:
        """An array's name cannot be assigned to without an index, unless it is declared local."""
        parts: list[tuple[list[s.Node], list[s.Name]]] = [(self.top, [])]
        parts += [(n, self.scope.procedures[p].definition.params) for p, n in self.bodies.items()]
        for nodes, params in parts:
            declared = (name for n in nodes if isinstance(n, s.Local) for name in n.names)
            own = {name.name for name in (*params, *declared)}
            for use in targets(node for node in nodes if not isinstance(node, s.Address)):
                if type(use) is s.Name and use.name in arrays and use.name not in own:
                    array = "an array", arrays[use.name].span
                    self.findings.add(clash(use.name, array, ("a simple variable", use.span)))

    def bounds(self, node: s.Array | s.Name) -> tuple[range, ...]:
        self.scope.doubtful[node.name] = node.span
        default = range(self.first_index, DEFAULT_LAST_INDEX + 1)
        if isinstance(node, s.Array):
            found = [self.dimension(*pair) for pair in node.bounds] or [default]
        else:
            assert isinstance(node, s.Call)
            found = [default] * len(node.args)
        if len(found) > MOST_DIMENSIONS:
            raise Mistake(f"an array has at most {MOST_DIMENSIONS} dimensions.", node.span)
        return tuple(found)

    def dimension(self, first: s.Expression | None, last: s.Expression) -> range:
        low, high = self.bound(first) if first else self.first_index, self.bound(last)
        if high < low:
            raise Mistake(f"this dimension is empty: it goes from {low} up to {high}.", last.span)
        return range(low, high + 1)

    def bound(self, node: s.Expression) -> int:
        number = self.evaluator.constant(node, "an array's bound", False)
        assert isinstance(number, s.Number)
        return max(truncate(number.value), -INT_MAX)
