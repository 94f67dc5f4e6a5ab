import numpy as np

from meg4.gpu.picture import draw_pointer, visible
from tests.helpers import console


def changed_pixels(source, x, y):
    running = console(source)
    running.mouse(x, y)
    running.step()
    picture = visible(running.board.machine).copy()
    draw_pointer(running.board.machine, picture)
    return np.argwhere((picture[..., :3] != running.screen()).any(axis=2)).tolist()


def test_a_sprite_pointer_is_drawn_from_its_hotspot():
    source = "POKE $10000 + 8, 39\noutw($14, 1 + 2 * 1024 + 3 * 8192)"
    assert changed_pixels(source, 50, 60) == [[57, 48]]
    assert changed_pixels(source, 0, 0) == []


def test_built_in_pointers():
    assert changed_pixels("cls(1)", 319, 199) == [[199, 319]]
    assert changed_pixels("cls(1)\noutw($14, PTR_NONE)", 50, 60) == []
