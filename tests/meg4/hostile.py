"""Calls kernels with hostile arguments and registers. test_kernels.py runs it as a process of its
own, since numba reads NUMBA_BOUNDSCHECK once. An index out of bounds ends it with a traceback."""

import math
import random
import sys

import numpy as np

from cpu.kernels import Kernels, store
from cpu.routines import Fault, Scalar
from meg4 import Cart, api
from meg4.power import power_on
from mmio import registers as reg
from mmio.memory import PRIVATE_AT, SPACE_END

EDGES = [0, 1, 2, 3, 4, -1, -2, -3, 31, 32, 127, 128, 199, 200, 255, 319, 320, 399, 400, 639, 640]
EDGES += [1023, 1024, 32767, -32768, 65535, 2**31 - 1, -(2**31)]
ADDRESSES = [
    0,
    0x10,
    0x487,
    0x1FFFF,
    0x2FFFF,
    0xBF9FF,
    0xBFEFF,
    0xBFF00,
    0xBFFFE,
    0xBFFFF,
    0xC0000,
    -1,
]
FLOATS = [0.0, -0.0, 0.5, -1.0, 1e-42, 3e38, -3e38, math.inf, -math.inf, math.nan]


def argument(dice, kind, wild):
    if kind is Scalar.F32:
        return dice.choice(FLOATS)
    if kind in (Scalar.ADDR, Scalar.STR):
        return dice.choice(ADDRESSES) if dice.random() < wild else dice.randrange(0x30000, 0xBFF00)
    if dice.random() < wild:
        return dice.choice([*EDGES, dice.getrandbits(16)])
    return dice.randrange(dice.choice([4, 40, 400]))


def scramble(m, dice, wild):
    m.ram[0x10 : reg.MAP] = dice.randbytes(reg.MAP - 0x10)
    for register in range(reg.CROP_X0, reg.LIGHT_Z + 2, 2):
        if dice.random() < 0.8:
            m.ram16[register // 2] = argument(dice, Scalar.U16, wild) & 0xFFFF
    if dice.random() < 0.7:
        far = dice.choice([(640, 400), (65535, 65535)])
        for i, value in enumerate((0, far[0], 0, far[1])):
            m.ram16[reg.CROP_X0 // 2 + i] = value
    m.maze_position[:] = [dice.choice([0.0, 1.0, 2.5, 7.999999, -0.5, -256.0, 511.9]) for _ in "xy"]


def exercise(routine, code, seed, rounds):
    dice, m = random.Random(f"{seed} {routine.name}"), power_on(Cart.from_text(""))
    m.ram[reg.MAP :] = dice.randbytes(reg.MEMORY_END - reg.MAP)
    interpreted = Kernels(m).interpreted(routine)

    def explain(*args):
        interpreted(*args)  # raises Fault if the kernel meant to fail
        raise AssertionError(f"{routine.name}{args} failed only when compiled")

    compiled, read_only = code.bind(m, explain), bytes(m.ram[:0x10])
    for _ in range(rounds):
        wild = dice.choice([0.1, 0.5, 1])
        scramble(m, dice, wild)
        args = [argument(dice, kind, wild) for kind in routine.params.values()]
        try:
            compiled(*args)
        except Fault:
            assert code.can_fail
    assert bytes(m.ram[:0x10]) == read_only, routine.name
    assert not m.block[PRIVATE_AT:SPACE_END].any(), routine.name
    assert (np.asarray(m.vram) >> 24 == 255).all(), routine.name


def main(part, parts, seed, rounds):
    kernels = [routine for routine in api.functions().values() if routine.is_kernel][part::parts]
    record = power_on(Cart.from_text("")).record()
    for routine, code in store.load(kernels, record).items():
        exercise(routine, code, seed, rounds)
    print(len(kernels), "kernels")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
