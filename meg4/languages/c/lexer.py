"""From C's text to tokens, and from its constants to their values."""

import re
from collections.abc import Iterator

from lark import Token

from cpu.builder import integer, real
from cpu.diagnostics import Mistake, quoted
from cpu.grammar import span_of, token
from cpu.ir import Const, Notation
from cpu.numeric import wrap
from meg4.languages.c.syntax import grammar
from meg4.languages.c.types import TYPE_WORDS

STRING, CHARACTER = r'"(?:[^"\\\n]|\\.)*+"', r"'(?:[^'\\\n]|\\.)*+'"
NUMBER = r"0[xX]\w*|\.?[0-9](?:[eE][-+]|[\w.])*"
NAME = r"(?:[A-Za-z_]|[^\s\0-\x7f])(?:\w|[^\s\0-\x7f])*"
TOKEN = re.compile(
    rf"(?P<blank>[^\S\n]+|\\[^\S\n]*\n|//[^\n]*|/\*.*?\*/)|(?P<NEWLINE>\n)|(?P<STRING>{STRING})"
    rf"|(?P<CHARACTER>{CHARACTER})|(?P<NUMBER>{NUMBER})|(?P<NAME>{NAME})"
    r"|(?P<COMPOUND>(?:[-+*/%&|^]|<<|>>)=)|(?P<sign>/\*|\+\+|--|<<|>>|[<>=!]=|&&|\|\||->|\.\.\.|.)",
    re.DOTALL,
)
INTEGER = re.compile(r"(?:0x([0-9a-f]+)|0b([01]+)|(0[0-7]*)|([1-9][0-9]*))[ul]{0,3}", re.IGNORECASE)
FLOAT = re.compile(
    r"((?:[0-9]+\.[0-9]*|\.[0-9]+|[0-9]+(?=e))(?:e[-+]?[0-9]+)?)[fl]?", re.IGNORECASE
)
ESCAPES = dict(zip(b"nrte0abfv", b"\n\r\t\x1b\0\a\b\f\v", strict=True))
KEYWORDS = "break case continue debug default do else enum for goto if return sizeof switch while"
NOTATION = Notation(
    re.compile(
        rf"(?P<comment>//.*|/\*.*?(?:\*/|$)|^\s*\*\s.*|^#!.*)|(?P<string>{STRING}|{CHARACTER})"
        rf"|(?P<keyword>\b(?:{'|'.join([*KEYWORDS.split(), *sorted(TYPE_WORDS)])})\b|^\s*#\s*\w+)"
        rf"|{NAME}|(?P<number>{NUMBER})"
    ),
    ("[", "][", "]"),
)


def tokens_of(text: str) -> Iterator[Token]:
    """With a NEWLINE at the end of each line. What fits no token is of the kind STRAY."""
    kinds, line, line_start = grammar().kinds, 1, 0
    for found in TOKEN.finditer(text):
        kind, word = found.lastgroup or "", found[0]
        if kind == "NAME":
            kind = "TYPE" if word in TYPE_WORDS else kinds.get(word, kind)
        if kind != "blank":
            kind = kinds.get(word, "STRAY") if kind == "sign" else kind
            yield token(kind, word, line, found.start() - line_start + 1)
        if word == "/*":
            break
        if "\n" in word:
            line, line_start = line + word.count("\n"), found.start() + word.rindex("\n") + 1
    yield token("NEWLINE", "", line, 1)


def check_stray(stray: Token) -> None:
    if stray in ('"', "'", "/*"):
        what = {'"': "string", "'": "character", "/*": "comment"}[stray]
        raise Mistake(f"this {what} is never closed.", span_of(stray))


def text_of(literal: Token) -> bytes:
    """The bytes between the quotes."""

    def meaning(escape: re.Match[bytes]) -> bytes:
        code = escape[1]
        if code == b"x":
            raise Mistake("\\x needs exactly two hexadecimal digits.", span_of(literal))
        if code == b"\n":
            return b""
        return bytes([int(code[1:], 16) if len(code) > 1 else ESCAPES.get(code[0], code[0])])

    return re.sub(rb"(?s)\\(x[0-9A-Fa-f]{2}|.)", meaning, literal[1:-1].encode())


def value_of(constant: Token) -> Const:
    if constant.type == "CHARACTER":
        if not 0 < len(text := text_of(constant)) <= 4:
            advice = "A string goes in double quotes."
            raise Mistake("a character constant has 1 to 4 bytes.", span_of(constant), advice)
        return integer(wrap(int.from_bytes(text, "little")))
    if len(constant) < 1000 and (found := INTEGER.fullmatch(constant)) and found.lastindex:
        return integer(wrap(int(found[found.lastindex], (16, 2, 8, 10)[found.lastindex - 1])))
    if len(constant) < 1000 and (found := FLOAT.fullmatch(constant)):
        return real(float(found[1]))
    raise Mistake(f"{quoted(constant)} is not a number.", span_of(constant))
