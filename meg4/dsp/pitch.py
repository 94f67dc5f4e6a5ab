"""Notes and their periods, as on an Amiga but at half its rate."""

import numpy as np

_OCTAVE_2 = (1712, 1616, 1524, 1440, 1356, 1280, 1208, 1140, 1076, 1016, 960, 906)
_OCTAVES_4_TO_7 = (
    *(428, 404, 381, 360, 339, 320, 302, 285, 269, 254, 240, 226),
    *(214, 202, 190, 180, 170, 160, 151, 143, 135, 127, 120, 113),
    *(107, 101, 95, 90, 85, 80, 75, 71, 67, 63, 60, 56),
    *(53, 50, 47, 45, 42, 40, 37, 35, 33, 31, 30, 28),
)
LAST_NOTE = 96
BASE_PERIODS = (
    0,
    *(period * 4 >> octave for octave in range(4) for period in _OCTAVE_2),
    *_OCTAVES_4_TO_7,
)
_TUNINGS = 2.0 ** (-((np.arange(16) ^ 8) - 8) / 96)
_PERIODS = np.floor(np.outer(_TUNINGS, BASE_PERIODS) + 0.5).astype(np.int32).ravel()
SEMITONES = np.array([round(2 ** (k / 12), 6) for k in range(16)], np.float32)
CLOCK = 1773447.25


def period_of(note: int, finetune: int) -> int:
    """`finetune` is the four bits of a signed number."""
    return int(_PERIODS[finetune * (LAST_NOTE + 1) + note])
