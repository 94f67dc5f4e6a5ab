"""Classic listings, a dialect of the package `basic`."""

from basic.classic import ClassicCompiler
from cpu.diagnostics import Source
from cpu.ir import Library, Program


def compile_source(source: Source, library: Library, strict: bool) -> Program:
    return ClassicCompiler(source, library, strict).compile()
