"""An error, shown under the cart's last picture."""

from meg4.gpu.picture import Picture
from meg4.panels import canvas as c


def colour_of(line: str) -> int:
    if ": error: " in line or (line[5:8] == " | " and not line[8:].strip(" ^")):
        return c.RED
    return c.WHITE if line[5:8] == " | " else c.TEXT


def error_picture(
    room: tuple[int, int], screen: Picture | None, message: str, keys: str
) -> Picture:
    canvas = c.Canvas(room)
    lines = c.wrapped(message, canvas.columns - 2)[: canvas.rows - 3]
    top = canvas.rows - len(lines) - 3 if screen is not None else 0
    if screen is not None and top > 3:
        canvas.paste(screen, 0, 0, canvas.columns, top)
    canvas.fill(0, top, canvas.columns, canvas.rows - top, c.PANEL)
    for row, line in enumerate(lines, top + 1):
        canvas.write(1, row, line, colour_of(line))
    canvas.fill(0, canvas.rows - 1, canvas.columns, 1, c.BAR)
    canvas.write(1, canvas.rows - 1, keys, c.TEXT)
    return canvas.picture
