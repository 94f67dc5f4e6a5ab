"""Floppies and projects: nothing is lost on the way, and damage gives a clean error."""

import contextlib
import io
import random
import struct
import zipfile
import zlib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from meg4 import Cart, CompileError, Console
from meg4.cart import blocks, floppy, project, sounds

CARTS = Path(__file__).parents[2] / "conformance" / "carts"
SCREEN = np.zeros((200, 320, 3), np.uint8)


def patchy(dice, size):
    """Runs and noise of every length."""
    data = b""
    while len(data) < size:
        length = dice.choice([1, 2, 3, 127, 128, 129, 1100, 9000])
        data += dice.choice([bytes(length), dice.randbytes(1) * length, dice.randbytes(length)])
    return data[:size]


def random_cart(seed):
    dice = random.Random(seed)
    cart = Cart.from_text(f'#!bas\n\tPRINT "é{seed}"\n')
    cart.title = dice.choice(["", "Pong", "ő" * 31, "../x"])
    cart.palette, cart.effects = b"\1" + dice.randbytes(1023), patchy(dice, 256)
    cart.sprites, cart.map, cart.map_bank = patchy(dice, 65536), patchy(dice, 64000), seed % 4
    cart.font = dice.choice([None, patchy(dice, 8 * 65536), bytes(8 * 65535) + b"\1" * 8])
    for _ in range(3):
        samples = dice.randbytes(dice.choice([1, 4, 5, 900, 16376]))
        cart.waves[dice.randrange(31)] = sounds.waveform(samples, 0, dice.randrange(9), 3, 50)
        cart.tracks[dice.randrange(8)] = patchy(dice, 16384)
        cart.overlays[dice.randrange(256)] = patchy(dice, dice.choice([1, 17, 5000]))
    cart.editor_settings[dice.randrange(64)] = b"\1" + dice.randbytes(15)
    return cart


def as_floppy(content):
    """A floppy around any zlib stream."""
    png = floppy.write_floppy(Cart.from_text(""), SCREEN)
    body = b"flPy" + content
    chunk = struct.pack(">I", len(content)) + body + struct.pack(">I", zlib.crc32(body))
    return png[: png.index(b"flPy") - 4] + chunk + png[-12:]


def as_zip(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize("seed", range(25))
def test_a_floppy_loses_nothing(seed, write):
    cart = random_cart(seed)
    loaded = Cart.load(write(floppy.write_floppy(cart, SCREEN), "cart.png"))
    assert loaded.source.text == cart.source.text
    assert [name for name, v in vars(cart).items() if v != vars(loaded)[name]] == ["source", "path"]


@pytest.mark.parametrize("seed", range(5))
def test_a_project_loses_nothing_but_sound(seed, write):
    cart = random_cart(seed)
    loaded = Cart.load(write(project.write_archive(cart), "cart.zip"))
    assert loaded.source.text == cart.source.text
    same = replace(
        loaded, source=cart.source, waves=cart.waves, tracks=cart.tracks, effects=cart.effects
    )
    assert [name for name, v in vars(cart).items() if v != vars(same)[name]] == ["path"]


def test_ordinary_music_survives_a_project(write):
    cart = Cart.from_text("")
    cart.waves[:2] = sounds.waveform(bytes(range(256)), 4, 100, 13, 40), sounds.waveform(b"abc")
    cart.effects = bytes([49, 1, 0xEC, 3, 96, 2, 0x04, 0x47]).ljust(256, b"\0")
    cart.tracks[5] = (bytes([10, 2, 0x0F, 3] * 4) * 70).ljust(16384, b"\0")
    loaded = Cart.load(write(project.write_archive(cart), "cart.zip"))
    assert (loaded.waves, loaded.effects, loaded.tracks) == (cart.waves, cart.effects, cart.tracks)


def mutated(dice, data):
    data = bytearray(data)
    for _ in range(dice.choice([1, 3, 20])):
        at = dice.randrange(min(len(data), dice.choice([64, 1100, len(data)])) or 1)
        new = dice.choice(
            [b"", b"\0", b"\xff\xff\xff\xff", b"-9", b"9999999999", dice.randbytes(1)]
        )
        data[
            at : at + dice.choice([len(new), len(new), 0, 1, 1 << 30 if dice.random() < 0.1 else 2])
        ] = new
    return bytes(data)


def survives(path):
    with contextlib.suppress(CompileError):
        cart = Cart.load(path)
        sizes = [len(part) for part in (cart.palette, cart.sprites, cart.map, cart.effects)]
        assert sizes == [1024, 65536, 64000, 256]
        assert {len(part) for part in (*cart.waves, *cart.tracks)} == {16384}
        assert len(cart.font or bytes(524288)) == 524288
        return cart


@pytest.mark.parametrize(
    "name", ["floppy_assets.png", "project_exported.zip", "project_foreign.zip"]
)
def test_mutated_files(name, write):
    dice, data = random.Random(name), (CARTS / name).read_bytes()
    assert None in [survives(write(mutated(dice, data), name)) for _ in range(300)]


def test_mutated_blocks(write):
    dice, data = random.Random(1), blocks.write_blocks(Cart.load(CARTS / "floppy_assets.png"))
    floppies = (as_floppy(zlib.compress(mutated(dice, data))) for _ in range(300))
    assert [content for content in floppies if survives(write(content, "cart.png"))]


@pytest.mark.parametrize("path", sorted((CARTS / "project_folder").iterdir()), ids=lambda p: p.name)
def test_mutated_members(path, write):
    dice = random.Random(path.name)
    write("PRINT 1", "game/program.bas")
    carts = [
        survives(write(mutated(dice, path.read_bytes()), f"game/{path.name}").parent)
        for _ in range(200)
    ]
    assert all(carts) or path.name == "program.bas"


@pytest.mark.parametrize(
    "name, make, cause",
    [
        ("a.png", lambda: as_floppy(zlib.compress(bytes(65 << 20), 1)), "64 MiB"),
        ("a.png", lambda: as_floppy(zlib.compress(b"\x02\x09\0\0#!bas")[:-6]), "cut short"),
        ("a.png", lambda: as_floppy(b"nonsense"), "damaged"),
        (
            "a.png",
            lambda: as_floppy(zlib.compress(b"\x02\x08\0\0\1\2\3\4")),
            "bytecode.*not supported",
        ),
        ("a.png", lambda: as_floppy(zlib.compress(b"\x02\x09\0\0#!asm")), "not supported"),
        (
            "a.png",
            lambda: as_floppy(zlib.compress(b"\x63\x05\0\0x" * 9_000_000, 1)),
            "too many blocks",
        ),
        ("a.png", lambda: (CARTS / "floppy_assets.png").read_bytes()[:200], "cut short"),
        ("a.png", lambda: (CARTS / "floppy_draw_screen.png").read_bytes(), "no floppy"),
        ("a.zip", lambda: as_zip({"program.bas": "", "big": bytes(65 << 20)}), "64 MiB"),
        ("a.zip", lambda: as_zip({"a": zlib.compress(bytes(65 << 20), 1, 31)}), "64 MiB"),
        ("a.zip", lambda: as_zip({"program.bas": "PRINT 1"})[:-9], "damaged or cut short"),
        ("a.zip", lambda: as_zip({"readme.txt": "hello"}), "no program"),
    ],
)
def test_refusals_name_their_cause(name, make, cause, write):
    with pytest.raises(CompileError, match=cause):
        Console(write(make(), name))


def test_a_file_that_cannot_be_read_is_named_in_a_warning(meg4, write):
    write("PRINT 1", "game/program.bas")
    write(b"\xff\xd8\xff\xe0", "game/sprites.png")
    write(
        '<?xml version="1.0"?><map><layer width="1" height="1"><data/></layer></map>',
        "game/map.tmx",
    )
    result = meg4("run", "game", "--headless")
    assert (result.status, result.out) == (0, " 1\n")
    assert "sprites.png:1:1: warning: this file is skipped: it is not a PNG" in result.err
    assert "map.tmx:1:1: warning: this file is skipped: its layer is neither CSV" in result.err


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: ("\n" + text.rstrip() + "\x1a").encode(),
    ],
)
def test_a_projects_texts_as_editors_save_them(resave, write):
    members = {}
    for name, content in project.files_of(Cart.load(CARTS / "project_folder")):
        is_text = name.endswith((".txt", ".tmx", ".bdf"))
        members[name] = content, resave(content.decode().replace("\r", "")) if is_text else content
    plain = Cart.load(write(as_zip({name: pair[0] for name, pair in members.items()}), "a.zip"))
    other = Cart.load(
        write(as_zip({f"My Game\\{n.upper()}": pair[1] for n, pair in members.items()}), "b.zip")
    )
    assert other.warnings == []
    assert replace(other, source=plain.source) == plain


@pytest.mark.parametrize("mode", ["1", "L", "LA", "I;16", "RGB", "RGBA"])
def test_sprites_in_any_colour_type(mode, write):
    white = (
        Image.new("I;16", (2, 1), 65535)
        if mode == "I;16"
        else Image.new("RGB", (2, 1), "white").convert(mode)
    )
    white.save(write("", "game/program.bas").with_name("sprites.png"))
    cart = Cart.load(write("", "game/program.bas").parent)
    assert cart.palette[4 * cart.sprites[1] :][:4] == b"\xff" * 4
    assert not any(cart.sprites[2:])
