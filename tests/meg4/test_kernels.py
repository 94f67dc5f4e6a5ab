"""Properties of every kernel."""

import os
import random
import subprocess
import sys

import numpy as np
import pytest

from cpu.kernels import Kernels
from cpu.routines import Fault
from meg4 import Cart, api
from meg4.power import power_on
from mmio import registers as reg
from tests.meg4 import hostile

PARTS = 6
KERNELS = {name: routine for name, routine in api.functions().items() if routine.is_kernel}


@pytest.mark.parametrize("part", range(PARTS))
def test_hostile_arguments_stay_in_bounds(part):
    command = [sys.executable, "-m", hostile.__name__, *map(str, (part, PARTS, 1, 1000))]
    env = os.environ | {"NUMBA_BOUNDSCHECK": "1"}
    result = subprocess.run(command, env=env, capture_output=True, text=True, timeout=600)
    assert result.returncode == 0, result.stderr
    assert result.stdout == f"{len(list(KERNELS)[part::PARTS])} kernels\n"


@pytest.mark.parametrize("name", KERNELS)
def test_compiled_and_interpreted_agree(name):
    routine, results = KERNELS[name], []
    for compiled in True, False:
        dice, m = random.Random(name), power_on(Cart.from_text(""))
        m.ram[reg.MAP : reg.USER_RAM] = dice.randbytes(reg.USER_RAM - reg.MAP)
        np.asarray(m.ram32).view("f4")[reg.USER_RAM // 4 :] = np.resize(
            [0.1, -2.7, 3, 40.5, 0], 147456
        )
        m.ram16[reg.CROP_X1 // 2], m.ram16[reg.CROP_Y1 // 2] = 60, 120
        kernel, answers = Kernels(m, compiled)[routine.function], []
        for _ in range(3 if name in ("cls", "remap") else 12):
            args = [hostile.argument(dice, kind, 0) for kind in routine.params.values()]
            args = [a & ~3 if isinstance(a, int) and a > 400 else a for a in args]
            try:
                answers.append([repr(kernel(*args))][: bool(routine.result)])
            except Fault as fault:
                answers.append(str(fault))
        words = np.array(m.ram32)
        words[np.isnan(words.view("f4"))] = 0  # IEEE 754 leaves the bits of a NaN open.
        results.append((answers, hash(words.tobytes()), hash(bytes(m.vram))))
    assert results[0] == results[1]
