"""Random programs give the same output, memory, screen and errors on both engines."""

import os

import numpy as np
import pytest

from meg4 import RunError
from mmio import registers as reg
from tests.basic.generator import Generator
from tests.helpers import console

SEEDS = range(int(os.environ.get("MEG4_TEST_SEEDS", 60)))


def outcome(source, **options):
    running, error = console(source, **options), None
    try:
        running.step(3)
    except RunError as failure:
        error = str(failure)
    memory = np.array(running.board.machine.ram32)
    for symbol in running.board.program.globals:
        if symbol.place.scalar.label == "f32":  # IEEE 754 leaves the bits of a NaN open.
            words = memory[symbol.place.offset // 4 :][: symbol.size // 4]
            words[np.isnan(words.view(np.float32))] = 0x7FC00000
    return running.text, error, memory[: reg.MEMORY_END // 4].tobytes(), running.screen().tobytes()


@pytest.mark.parametrize("seed", SEEDS)
def test_random_program(seed):
    source = Generator(seed).program()
    reference, native = outcome(source, engine="closures"), outcome(source, engine="native")
    assert native[:2] == reference[:2]
    assert [a == b for a, b in zip(native, reference, strict=True)] == [True] * 4


@pytest.mark.parametrize("seed", range(10))
def test_unoptimised_code_agrees_too(seed, monkeypatch):
    monkeypatch.setattr("cpu.native.tiers.BUDGET", 0)
    test_random_program(1000 + seed)


def test_the_programs_mostly_run_to_their_end():
    results = [outcome(Generator(seed).program(), engine="closures") for seed in range(20)]
    assert sum(error is None and text != "" for text, error, *_ in results) >= 12
