"""Which code points are icons, and the pictures of icons and pointers."""

import numba
import numpy as np
import pytest

from meg4.font.icons import ICON_PIXELS, POINTER_PIXELS, icon_number

ICONS = (
    "2328 1F3AE 1F5B1 1F600..1F64F 1F680..1F6C5 1F6CB..1F6D2 1F6D5..1F6D7 1F6DF..1F6E5 1F6E9 "
    "1F6EB 1F6EC 1F6F0 1F6F3..1F6FC 1F7E0..1F7EB 1F7F0"
)
BLACK, WHITE = 0xFF000000, 0xFFFFFFFF


def test_only_the_listed_code_points_are_icons() -> None:
    spans = [[int(end, 16) for end in span.split("..")] for span in ICONS.split()]
    listed = [code for span in spans for code in range(span[0], span[-1] + 1)]
    assert [code for code in range(0x20000) if icon_number(code) != -1] == listed


def test_every_picture_is_used_and_differs() -> None:
    pictures = ICON_PIXELS.reshape(-1, 64)
    assert set(map(icon_number, range(0x20000))) == {-1, *range(len(pictures))}
    assert len(np.unique(pictures, axis=0)) == len(pictures)


def test_icon_number_compiles() -> None:
    compiled = numba.njit(icon_number)
    for code in (0, 0x2328, 0x1F3AE, 0x1F5B1, 0x1F600, 0x1F650, 0x1F7F0, 0x1F7F1, 0x1FFFFF):
        assert compiled(code) == icon_number(code)


def test_pixels_are_opaque_or_clear() -> None:
    for pixels in (ICON_PIXELS, POINTER_PIXELS):
        assert pixels.dtype == np.uint32
        assert set(pixels >> 24) == {0, 255}


@pytest.mark.parametrize(("number", "x", "y"), [(0, 0, 0), (1, 4, 4), (2, 2, 0), (3, 4, 4)])
def test_pointers_cover_their_hotspots_and_show_anywhere(number: int, x: int, y: int) -> None:
    picture = POINTER_PIXELS.reshape(4, 8, 8)[number]
    assert picture[y, x]
    assert {BLACK, WHITE} <= set(picture.flat)
