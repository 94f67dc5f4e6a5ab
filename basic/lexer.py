"""From one line of text to tokens.

A few words are keywords everywhere. The rest (WHILE, CASE, STOP ...) are keywords only where they
start their statement, so that `case = 1` stays an assignment.
"""

import re
import unicodedata
from collections.abc import Mapping

from lark import Token

from basic.dialect import Dialect, Findings
from cpu.diagnostics import NESTING_LIMIT, Span, too_deep
from cpu.grammar import span_of, token
from cpu.ir import Notation

KEYWORDS = frozenset(
    "AND DATA DEBUG DIM ELSE ELSEIF END FOR FUNCTION GOSUB GOTO IF INPUT LET MOD NEXT NOT ON OR "
    "PEEK POKE PRINT READ REM RESTORE RETURN STEP SUB THEN TO".split()
)
SYSTEM_VARIABLES = frozenset({"RND", "TIME", "NOW%", "INKEY$"})
STARTERS = frozenset("CASE CONST DEF EXIT LOCAL OPTION RANDOMIZE SELECT STOP WEND WHILE".split())
PREFIXES = ("MINUS", "PLUS", "NOT")
NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|\$[0-9A-Fa-f]+"
ESCAPE = re.compile(rb"""\\(x[0-9A-Fa-f]{2}|[ntrbe\\"'])""")
ESCAPED = {b"n": b"\n", b"t": b"\t", b"r": b"\r", b"b": b"\b", b"e": b"\x1b"}
# What shows that a program uses WHILE or CASE as a keyword, where `while(1) = 2` could be either.
PARTNERS = {"WHILE": r"^[\s\w:]*\bWEND\s*('|$)", "CASE": r"^[\s\w:]*\bSELECT\s+CASE\b"}


NOTATION = Notation(
    re.compile(
        rf"""(?P<comment>'.*|\bREM\b.*|^#!.*)|(?P<string>"(?:[^"\\]|\\.)*"?)"""
        rf"|\b(?P<keyword>{'|'.join(sorted(KEYWORDS | STARTERS))})(?![\w%#!$(])"
        rf"|[^\W\d]\w*[%#!$]?|(?P<number>{NUMBER})",
        re.IGNORECASE,
    ),
    ("(", ", ", ")"),
)


def unescape(text: str) -> bytes:
    def meaning(found: re.Match[bytes]) -> bytes:
        code = found[1]
        return bytes([int(code[1:], 16)]) if len(code) > 1 else ESCAPED.get(code, code)

    return ESCAPE.sub(meaning, text.encode())


class Lexer:
    def __init__(self, dialect: Dialect, kinds: Mapping[str, str], findings: Findings) -> None:
        self.dialect, self.kinds, self.findings = dialect, kinds, findings
        string = r'"(?:[^"\\]|\\.)*+"' if dialect.escapes else r'"[^"]*"'
        comment = "'" if dialect.apostrophe_comments else ""
        # Scripts such as Devanagari write vowels as marks, which \w leaves out.
        marks = "".join(c for c in set(findings.source.text) if unicodedata.category(c)[0] == "M")
        self.pattern = re.compile(
            rf"\s*+(?:(?P<NAME>[^\W\d][\w{marks}]*[%#!$]?)|(?P<NUMBER>{NUMBER})"
            rf"|(?P<STRING>{string})|(?P<sign><[=>]|>=|.))"
        )
        self.datum = re.compile(rf'\s*+(?P<DATUM>{string}|[^,"{comment}]*)')
        self._partners: dict[str, bool] = {}

    def tokens(self, text: str, line: int) -> list[Token]:
        """The line's tokens. What fits none is of the kind STRAY, which no rule accepts."""
        tokens: list[Token] = []
        starts: list[int] = []  # of statements, among the tokens
        position, depth, signs, in_data = 0, 0, 0, False
        while found := self.pattern.match(text, position):
            group = found.lastgroup or ""
            word, column, position = found[group], found.start(group) + 1, found.end()
            if word == "'" and self.dialect.apostrophe_comments:
                self.findings.addition("a comment with an apostrophe", Span(line, column))
                break
            new = self._classify(group, word, line, column)
            if self._at_start(tokens):
                starts.append(len(tokens))
            elif new.type == "REM":
                new.type = "STRAY"
            tokens.append(new)
            depth += (word == "(") - (word == ")")
            signs = signs + 1 if new.type in PREFIXES else 0
            if depth > NESTING_LIMIT or signs > NESTING_LIMIT + 1:  # The first may be a minus.
                raise too_deep("this expression is", span_of(new))
            if len(starts) > 2 * NESTING_LIMIT + 3:
                raise too_deep("this IF is", span_of(new))
            if new.type == "REM":
                break
            in_data = in_data or new.type == "DATA"
            if in_data and (new.type == "DATA" or word == ","):
                item = self.datum.match(text, position)
                assert item
                tokens.append(token("DATUM", item["DATUM"].rstrip(), line, item.start(1) + 1))
                position = item.end()
        for start in starts:
            self._promote(tokens, start)
        return self._join_go(tokens)

    def _classify(self, group: str, word: str, line: int, column: int) -> Token:
        if group == "sign":
            return token(self.kinds.get(word, "STRAY"), word, line, column)
        if group != "NAME":
            return token(group, word, line, column)
        name = self.dialect.spell(word)
        upper = name.upper() if word.isascii() else ""
        if upper in KEYWORDS:
            return token(upper, upper, line, column)
        if upper in SYSTEM_VARIABLES:
            return token("SYSTEM_VARIABLE", upper, line, column)
        return token("NAME", name, line, column)

    @staticmethod
    def _at_start(before: list[Token]) -> bool:
        if not before or before[-1].type in ("THEN", "ELSE"):
            return True
        return len(before) <= 3 and (
            before[-1] == ":" or (len(before) == 1 and before[0].isdigit())
        )

    def _promote(self, tokens: list[Token], start: int) -> None:
        """Turn the words of a statement into keywords, if it is one that has its own."""
        first, after = tokens[start], tokens[start + 1 : start + 2]
        word, following = first.upper(), after[0].upper() if after else ""
        if first.type == "END" and following == "SELECT":
            after[0].type = "SELECT"
        if first.type != "NAME" or word not in STARTERS or following in ("=", ":"):
            return
        if following == "(":
            is_keyword = word in ("CASE", "RANDOMIZE", "WHILE")
            if _assigns_element(tokens, start):
                is_keyword = word in PARTNERS and self._has_partner(word)
        elif word in ("EXIT", "SELECT"):
            is_keyword = following in ("FOR", "WHILE", "CASE")
            if is_keyword:
                after[0].type = following
        elif following in ("", "ELSE") and start and tokens[start - 1].type in ("THEN", "ELSE"):
            is_keyword = False  # A bare name is a label here.
        else:
            is_keyword = bool(following) != (word in ("STOP", "WEND")) or word == "RANDOMIZE"
        if is_keyword:
            first.type = word
            for this, next_ in zip(tokens[start:], tokens[start + 1 :], strict=False):
                if word == "CASE" and this.upper() == "IS" and next_ in COMPARISONS:
                    this.type = "IS"

    def _has_partner(self, word: str) -> bool:
        if word not in self._partners:
            partner = re.compile(PARTNERS[word], re.IGNORECASE)
            self._partners[word] = any(map(partner.match, self.findings.source.lines))
        return self._partners[word]

    @staticmethod
    def _join_go(tokens: list[Token]) -> list[Token]:
        """GO TO and GO SUB as one token each; but `FOR i = go TO 9` has a variable."""
        joined: list[Token] = []
        for this in tokens:
            if (
                this.type in ("TO", "SUB")
                and joined
                and joined[-1].upper() == "GO"
                and not any(t.type in ("FOR", "CASE", "DIM") for t in tokens[:4])
            ):
                line, column, _ = span_of(joined.pop())
                this = token(f"GO{this}", f"GO{this}", line, column)
            joined.append(this)
        return joined


COMPARISONS = ("=", "<>", "<", "<=", ">", ">=")


def _assigns_element(tokens: list[Token], start: int) -> bool:
    """Whether the statement reads `word(...) =`."""
    depth = 0
    for i in range(start + 1, len(tokens) - 1):
        depth += (tokens[i] == "(") - (tokens[i] == ")")
        if not depth:
            return str(tokens[i + 1]) == "="
    return False
