"""In a classic listing, any use of a name brings it into being, for the whole program."""

from collections.abc import Iterator

from basic import syntax as s
from basic.declarations import Declarations, targets
from cpu.diagnostics import Mistake


class ClassicDeclarations(Declarations):
    first_index = 0

    def options(self, nodes: list[s.Node]) -> None:
        for count, node in enumerate(node for node in nodes if isinstance(node, s.OptionBase)):
            if count or node.base.lstrip("0") not in ("", "1"):
                self.findings.add(
                    Mistake("a listing has one OPTION BASE, which is 0 or 1.", node.span)
                )
            self.first_index = int(node.base.endswith("1"))

    def uses(self, nodes: list[s.Node]) -> Iterator[s.Name]:
        yield from targets(nodes)
        called = {id(node.callee) for node in nodes if isinstance(node, s.Gosub)}
        for node in nodes:
            if isinstance(node, s.Name) and id(node) not in called and not self.is_function(node):
                yield node

    def is_function(self, node: s.Name) -> bool:
        if node.name.startswith("FN") or node.name in self.scope.procedures:
            return True
        return isinstance(node, s.Call) and (
            node.name == "TAB" or node.name.lower() in self.scope.functions
        )

    def global_uses(self, uses: list[s.Name]) -> list[s.Name]:
        return uses
