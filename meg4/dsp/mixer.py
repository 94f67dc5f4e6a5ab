"""Mixes one block of samples after each frame. The sums are 32-bit floats, as in the original."""

import numpy as np

from cpu.numeric import f32, truncate
from cpu.routines import kernel
from meg4.dsp import state as s
from meg4.dsp.player import channels_of, show_music, tick_group
from meg4.dsp.voice import LOUDEST, wave_word
from meg4.machine import Machine
from mmio import registers as reg
from mmio.memory import WAVE_SIZE

FULL_SCALE = 128 * 255 * LOUDEST
SILENT_STATUS = bytes([s.USUAL_SPEED]).ljust(reg.SOUND_EFFECTS - reg.MUSIC_SPEED, b"\0")


def _is_active(m: Machine, channel: int) -> bool:
    v = m.voices[channel * s.VOICE_SIZE :]
    return (
        v[s.MASTER] != 0 and v[s.WAVE] != 0 and m.positions[channel] >= 0 and m.steps[channel] > 0
    )


def _show_channels(m: Machine) -> int:
    """Write their status registers, and give how many sound effects are audible."""
    effects = 0
    for channel in range(s.CHANNELS):
        v, status = m.voices[channel * s.VOICE_SIZE :], 0
        if _is_active(m, channel) and v[s.LEVEL]:
            loudness = v[s.LEVEL] * 255 // LOUDEST & 255
            status = truncate(m.positions[channel]) & 0xFFFF | v[s.WAVE] << 16 | loudness << 24
            effects += channel >= s.MUSIC_CHANNELS
        m.ram32[reg.CHANNELS // 4 + channel] = status
    return effects


def _add_channel(m: Machine, channel: int, start: int, stop: int, divisor: int) -> None:
    v, position, step = m.voices[channel * s.VOICE_SIZE :], m.positions[channel], m.steps[channel]
    gain = f32(v[s.MASTER] * v[s.LEVEL]) / f32(FULL_SCALE * divisor)
    first, loop = (v[s.WAVE] - 1) * WAVE_SIZE + s.WAVE_HEADER, wave_word(m, v[s.WAVE], 4)
    end = wave_word(m, v[s.WAVE], 2) + loop if loop else wave_word(m, v[s.WAVE], 0)
    count = 1
    while count > 0 and position >= 0:
        # As in the original, the sample one past the end is heard.
        count = min(truncate((f32(end + 1) - position) / step), stop - start)
        for i in range(start, start + count):
            if position < s.MOST_SAMPLES:
                m.mixed[i] += f32((m.waves[first + int(position)] ^ 128) - 128) * gain
            position += step
        start += count
        if position > end:
            fades = channel >= s.MUSIC_CHANNELS
            if loop and (v[s.LEVEL] or not fades):
                position -= f32(loop)
                v[s.LEVEL] -= fades
            else:
                position = f32(-1)
                v[s.LEVEL] = wave_word(m, v[s.WAVE], 6) >> 8 if loop else v[s.LEVEL]
    m.positions[channel] = position


def _add_group(m: Machine, group: int, tick_length: int, divisor: int) -> None:
    start = 0
    while start < s.BLOCK:
        stop = min(start + max(tick_length - m.tick_progress[group], 1), s.BLOCK)
        for channel in channels_of(group):
            if _is_active(m, channel):
                _add_channel(m, channel, start, stop, divisor)
        m.tick_progress[group] += stop - start
        if m.tick_progress[group] >= tick_length:
            m.tick_progress[group] = 0
            tick_group(m, group)
        start = stop


@kernel()
def mix(m: Machine) -> None:
    player, effects = m.player, _show_channels(m)
    for i in range(s.BLOCK):
        m.mixed[i] = f32(0)
    show_music(m, s.USUAL_SPEED, 0, 0, 0)
    divisor = effects + (s.MUSIC_CHANNELS if player[s.LENGTH] else 0)
    if player[s.LENGTH]:
        show_music(m, player[s.SPEED], player[s.TRACK], player[s.NEXT_ROW], player[s.LENGTH])
        _add_group(
            m, s.MUSIC, player[s.TICK_LENGTH] if player[s.TICK_LENGTH] else s.USUAL_TICK, divisor
        )
    if effects:
        _add_group(m, s.EFFECTS, s.USUAL_TICK, divisor)
    for i in range(s.BLOCK):
        m.samples[i] = int(np.rint(min(max(m.mixed[i], f32(-1)), f32(1)) * f32(32767)))
