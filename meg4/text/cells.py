"""Drawing the console's characters. It keeps no text: it writes straight into VRAM."""

from cpu.routines import I32, U8, kernel
from meg4.font.icons import icon_number
from meg4.gpu.icons import draw_icon
from meg4.gpu.state import ADVANCE_LIMIT, OPAQUE, VRAM_HEIGHT, VRAM_WIDTH
from meg4.machine import Machine
from mmio import registers as reg
from mmio.memory import screen_area, set_word, word

LINE_HEIGHT, CELL_WIDTH, TAB_STOP = 8, 8, 32
BACKSPACE, TAB, NEW_LINE, RETURN = 8, 9, 10, 13


def become_terminal(m: Machine) -> None:
    """80 x 50 cells that scroll."""
    m.terminal[0] = 1
    set_word(m, reg.SCROLL_X, reg.HIGH_RESOLUTION)


def _scroll(m: Machine) -> None:
    line, kept = LINE_HEIGHT * VRAM_WIDTH, (VRAM_HEIGHT - LINE_HEIGHT) * VRAM_WIDTH
    for i in range(kept):
        m.vram[i] = m.vram[i + line]
    for i in range(kept, kept + line):
        m.vram[i] = m.palette[m.ram[reg.CONSOLE_BACKGROUND]] | OPAQUE


def _corner(m: Machine) -> tuple[int, int]:
    """Where the cursor is in VRAM."""
    left, top = word(m, reg.SCROLL_X), word(m, reg.SCROLL_Y)
    x, y = word(m, reg.CONSOLE_X), word(m, reg.CONSOLE_Y)
    return x + (left if left <= 320 else 0), y + (top if top <= 200 else 0)


def _paint(m: Machine, width: int, glyph: int, first_column: int, ink: int, paper: int) -> None:
    """Paint a cell at the cursor. Glyph -1 is blank."""
    x, y = _corner(m)
    for row in range(min(LINE_HEIGHT, VRAM_HEIGHT - y)):
        bits = m.console_font[glyph * 8 + row] << 8 >> 8 + first_column if glyph >= 0 else 0
        for column in range(min(width, VRAM_WIDTH - x)):
            m.vram[(y + row) * VRAM_WIDTH + x + column] = (
                m.palette[ink if bits & 1 else paper] | OPAQUE
            )
            bits >>= 1


@kernel(pure=True)
def advance_of(m: Machine, code: I32) -> I32:
    if m.terminal[0] and code >= 32:
        return CELL_WIDTH
    if icon_number(code) >= 0:
        return 9
    if not 32 <= code <= 0xFFFF:
        return 0
    return (m.console_metrics[code] >> 4) + 2 - (m.console_metrics[code] & 15)


@kernel()
def draw_character(m: Machine, code: I32, ink: U8, paper: U8) -> I32:
    """Draw at the cursor, without moving it, and give the advance."""
    advance, icon = advance_of(m, code), icon_number(code)
    if icon >= 0:
        _paint(m, advance, -1, 0, ink, paper)
        x, y = _corner(m)
        draw_icon(m, icon, x, y, 1)
    elif advance and m.terminal[0]:
        glyph = min(code, 0xFFFF)
        middle = ((m.console_metrics[glyph] >> 4) + (m.console_metrics[glyph] & 15) + 1) // 2
        _paint(m, advance, glyph, middle - CELL_WIDTH // 2, ink, paper)
    elif advance:
        _paint(m, advance - 1, code, m.console_metrics[code] & 15, ink, paper)
    return advance


@kernel()
def erase(m: Machine, width: I32) -> None:
    """Paint the background to the right of the cursor."""
    _paint(m, width, -1, 0, 0, m.ram[reg.CONSOLE_BACKGROUND])


def _move_by(m: Machine, distance: int) -> None:
    set_word(m, reg.CONSOLE_X, word(m, reg.CONSOLE_X) + distance)
    m.advance_top[0] = (m.advance_top[0] + 1) % ADVANCE_LIMIT
    m.advances[m.advance_top[0]] = distance
    m.advance_count[0] = min(m.advance_count[0] + 1, ADVANCE_LIMIT)


def _start_line(m: Machine, y: int) -> None:
    set_word(m, reg.CONSOLE_X, 0)
    set_word(m, reg.CONSOLE_Y, y)
    m.advance_count[0] = 0


@kernel()
def put_character(m: Machine, code: I32) -> None:
    _, _, width, height = screen_area(m)
    if code == TAB:
        _move_by(m, TAB_STOP - word(m, reg.CONSOLE_X) % TAB_STOP)
    if code == RETURN:
        _start_line(m, word(m, reg.CONSOLE_Y))
        return
    if code == NEW_LINE or word(m, reg.CONSOLE_X) + 8 > width:
        _start_line(m, word(m, reg.CONSOLE_Y) + LINE_HEIGHT)
    if word(m, reg.CONSOLE_Y) + LINE_HEIGHT > height and m.terminal[0]:
        _scroll(m)
        _start_line(m, height - LINE_HEIGHT)
    elif word(m, reg.CONSOLE_Y) + LINE_HEIGHT > height:
        _start_line(m, 0)  # As in the original, it never scrolls: it writes over the first line.
    if code != BACKSPACE:
        ink, paper = m.ram[reg.CONSOLE_FOREGROUND], m.ram[reg.CONSOLE_BACKGROUND]
        advance = draw_character(m, code, ink, paper)
        if advance:
            _move_by(m, advance)
    elif m.advance_count[0]:
        distance = m.advances[m.advance_top[0]]
        m.advance_top[0] = (m.advance_top[0] - 1) % ADVANCE_LIMIT
        m.advance_count[0] -= 1
        set_word(m, reg.CONSOLE_X, max(word(m, reg.CONSOLE_X) - distance, 0))
        erase(m, distance)
