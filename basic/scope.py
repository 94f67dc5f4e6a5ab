"""What the names of a program mean, and where its variables and constants lie in memory."""

from dataclasses import dataclass, field

from basic import syntax as s
from basic.dialect import Dialect, Findings
from basic.library import spellings
from cpu import state
from cpu.builder import Layout
from cpu.diagnostics import Mistake, Span, quoted
from cpu.ir import Area, Data, Library, Place, Procedure, Style, Symbol
from cpu.routines import Scalar

SUFFIXES = {"%": Scalar.I32, "#": Scalar.U16, "!": Scalar.U8, "$": Scalar.U8}


def is_text(name: str) -> bool:
    return name.endswith("$")


def scalar_of(name: str) -> Scalar:
    return SUFFIXES.get(name[-1:], Scalar.F32)


def symbol_at(name: str, place: Place, bounds: tuple[range, ...] = ()) -> Symbol:
    return Symbol(name, place, bounds, Style.TEXT if is_text(name) else Style.NUMBER)


@dataclass
class Declared:
    """A procedure of the program."""

    definition: s.Definition
    procedure: Procedure
    assigned: dict[str, Span] = field(default_factory=dict)  # simple variables, at their first


class Scope:
    """The names that the whole program shares."""

    def __init__(self, dialect: Dialect, library: Library, findings: Findings) -> None:
        self.dialect, self.library, self.findings = dialect, library, findings
        self.functions = spellings(library.routines)
        self.data: Data = []
        self.ram = Layout.of_user_ram(self.data)
        self.private = Layout(state.VARIABLES_AT, state.VARIABLES_END, self.data)
        self.literals = Layout(state.CONSTANTS_AT, state.FRAMES_AT, self.data)
        self.texts: dict[bytes, int] = {}
        self.constants: dict[str, s.Number | bytes] = {}
        self.variables: dict[str, Symbol] = {}
        self.arrays: dict[str, Symbol] = {}
        self.procedures: dict[str, Declared] = {}
        self.labels: dict[str, Span] = {}  # of the top level
        self.doubtful: dict[str, Span] = {}  # names whose definitions have errors of their own

    def literal(self, text: bytes, span: Span) -> int:
        if text not in self.texts:
            self.texts[text] = self.literals.put(text + b"\0", "this string", span)
        return self.texts[text]

    def is_constant(self, name: str) -> bool:
        return name in self.constants or name in self.library.constants or name in CONTEXT

    def allocate(self, name: str, span: Span, bounds: tuple[range, ...] = ()) -> None:
        """Give a global variable or an array its room in user RAM."""
        scalar = scalar_of(name)
        size = symbol_at(name, Place(Area.STATIC, 0, scalar), bounds).size
        self.doubtful[name] = span
        address = self.ram.reserve(size, scalar.size, quoted(name), span)
        del self.doubtful[name]
        symbol = symbol_at(name, Place(Area.STATIC, address, scalar), bounds)
        (self.arrays if bounds else self.variables)[name] = symbol

    def unknown(self, name: s.Name, message: str, *notes: str) -> Mistake:
        """An error about a name; but none of its own if an earlier one is the likely cause."""
        cause = self.doubtful.get(name.name)
        if cause and cause.line in self.findings.errors:
            return Mistake(message, cause)
        return Mistake(message, name.span, *notes)


CONTEXT = ("__LINE__", "__FUNC__")
