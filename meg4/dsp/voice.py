"""One channel: playing a cell on it, and what its effect does on each tick.

`v` is `voices` from the channel's own part on. The step and the level follow the period and the
volume only when something has asked for it, so an effect's last offset stays when the effect ends.
"""

from cpu.numeric import f32
from meg4.dsp import state as s
from meg4.dsp.pitch import CLOCK, LAST_NOTE, SEMITONES, period_of
from meg4.machine import Machine
from mmio.memory import WAVE_COUNT, WAVE_SIZE

ARPEGGIO, SLIDE_UP, SLIDE_DOWN, GLIDE, VIBRATO, GLIDE_FADE, VIBRATO_FADE, TREMOLO = range(8)
OFFSET, FADE, JUMP, SET_VOLUME, SET_SPEED = 0x09, 0x0A, 0x0B, 0x0C, 0x0F
FINE_UP, FINE_DOWN, VIBRATO_SHAPE, FINETUNE, TREMOLO_SHAPE = 0xE1, 0xE2, 0xE4, 0xE5, 0xE7
RETRIGGER, FINE_LOUDER, FINE_SOFTER, CUT, DELAY = range(0xE9, 0xEE)
QUARTER_SINE = (0, 25, 50, 74, 98, 120, 142, 162, 180, 197, 212, 224, 236, 244, 250, 254)
LOUDEST = 64


def wave_word(m: Machine, wave: int, offset: int) -> int:
    at = (wave - 1) * WAVE_SIZE + offset
    return m.waves[at] | m.waves[at + 1] << 8


def clear(m: Machine, channel: int) -> None:
    for i in range(s.VOICE_SIZE):
        m.voices[channel * s.VOICE_SIZE + i] = 0
    m.steps[channel] = m.positions[channel] = f32(0)


def _restart(m: Machine, channel: int) -> None:
    m.positions[channel] = f32(0)
    m.voices[channel * s.VOICE_SIZE + s.PHASE] = 0


def is_known(effect: int) -> bool:
    return (effect <= SET_SPEED or FINE_UP <= effect <= DELAY) and effect not in (
        8,
        0xE3,
        0xE6,
        0xE8,
    )


def play_cell(m: Machine, channel: int, cell: memoryview) -> bool:
    """Gives whether the cell was valid. Jumps and speeds are left to the music player."""
    v, note, wave, effect, parameter = (
        m.voices[channel * s.VOICE_SIZE :],
        cell[0],
        cell[1],
        cell[2],
        cell[3],
    )
    if note > LAST_NOTE or wave > WAVE_COUNT:
        return False
    if not is_known(effect) or (
        channel >= s.MUSIC_CHANNELS and effect in (JUMP, SET_SPEED, RETRIGGER)
    ):
        effect = parameter = 0
    v[s.EFFECT], v[s.PARAMETER] = effect, parameter
    if wave:
        v[s.WAVE] = wave if wave_word(m, wave, 0) else 0
        if v[s.WAVE]:
            v[s.FINETUNE], v[s.VOLUME] = wave_word(m, wave, 6) & 15, wave_word(m, wave, 6) >> 8
            v[s.LEVEL_DUE] |= int(effect != DELAY)
    if note:
        period = period_of(note, v[s.FINETUNE])
        if effect in (GLIDE, GLIDE_FADE):
            v[s.TARGET] = period
        if effect == DELAY:
            v[s.DELAYED] = period
        elif effect != GLIDE:
            v[s.PERIOD], v[s.PITCH_DUE] = period, 1
            _restart(m, channel)
    if effect == OFFSET and note + wave:
        _remember(v, s.OFFSET, parameter)
        m.positions[channel] = f32(256 * v[s.OFFSET])
    _take_parameter(v, effect, parameter)
    return True


def _remember(v: memoryview, field: int, value: int) -> None:
    if value:
        v[field] = value


def _take_parameter(v: memoryview, effect: int, parameter: int) -> None:
    if effect == GLIDE:
        _remember(v, s.GLIDE_RATE, parameter)
    elif effect in (VIBRATO, TREMOLO):
        oscillator = s.VIBRATO if effect == VIBRATO else s.TREMOLO
        _remember(v, oscillator, parameter >> 4)
        _remember(v, oscillator + s.DEPTH, parameter & 15)
    elif effect in (VIBRATO_SHAPE, TREMOLO_SHAPE):
        v[(s.VIBRATO if effect == VIBRATO_SHAPE else s.TREMOLO) + s.SHAPE] = parameter & 3
    elif effect == SET_VOLUME:
        v[s.VOLUME], v[s.LEVEL_DUE] = parameter, 1
    elif effect == FINETUNE:
        v[s.FINETUNE], v[s.PITCH_DUE] = parameter & 15, 1
    elif effect in (FINE_UP, FINE_DOWN):
        _remember(v, s.FINE_UP + effect - FINE_UP, parameter)
    elif effect in (FINE_LOUDER, FINE_SOFTER):
        _remember(v, s.FINE_LOUDER + effect - FINE_LOUDER, parameter)


def _slide_pitch(v: memoryview, change: int) -> None:
    """As in the original it wraps first, so a slide past the top lands on the lowest note."""
    period = max(v[s.PERIOD] + change & 0xFFFF, period_of(LAST_NOTE, v[s.FINETUNE]))
    v[s.PERIOD], v[s.PITCH_DUE] = min(period, period_of(1, v[s.FINETUNE])), 1


def _slide_volume(v: memoryview, change: int) -> None:
    v[s.VOLUME], v[s.LEVEL_DUE] = min(max(v[s.VOLUME] + change, 0), LOUDEST), 1


def _on_first_tick(v: memoryview, effect: int) -> None:
    if effect in (FINE_UP, FINE_DOWN):
        _slide_pitch(v, -v[s.FINE_UP] if effect == FINE_UP else v[s.FINE_DOWN])
    elif effect == FINE_LOUDER:
        _slide_volume(v, v[s.FINE_LOUDER] if v[s.FINE_LOUDER] % 16 else 0)
    elif effect == FINE_SOFTER:
        _slide_volume(v, -(v[s.FINE_SOFTER] % 16))


def _on_later_tick(v: memoryview, effect: int, parameter: int) -> None:
    if effect in (SLIDE_UP, SLIDE_DOWN):
        _slide_pitch(v, -parameter if effect == SLIDE_UP else parameter)
    if effect in (FADE, GLIDE_FADE, VIBRATO_FADE):
        _slide_volume(v, parameter >> 4 if parameter >> 4 else -parameter)
    if effect in (GLIDE, GLIDE_FADE):
        v[s.PERIOD] += min(max(v[s.TARGET] - v[s.PERIOD], -v[s.GLIDE_RATE]), v[s.GLIDE_RATE])
        v[s.PITCH_DUE] = 1
    if effect in (VIBRATO, VIBRATO_FADE, TREMOLO):
        v[s.PHASE] = (v[s.PHASE] + 1) % 64
        v[s.LEVEL_DUE if effect == TREMOLO else s.PITCH_DUE] = 1


def _swing(m: Machine, v: memoryview, oscillator: int) -> int:
    """An oscillator's value, from -255 to 256, times its depth."""
    at, shape = v[oscillator] * v[s.PHASE] % 64, v[oscillator + s.SHAPE]
    if shape == 3:  # Noise has a generator of its own, so that it does not disturb `rand`.
        m.player[s.NOISE] = (m.player[s.NOISE] * 1103515245 + 12345) & 0x7FFFFFFF
        value = (m.player[s.NOISE] >> 22) - 255
    elif shape == 1:
        value = 255 - 8 * at
    else:
        sine = 255 - QUARTER_SINE[at % 16] if at & 16 else QUARTER_SINE[at % 16]
        value = (255 if shape else sine) * (1 if at < 32 else -1)
    return value * v[oscillator + s.DEPTH]


def _refresh(m: Machine, channel: int, number: int) -> None:
    v = m.voices[channel * s.VOICE_SIZE :]
    effect, parameter = v[s.EFFECT], v[s.PARAMETER]
    if v[s.PITCH_DUE]:
        period = f32(v[s.PERIOD])
        if effect in (VIBRATO, VIBRATO_FADE):
            period += f32(_swing(m, v, s.VIBRATO)) / f32(128)
        elif effect == ARPEGGIO:
            period /= SEMITONES[(0, parameter >> 4, parameter & 15)[number % 3]]
        m.steps[channel] = f32(CLOCK) / (period * f32(s.SAMPLE_RATE)) if v[s.PERIOD] else f32(0)
    if v[s.LEVEL_DUE]:
        level = v[s.VOLUME] + (_swing(m, v, s.TREMOLO) >> 6 if effect == TREMOLO else 0)
        v[s.LEVEL] = min(level, LOUDEST) & 255  # As in the original, a dip below zero gets loud.
        if channel >= s.MUSIC_CHANNELS and not v[s.LEVEL]:
            v[s.MASTER] = 0
    v[s.PITCH_DUE] = v[s.LEVEL_DUE] = 0


def tick(m: Machine, channel: int, number: int) -> None:
    v = m.voices[channel * s.VOICE_SIZE :]
    effect, parameter = v[s.EFFECT], v[s.PARAMETER]
    if effect == ARPEGGIO:
        v[s.PITCH_DUE] = 1
    elif effect == RETRIGGER and number % max(parameter, 1) == 0:
        _restart(m, channel)
    elif effect == CUT and number == parameter:
        v[s.VOLUME], v[s.LEVEL_DUE] = 0, 1
    elif effect == DELAY and number == parameter and v[s.WAVE]:
        v[s.PERIOD], v[s.PITCH_DUE], v[s.LEVEL_DUE] = v[s.DELAYED], 1, 1
        _restart(m, channel)
    elif number == 0:
        _on_first_tick(v, effect)
    else:
        _on_later_tick(v, effect, parameter)
    _refresh(m, channel, number)
