"""The built-in font takes the room that carts count on, and its letters can be told apart."""

import string
from pathlib import Path

import pytest

from meg4.font import GLYPHS, SHEETS, default_font, measure
from meg4.font.sheets import code_point, read_sheet

TABLE = Path(__file__).parents[1] / "tables" / "glyph-widths.tsv"
WIDTHS = {
    chr(int(code, 16)): (int(left), int(right))
    for code, left, right in map(str.split, TABLE.read_text().splitlines()[1:])
}
SYMBOLS = {
    (0, 3): "■□„┐┘┤▌",
    (0, 4): "↕€✶",
    (0, 5): "♫●○₹",
    (0, 6): "△▽ⒶⒷⓍⓎ▲▼▴▾⇮♠♡♢♣♤♥♦♧★☆❤✗◆—…░",
    (0, 7): "↔⏎⇥↨☺☹✓™─┬┴┼█▀▄▒▓",
    (1, 2): "’",
    (1, 5): "◁▷↑↓♪“”",
    (1, 6): "←→",
    (2, 4): "•",
    (2, 5): "◀▶◂▸–",
    (3, 3): "│",
    (3, 7): "┌└├",
    (4, 5): "‘",
}


def glyph(character: str) -> bytes:
    return default_font()[8 * ord(character) : 8 * ord(character) + 8]


def columns(characters: str) -> dict[str, tuple[int, int]]:
    metrics = measure(default_font())
    return {each: (metrics[ord(each)] % 16, metrics[ord(each)] // 16) for each in characters}


def rows(character: str) -> tuple[int, int]:
    inked = [row for row, bits in enumerate(glyph(character)) if bits]
    return inked[0], inked[-1]


def letters(first: int, last: int) -> str:
    return "".join(each for each in WIDTHS if first <= ord(each) <= last and each.isalpha())


def test_letters_have_the_tabled_widths() -> None:
    assert columns("".join(WIDTHS)) == WIDTHS


@pytest.mark.parametrize(("expected", "symbols"), SYMBOLS.items())
def test_symbols_have_the_listed_widths(expected: tuple[int, int], symbols: str) -> None:
    assert columns(symbols) == dict.fromkeys(symbols, expected)


def test_the_tabled_blocks_have_ink_only_where_listed() -> None:
    inked = {chr(code) for code in (*range(0x180), *range(0x370, 0x500)) if any(glyph(chr(code)))}
    assert inked == WIDTHS.keys() - {" ", "\N{NO-BREAK SPACE}"}


@pytest.mark.parametrize(
    ("characters", "expected"),
    [
        (string.ascii_uppercase + string.digits + "bdfhiklt" + "ΓΔΩБЖЯ", (2, 6)),
        ("acemnorsuvwxz" + "απωжя", (3, 6)),
        ("gpqy", (3, 7)),
        ("ÁÉÍÓÖŐÚÜŰЁЙ", (0, 6)),
        ("-", (4, 4)),
        (",", (6, 7)),
        ("_", (7, 7)),
    ],
)
def test_glyphs_keep_to_their_rows(characters: str, expected: tuple[int, int]) -> None:
    assert {each: rows(each) for each in characters} == dict.fromkeys(characters, expected)


@pytest.mark.parametrize(
    "alphabet",
    [
        string.ascii_letters + string.digits + string.punctuation,
        letters(0x41, 0x17F).replace("Đ", ""),  # Ð and Đ are the same shape.
        letters(0x386, 0x3CE),
        letters(0x400, 0x4FF),
    ],
    ids=["ASCII", "Latin", "Greek", "Cyrillic"],
)
def test_letters_are_distinct(alphabet: str) -> None:
    owners = {glyph(each): each for each in alphabet}
    assert [each + owners[glyph(each)] for each in alphabet if owners[glyph(each)] != each] == []


def test_no_glyph_is_drawn_twice() -> None:
    codes = [code_point(label) for sheet in SHEETS for label, _ in read_sheet(sheet)]
    assert len(codes) == len(set(codes))


def test_bit_0_is_the_leftmost_column() -> None:
    assert glyph("L") == bytes([0, 0, 1, 1, 1, 1, 7, 0])
    assert glyph("▐") == b"\xf0" * 8  # borrowed from unscii


def test_other_scripts_are_filled_in() -> None:
    assert all(any(glyph(each)) for each in "אｱ∞ᚠ▚")


def test_the_cached_font_is_the_same(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("MEG4_CACHE_DIR", str(tmp_path))
    cold = default_font.__wrapped__()
    assert len(cold) == 8 * GLYPHS
    assert any(tmp_path.iterdir())
    assert default_font.__wrapped__() == cold


def test_measuring_joins_all_rows() -> None:
    font = bytearray(8 * GLYPHS)
    font[0], font[7], font[-1] = 0b00000100, 0b00100000, 0b10000000
    font[8 * ord(" ")] = 0xFF
    metrics = measure(memoryview(font))
    assert len(metrics) == GLYPHS
    assert {code: value for code, value in enumerate(metrics) if value} == {
        0x0000: 0x52,
        0x0020: 0x30,
        0x00A0: 0x30,
        0xFFFF: 0x77,
    }
