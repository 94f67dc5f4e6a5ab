"""The real window on a virtual screen, with real key presses."""

import numpy as np
from PIL import Image

NAVY, BROWN, BLACK = (34, 32, 52), (102, 57, 49), (0, 0, 0)
BY_KEY = """
cls(1)
SUB loop
  k$ = INKEY$
  IF k$ <> "" THEN trace("key %s.", k$)
  IF k$ = CHR$(27) THEN trace("escape.")
  IF k$ = "a" THEN cls(3)
  IF getclk%(BTN_R) THEN trace("click %d %d.", inw%($16), inw%($18))
  IF getpad%(0, BTN_L) THEN trace("left.")
  pset(39, 10, 20)
END SUB"""


def test_a_key_changes_pixels_that_came_through_the_shader(desktop, write):
    desktop.launch("run", write(BY_KEY))
    desktop.until_pixel(480, 300, NAVY)
    desktop.xdotool("key", "a")
    desktop.until_pixel(480, 300, BROWN)
    picture = desktop.pixels()
    assert picture.shape == (600, 960, 3)
    bright = np.argwhere((picture != BROWN).any(axis=2)).tolist()
    assert bright == [[y, x] for y in (60, 61, 62) for x in (30, 31, 32)]
    assert desktop.quit() == 0


def test_resizing_keeps_the_shape_and_the_mouse_follows(desktop, write):
    desktop.launch("run", write(BY_KEY), "--scale", 2, "-v")
    desktop.xdotool("windowsize", "--sync", desktop.window, 840, 400)
    desktop.until_pixel(99, 200, BLACK)
    desktop.until_pixel(739, 200, NAVY)
    assert [tuple(desktop.pixels()[200, x]) for x in (100, 740)] == [NAVY, BLACK]
    desktop.xdotool("mousemove", "--window", desktop.window, 200, 100, "mousedown", 3)
    desktop.until_logged("click 50 50.")
    desktop.xdotool(
        "mouseup", 3, "key", "--delay", 100, "odoubleacute", "Escape", "keydown", "Left"
    )
    for text in "key ő.", "escape.", "key Left.", "left.":
        desktop.until_logged(text)


def test_a_spinning_cart_shows_its_picture_and_can_be_closed(desktop, write, engine):
    desktop.launch("run", write("again: cls(3)\nGOTO again"), "--engine", engine)
    desktop.until_pixel(480, 300, BROWN)
    assert desktop.quit() == 0


def test_an_error_shows_in_the_window_too(desktop, write):
    desktop.launch("run", write("n = 0\nn = 1 / n"), "--debugger", "off")
    desktop.until_logged("cart.bas:2:7: error: division by zero")
    desktop.until(lambda: (desktop.pixels() == (0xFF, 0x6B, 0x7A)).all(axis=2).any(), "red text")
    assert desktop.quit() == 1


def test_the_consoles_own_keys(desktop, write, tmp_path):
    cart = write("cls(1)")
    desktop.launch("run", cart)
    desktop.until_pixel(480, 300, NAVY)  # The program has ended, and its picture stays.
    desktop.xdotool("key", "F12")
    desktop.until((tmp_path / "cart-001.png").exists, "the screenshot")
    cart.write_text("cls(3)")
    desktop.xdotool("key", "ctrl+r")
    desktop.until_pixel(480, 300, BROWN)
    desktop.xdotool("key", "F11")
    desktop.until(lambda: desktop.geometry()[2:] == [1920, 1080], "full screen")
    desktop.xdotool("key", "alt+Return")
    desktop.until(lambda: desktop.geometry()[2:] == [960, 600], "the window's old size")


def test_the_crt_shader_draws_scan_lines(desktop, write):
    desktop.launch("run", write("cls(3)"), "--shader", "crt", "--scale", 4)
    desktop.until(lambda: desktop.pixels()[400, 640].any(), "the picture")
    rows = desktop.pixels()[400:408, 600:660].mean(axis=(1, 2))
    assert rows[1] > rows[0] * 1.3 and abs(rows[1] - rows[5]) < 1


RECORDED = """
n% = 0
SUB loop
  n% = n% + 1
  k$ = INKEY$
  IF k$ <> "" THEN PRINT k$; n%; rand%()
  IF k$ = "z" THEN trace("done.")
  IF getpad%(0, BTN_L) THEN pset(39, n% MOD 320, 150)
  IF getbtn%(BTN_L) THEN pset(41, inw%($16), inw%($18))
END SUB"""


def test_recorded_input_replays_to_the_same_picture(desktop, write, meg4, tmp_path):
    cart = write(RECORDED)
    desktop.launch("run", cart, "--record-input", "keys.txt", "--screenshot", "live.png", "-v")
    desktop.xdotool("mousemove", "--window", desktop.window, 700, 100, "mousedown", 1)
    desktop.xdotool("key", "--delay", 90, "a", "space", "Left", "backslash", "odoubleacute", "z")
    desktop.until_logged("done.")
    assert desktop.quit() == 0
    frames = (tmp_path / "keys.txt").read_text("utf-8").split()[1]
    options = "--headless", "--input", "keys.txt", "--frames", frames, "--screenshot", "again.png"
    assert "ő" in meg4("run", cart, *options).out
    assert np.array_equal(*(Image.open(tmp_path / name) for name in ("live.png", "again.png")))
