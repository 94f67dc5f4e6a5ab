"""MEG-4 BASIC, whose compiler is the package `basic`."""

from basic.compiler import Compiler
from cpu.diagnostics import Source
from cpu.ir import Library, Program


def compile_source(source: Source, library: Library, strict: bool) -> Program:
    return Compiler(source, library, strict).compile()
