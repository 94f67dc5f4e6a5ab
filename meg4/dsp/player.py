"""Starting music and sound effects, and the ticks of their two groups of channels."""

from cpu.routines import U8, U16, kernel
from meg4.api import api
from meg4.dsp import state as s
from meg4.dsp.voice import JUMP, SET_SPEED, clear, play_cell, tick
from meg4.machine import Machine
from mmio import registers as reg
from mmio.memory import TRACK_COUNT, TRACK_SIZE, set_word

EFFECT_COUNT, PATTERN_ROWS = 64, 64
FIRST_TEMPO = 32  # a smaller parameter is a speed


def _play_row(m: Machine) -> None:
    player = m.player
    row = player[s.NEXT_ROW] if player[s.NEXT_ROW] < player[s.LENGTH] else 0
    player[s.NEXT_ROW] = row + 1
    for channel in range(s.MUSIC_CHANNELS):
        at = player[s.TRACK] * TRACK_SIZE + row * s.ROW_SIZE + channel * s.CELL_SIZE
        if not play_cell(m, channel, m.tracks[at : at + s.CELL_SIZE]):
            continue
        effect, parameter = m.tracks[at + 2], m.tracks[at + 3]
        if effect == JUMP:
            target = PATTERN_ROWS * parameter
            player[s.NEXT_ROW] = target if target < player[s.LENGTH] else 0
            # As in the original, the channels to the right play the row before the target.
            row = target - 1 if player[s.NEXT_ROW] else row
        elif effect == SET_SPEED and parameter >= FIRST_TEMPO:
            player[s.TICK_LENGTH] = (220500 + parameter) // (2 * parameter)
        elif effect == SET_SPEED and parameter:
            player[s.SPEED] = parameter


def tick_group(m: Machine, group: int) -> None:
    number = m.tick_numbers[group] + 1
    if number >= (m.player[s.SPEED] if group == s.MUSIC else s.USUAL_SPEED):
        number = 0
        if group == s.MUSIC:
            _play_row(m)
    m.tick_numbers[group] = number
    for channel in channels_of(group):
        if m.voices[channel * s.VOICE_SIZE + s.MASTER]:
            tick(m, channel, number)


def channels_of(group: int) -> range:
    return range(s.MUSIC_CHANNELS * group, s.CHANNELS if group else s.MUSIC_CHANNELS)


def show_music(m: Machine, speed: int, track: int, row: int, length: int) -> None:
    m.ram[reg.MUSIC_SPEED], m.ram[reg.MUSIC_TRACK] = speed, track
    set_word(m, reg.MUSIC_ROW, row)
    set_word(m, reg.MUSIC_ROWS, length)


@api("audio")
@kernel()
def music(m: Machine, track: U8, row: U16, volume: U8) -> None:
    """Play track 0 to 7 from a row, again and again. `volume` goes up to 255; 0 stops the music."""
    end = TRACK_SIZE if track < TRACK_COUNT and volume else 0
    while end and not m.tracks[track * TRACK_SIZE + end - 1]:
        end -= 1
    length = (end + s.ROW_SIZE - 1) // s.ROW_SIZE
    for channel in range(s.MUSIC_CHANNELS):
        clear(m, channel)
        m.voices[channel * s.VOICE_SIZE + s.MASTER] = volume if row < length else 0
    m.player[s.LENGTH] = length if row < length else 0
    show_music(m, 0, 0, 0, 0)
    if row < length:
        show_music(m, s.USUAL_SPEED, track, row, length)
        m.player[s.TRACK], m.player[s.NEXT_ROW], m.player[s.SPEED] = track, row, s.USUAL_SPEED
        m.tick_numbers[s.MUSIC] = s.USUAL_SPEED
        tick_group(m, s.MUSIC)


@api("audio")
@kernel()
def sfx(m: Machine, sfx: U8, channel: U8, volume: U8) -> None:
    """Play sound effect 0 to 63 on channel 0 to 11. `volume` goes up to 255; 0 stops the channel.

    Oddity: each call also moves the effects of the other channels on by one tick.
    """
    channel += s.MUSIC_CHANNELS
    if channel >= s.CHANNELS:
        return
    clear(m, channel)
    at = reg.SOUND_EFFECTS + sfx * s.CELL_SIZE
    if sfx < EFFECT_COUNT and m.ram[at] and m.ram[at + 1] and volume:
        play_cell(m, channel, m.ram[at : at + s.CELL_SIZE])
        m.voices[channel * s.VOICE_SIZE + s.MASTER] = volume
        tick_group(m, s.EFFECTS)
