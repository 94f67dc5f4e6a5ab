"""Shapes leap over what is out of sight. They must land on the pixels that a full walk gives."""

import math
import random

import numpy as np
import pytest

from cpu.kernels import Kernels
from meg4 import Cart
from meg4.gpu import circles, lines
from meg4.power import power_on


def drawn(function, calls, compiled):
    m = power_on(Cart.from_text(""))
    kernel = Kernels(m, compiled)[function]
    for call in calls:
        kernel(39, *call)
    return np.array(m.vram)


def through_the_screen(dice, reach):
    x, y, angle = dice.randrange(640), dice.randrange(400), dice.uniform(0, math.tau)
    angle = dice.choice([angle, angle, round(angle * 4 / math.pi) * math.pi / 4 + 0.001])
    return [
        round(c + way * reach * f(angle))
        for way in (1, -1)
        for c, f in ((x, math.cos), (y, math.sin))
    ]


@pytest.mark.parametrize("function, points", [(lines.line, 1), (lines.cbez, 2)])
def test_lines_and_curves(function, points, monkeypatch):
    dice = random.Random(1)
    reaches = [dice.choice([700, 3000, 30000]) for _ in range(60)]
    calls = [[n for _ in range(points) for n in through_the_screen(dice, r)] for r in reaches]
    leaping = drawn(function, calls, compiled=True)
    monkeypatch.setattr(lines, "_leap", lambda *_: (0, 0))
    assert (leaping != leaping[0]).sum() > 3000
    assert np.array_equal(leaping, drawn(function, calls, compiled=False))


@pytest.mark.parametrize("function, count", [(circles.circ, 40), (circles.fcirc, 4)])
def test_circles(function, count, monkeypatch):
    dice = random.Random(2)
    radii = [dice.choice([201, 777, 5000]) + dice.randrange(50) for _ in range(count)]
    calls = [[*through_the_screen(dice, r)[:2], r] for r in radii]
    leaping = drawn(function, calls, compiled=True)
    monkeypatch.setattr(circles, "LARGE", 1 << 16)
    assert (leaping != leaping[0]).sum() > 3000
    assert np.array_equal(leaping, drawn(function, calls, compiled=False))


def test_a_leap_is_where_the_walk_arrives():
    for r in 300, 4097, 65535:
        p, q, walk = r, 0, []
        while p > 0:
            walk.append((p, q))
            g = (p - 1) ** 2 + (q + 1) ** 2 - r * r
            p, q = p - (g + q > 0), q + (g <= p)
        visited = set(walk)
        assert all(circles._leap(r, p, q, 5) in visited for p, q in walk)
