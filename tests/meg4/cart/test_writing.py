"""`meg4 pack`, `meg4 unpack`, --font, and saved overlays."""

import os
import wave
from pathlib import Path

import pytest
from PIL import Image

SAVER = "n = memload%(@best%, 7, 4)\nbest% = best% + 1\nPRINT best%; memsave%(7, @best%, 4)"


def test_pack_and_unpack(meg4, write):
    write('cls(3)\nPRINT "hi"', "game/program.bas")
    write("MEG-4 Firmware v0.0.1\nMy Game", "game/metainfo.txt")
    assert meg4("pack", "game", "game.png").status == 0
    label = Image.open("game.png")
    assert (label.size, label.mode, label.getpixel((100, 150))) == (
        (210, 220),
        "RGBA",
        (102, 57, 49, 255),
    )
    assert meg4("pack", "game.png", "game.zip").status == 0
    assert meg4("unpack", "game.zip", "copy").status == 0
    assert Path("copy/program.bas").read_text() == '#!bas\ncls(3)\nPRINT "hi"'
    assert Path("copy/metainfo.txt").read_text().endswith("My Game\n")
    assert meg4("run", "copy", "--headless").out == "hi\n"


def test_nothing_is_overwritten_without_force(meg4, write):
    cart = write("PRINT 1")
    old = [write("old", name) for name in ("a.png", "game/music00.mod", "game/notes.txt")]
    for command in ("pack", cart, "a.png"), ("unpack", cart, "game"):
        result = meg4(*command)
        assert (result.status, "--force" in result.err) == (2, True)
    assert [path.read_text() for path in old] == ["old"] * 3
    assert meg4("unpack", cart, "game", "--force").status == 0
    assert sorted(os.listdir("game")) == ["metainfo.txt", "notes.txt", "program.bas"]


def test_another_font_serves_the_console_too(meg4, write):
    write("STARTFONT 2.1\nENCODING 65\nBBX 8 1 0 0\nBITMAP\nFF\nENDCHAR\nENDFONT", "wide.bdf")
    cart = write('PRINT "A";\nPRINT inw%($49A); width%(1, "A"); PEEK($28000 + 65 * 8 + 6)')
    assert meg4("run", cart, "--headless", "--font", "wide.bdf").out == "A 9 9 255\n"
    assert "no BDF font" in meg4("run", cart, "--headless", "--font", cart).err


def test_saves_persist_and_untitled_carts_do_not_share_them(meg4, write):
    first, second = write(SAVER, "a/cart.bas"), write(SAVER, "b/cart.bas")
    runs = [meg4("run", cart, "--headless").out for cart in (first, first, second)]
    assert runs == [" 1 1\n", " 2 1\n", " 1 1\n"]


@pytest.mark.parametrize(
    "title, folder", [("../../x", "___.._x"), ("/a\\b\x1b", "_a_b_"), ("..", "__")]
)
def test_a_title_stays_in_its_folder(title, folder, meg4, write, data_folder):
    write(SAVER, "game/program.bas")
    write(f"MEG-4 Firmware v0.0.1\n{title}", "game/metainfo.txt")
    meg4("run", "game", "--headless")
    assert (data_folder / "overlays" / folder / "mem07.bin").read_bytes() == b"\1\0\0\0"


def test_a_save_that_is_cut_off_leaves_the_old_one(meg4, write, data_folder, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    cart = write(SAVER)
    meg4("run", cart, "--headless")
    monkeypatch.setattr(os, "fsync", full_disk)
    assert meg4("run", cart, "--headless").out == " 2 0\n"
    assert [p.read_bytes() for p in data_folder.rglob("*") if p.is_file()] == [b"\1\0\0\0"]


def test_renumbered_waveforms_are_reported(meg4, write):
    write("n = 1", "game/program.bas")
    with wave.open("game/dsp1F.wav", "wb") as sound:
        sound.setparams((1, 1, 8000, 0, "NONE", ""))
        sound.writeframes(bytes(range(200)))
    assert meg4("pack", "game", "game.png").err == ""
    assert "31 becomes 1" in meg4("pack", "game", "game.zip").err
    assert "31 becomes 1" in meg4("unpack", "game.png", "copy").err
    assert meg4("pack", "copy", "copy.zip").err == ""


def test_notes_do_not_push_the_program_aside(meg4, write):
    write("PRINT 7", "game/program.bas")
    write("", "game/program.txt")
    result = meg4("run", "game", "--headless")
    assert (
        result.out.strip() == "7" and "program.txt:1:1: warning: this file is skipped" in result.err
    )


@pytest.mark.parametrize(("colour", "warns"), [((255, 255, 255, 0), True), ((0, 0, 0, 0), False)])
def test_transparent_pixels_that_will_show(colour, warns, meg4, write):
    write("cls(0)", "game/program.bas")
    Image.new("RGBA", (8, 8), colour).save("game/sprites.png")
    assert ("transparent pixels will show" in meg4("check", "game").err) == warns
