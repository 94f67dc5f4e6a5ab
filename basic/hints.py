"""What to say about a line that does not parse, when it shows a habit from another BASIC.

Each pattern is searched for in the line's code, from which the label, the comment and the insides
of strings are blanked. Its group `at` is where the caret goes; the first hint that fits is given.
"""

from typing import NamedTuple


class Hint(NamedTuple):
    pattern: str
    message: str
    advice: str


START = r"(?:^|\bTHEN\b|\bELSE\b)\s*"
HINTS = (
    Hint("(?P<at>[“”„‘’«»])", "curly quotes do not make a string.", 'Use straight ones: "hello".'),
    Hint("(?P<at>==)", "'==' is not an operator here.", "A single = compares two values."),
    Hint("(?P<at>!=|><)", "this is not an operator here.", "Write <> for 'is not equal to'."),
    Hint("(?P<at>=<|=>)", "this operator is the wrong way round.", "Write <= or >=."),
    Hint(
        r"(?P<at>&H|\b0x)[0-9A-F]",
        "a hexadecimal number starts with $ here.",
        "Write $FF for 255.",
    ),
    Hint(r"(?P<at>&&|\|\|)", "this is not an operator here.", "Write AND or OR."),
    Hint(r"(?P<at>[-+*/]=|\+\+\s*$)", "there is no short form of this.", "Write n = n + 1."),
    Hint(r"^\s*(?P<at>ENDIF|FI)\b", "END IF is two words.", "Write END IF."),
    Hint(
        r"^\s*(?P<at>END(SUB|FUNCTION|SELECT))\b",
        "a space is missing.",
        "Write END, a space, and the rest.",
    ),
    Hint(r"^\s*(?P<at>END\s*WHILE)\b", "a WHILE loop ends with WEND.", "Write WEND."),
    Hint(r"^\s*(?P<at>END\s*FOR)\b", "a FOR loop ends with NEXT.", "Write NEXT and the variable."),
    Hint(
        r"^\s*(?P<at>ELSE\s+IF|ELIF|ELSIF)\b", "this is spelt ELSEIF.", "Write ELSEIF, as one word."
    ),
    Hint(
        r"\bON\b.*\b(?P<at>GO\s*SUB)\b",
        "there is no ON ... GOSUB.",
        "Use SELECT CASE, with a GOSUB in each CASE.",
    ),
    Hint(
        r"^\s*(?P<at>REDIM)\b",
        "there is no REDIM: an array keeps its size.",
        "DIM it once, as large as it will need to be.",
    ),
    Hint(
        r"^\s*NEXT\b[^,]*(?P<at>,)",
        "one NEXT closes one FOR.",
        "Give each loop a NEXT on its own line, the inner one first.",
    ),
    Hint(
        r"(?P<at>:)",
        "':' cannot join statements.",
        "Put each statement on a line of its own.",
    ),
    Hint(
        r"^\s*(?P<at>DO|LOOP|REPEAT|UNTIL)\b(?!\s*[=(])",
        "there is no such loop.",
        "Use WHILE ... WEND, or put the work of one frame in SUB loop.",
    ),
    Hint(
        r"\b(?P<at>AS)\s+(INTEGER|LONG|STRING|SINGLE|DOUBLE|BYTE)\b",
        "types are not declared with AS.",
        "The name's last sign is its type: n% is an integer, s$ a string, x a float.",
    ),
    Hint(START + r"(?P<at>CALL)\s+\w", "there is no CALL.", "Write GOSUB name(arguments)."),
    Hint(
        r"\b(?P<at>EXIT\s+(SUB|FUNCTION))\b", "there is no such EXIT.", "RETURN leaves a procedure."
    ),
    Hint(START + r"(?P<at>\?)", "? is not short for PRINT here.", "Write PRINT."),
    Hint(r"^\s*(?P<at>//|#|--)", "this does not start a comment.", "Write REM or an apostrophe."),
    Hint(r"(?P<at>\[)", "square brackets have no meaning.", "An array element is a(3)."),
    Hint(r"\s(?P<at>%)\s", "% is not an operator here.", "Write MOD for the remainder."),
    Hint(r"(?P<at>\*\*)", "'**' is not an operator here.", "Write ^ for a power."),
    Hint(r"^\s*(?P<at>IF)\b(?!.*\bTHEN\b)", "this IF has no THEN.", "Write IF condition THEN."),
)
