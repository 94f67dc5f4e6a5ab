"""The registry of languages. A cart's first line, such as `#!bas`, chooses one."""

import importlib
import re
from pathlib import PurePath

from cpu.diagnostics import CompileError, Diagnostic, Source, Span, quoted
from cpu.ir import Library, Program
from cpu.processor import make_room_for_recursion
from meg4 import api
from meg4.tables import CONSTANTS

# Each names a module with `compile_source(source, library, strict) -> Program`.
LANGUAGES = {
    "bas": "meg4.languages.bas",
    "c": "meg4.languages.c",
    "ecma55": "meg4.languages.ecma55",
}
UNSUPPORTED = {"asm": "Assembly", "lua": "Lua"}
FIRST_LINE = re.compile(r"\s*+#![^\S\n]*(\S*)")


def language_of(source: Source) -> str:
    """The word after `#!`; without one, the file's extension, or whether its lines are numbered."""
    if found := FIRST_LINE.match(source.text):
        return found[1].lower()
    extension = PurePath(source.name).suffix[1:].lower()
    if extension != "bas" and (extension in LANGUAGES or extension in UNSUPPORTED):
        return extension
    return "ecma55" if re.match(r"\s*+[0-9]", source.text) else "bas"


def with_first_line(source: Source) -> str:
    """The text as a floppy needs it: starting with its `#!` line."""
    found = FIRST_LINE.match(source.text)
    rest = source.text[found.end() :] if found else "\n" + source.text
    return f"#!{language_of(source)}{rest}"


def compile_source(source: Source, strict: bool = False) -> Program:
    language = language_of(source)
    if language not in LANGUAGES:
        message = (
            f"{UNSUPPORTED[language]} carts are not supported."
            if language in UNSUPPORTED
            else f"{quoted('#!' + language)} names no language of this console."
        )
        line = source.text.count("\n", 0, max(source.text.find("#!"), 0)) + 1
        known = f"A cart starts with one of: {', '.join('#!' + tag for tag in LANGUAGES)}."
        raise CompileError(source, [Diagnostic(message, Span(line), (known,))])
    make_room_for_recursion()
    front_end = importlib.import_module(LANGUAGES[language])
    program: Program = front_end.compile_source(source, Library(api.functions(), CONSTANTS), strict)
    return program
