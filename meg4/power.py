"""Power-on: the registers' first values, and a cart's assets in their places."""

import numpy as np

from meg4 import font
from meg4.cart.model import Cart
from meg4.gpu.sprites import make_reduced_copies
from meg4.gpu.state import OPAQUE, VRAM_HEIGHT, VRAM_WIDTH
from meg4.machine import Machine
from meg4.tables import CONSTANTS
from mmio import registers as reg
from mmio.memory import set_word

PAD_KEYS = ("LEFT", "UP", "RIGHT", "DOWN", "SPACE", "C", "X", "Z")
WORDS = {
    reg.POINTER_SHAPE: CONSTANTS["PTR_NORM"],
    reg.CROP_X1: VRAM_WIDTH,
    reg.CROP_Y1: VRAM_HEIGHT,
    reg.MAZE_WALK_SPEED: 3,
    reg.MAZE_TURN_SPEED: 2,
    reg.CAMERA_Z: 256,
    reg.CAMERA_PITCH: 90,
}


def power_on(cart: Cart, locale: str = "en", builtin_font: bytes | None = None) -> Machine:
    m = Machine()
    for register, value in WORDS.items():
        set_word(m, register, value)
    for address, content in {
        reg.FIRMWARE: bytes([0, 0, 1]),
        reg.LOCALE: locale.encode("ascii"),
        reg.PAD_KEYS: bytes(CONSTANTS[f"KEY_{name}"] for name in PAD_KEYS),
        reg.CONSOLE_FOREGROUND: bytes([39]),
        reg.CAMERA_FOV: bytes([45]),
        reg.MAP_BANK: bytes([cart.map_bank]),
        reg.PALETTE: cart.palette,
        reg.SOUND_EFFECTS: cart.effects,
        reg.MAP: cart.map,
        reg.SPRITES: cart.sprites,
    }.items():
        m.ram[address : address + len(content)] = content
    m.waves[:], m.tracks[:] = b"".join(cart.waves), b"".join(cart.tracks)
    np.asarray(m.vram)[:] = OPAQUE
    make_reduced_copies(m)

    m.console_font[:] = builtin_font or font.default_font()
    m.console_metrics[:] = font.measure(m.console_font)
    m.font[:] = cart.font or m.console_font
    m.metrics[:] = font.measure(cart.font) if cart.font else m.console_metrics
    return m
