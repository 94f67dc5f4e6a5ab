"""What keys put into the key queue, by scancode, besides the characters of the player's layout."""

from meg4.tables import CONSTANTS


def pairs(text: str) -> dict[str, str]:
    """A table written as "key value key value"."""
    words = text.split()
    return dict(zip(words[::2], words[1::2], strict=True))


def by_scancode(table: dict[str, str]) -> dict[int, str]:
    return {CONSTANTS[f"KEY_{key}"]: text for key, text in table.items()}


# A host types these along with the key, and again when it repeats. Esc has no scancode.
KEY_TEXTS = by_scancode(
    {"BACKSPACE": "\b", "TAB": "\t", "ENTER": "\n", "KP_ENTER": "\n"}
    | {f"F{n}": f"F{n}" for n in range(1, 10)}
    | pairs(
        "UP Up DOWN Down LEFT Left RIGHT Rght HOME Home END End PGUP PgUp PGDN PgDn INS Ins "
        "DEL Del PRSCR PSc SCRLOCK SLk NUMLOCK NLk CAPSLOCK CLk"
    )
)

# The console itself queues these when the key goes down.
WITH_ALT = by_scancode(
    pairs(
        "APOSTROPHE ' COMMA , MINUS - PERIOD . SLASH / SEMICOLON ; EQUAL = LBRACKET [ RBRACKET ] "
        "BACKSLASH \\ 1 ( 2 ) 3 { 4 } 5 < 6 > 7 ! 8 ^ 9 _ 0 ` A & B % D @ E € F | H # L £ M * N + "
        'P " R ₹ S $ T ~ V 元 X ? Y ¥ Z :'
    )
)
WITH_CTRL = by_scancode(
    pairs(
        "A Sel B TgBM C Cpy D Func F Find G Next H Repl I Inv J Line N BMrk V Pst X Cut Y Redo "
        "Z Undo COMMA Ind- PERIOD Ind+"
    )
)
ALONE = by_scancode(
    pairs("SELECT Sel CUT Cut COPY Cpy PASTE Pst FIND Find AGAIN Redo UNDO Undo INT3 ¥")
)
