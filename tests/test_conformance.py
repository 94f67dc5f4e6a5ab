"""The cases of conformance/, whose README describes them, on both engines."""

import re
import tomllib
import wave
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

ROOT = Path(__file__).with_name("conformance")
NUMBER = re.compile(r"(-?\d+\.?\d*(?:e[-+]?\d+)?)")
CASES = {
    f"{listing.parent.name}/{name}": case
    for listing in sorted(ROOT.glob("*/cases.toml"))
    for name, case in tomllib.loads(listing.read_text("utf-8")).items()
}


def same_text(got, want, tolerance):
    if not tolerance:
        assert got == want
        return
    ours, theirs = NUMBER.split(got), NUMBER.split(want)
    assert ours[::2] == theirs[::2]
    expected = pytest.approx([float(n) for n in theirs[1::2]], rel=tolerance, abs=tolerance)
    assert [float(n) for n in ours[1::2]] == expected


def same_screen(got, want, max_delta, max_bad):
    ours, theirs = (np.asarray(Image.open(path).convert("RGB"), int) for path in (got, want))
    assert ours.shape == theirs.shape
    assert (np.abs(ours - theirs).max(axis=2) > max_delta).mean() <= max_bad


def samples(path):
    with wave.open(str(path)) as sound:
        return np.frombuffer(sound.readframes(sound.getnframes()), "<i2").astype(float)


def same_sound(got, want, min_snr):
    ours, theirs = samples(got), samples(want)
    assert len(ours) == len(theirs)
    assert np.square(ours - theirs).sum() * 10 ** (min_snr / 10) <= max(np.square(theirs).sum(), 1)


@pytest.mark.parametrize("name", CASES)
def test_case(name, engine, meg4, tmp_path, monkeypatch):
    case, screen, sound = CASES[name], tmp_path / "screen.png", tmp_path / "sound.wav"
    monkeypatch.chdir(ROOT / name.partition("/")[0])
    args = ["--headless", "--engine", engine, "--frames", case.get("frames", 2)]
    args += ["--input", case["input"]] if "input" in case else []
    args += ["--screenshot", screen] if "screen" in case else []
    args += ["--wav", sound] if "wav" in case else []

    result = meg4("run", case["cart"], *args, *case.get("args", []), stdin=case.get("stdin", ""))

    assert result.status == case.get("exit", 0), result.err
    for text in case.get("stderr_has", []):
        assert text.lower() in result.err.lower()
    if "stdout" in case:
        want = Path(case["stdout"]).read_bytes().decode()
        same_text(result.out, want, case.get("float_tolerance", 0))
    if "screen" in case:
        same_screen(screen, case["screen"], case.get("max_delta", 0), case.get("max_bad", 0))
    if "wav" in case:
        same_sound(sound, case["wav"], case.get("min_snr", 40))
