"""Every bundled cart plays NAME.input, and must then show NAME.png. The games are won and lost.

After changing a cart on purpose, write the pictures again, and look at them:

    MEG4_UPDATE_PICTURES=1 pytest tests/carts -k picture

`meg4 run NAME --seed 1 --record-input tests/carts/NAME.input` records a new script.
"""

import os
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from meg4 import Cart, Console
from meg4.cart.demos import bundled, description
from meg4.ports import Ports
from mmio.registers import SCROLL_X

HERE = Path(__file__).parent
FRAMES = {  # how many run before the picture is taken
    "beacon": 185,
    "bughunt": 20,
    "fire": 80,
    "globe": 60,
    "hello": 20,
    "hopper": 300,
    "keys": 140,
    "maze": 20,
    "nova": 1330,
    "plasma": 20,
    "scroll": 60,
    "starter": 60,
    "tune": 200,
}
QUICK_ON_CLOSURES = [
    "beacon",
    "bughunt",
    "globe",
    "hello",
    "hopper",
    "keys",
    "maze",
    "starter",
    "tune",
]
RATE = 44100
INTO_THE_RIVER = "1 key KEY_RIGHT down\n" + "".join(
    f"{at} key KEY_UP down\n{at + 8} key KEY_UP up\n" for at in range(120, 900, 100)
)


def play(name, frames, script=None, **options):
    console = Console(Cart.load(bundled()[name]), **options)
    console.play_script((HERE / f"{name}.input").read_text("utf-8") if script is None else script)
    console.step(frames)
    return console


def value(console, name):
    """Of a global variable."""
    symbol = next(each for each in console.board.program.globals if each.name == name)
    stored = console.read(symbol.place.offset, symbol.element_size)
    if name.endswith("$"):
        return stored.partition(b"\0")[0].decode()
    return np.frombuffer(stored, "<i4" if name.endswith("%") else "<f4")[0]


def listen(console, frames):
    blocks = []
    for _ in range(frames):
        console.step()
        blocks.append(console.sound())
    return np.concatenate(blocks) / 32767


def typed(*orders):
    return "".join(f"{5 + 20 * n} type {order}\\n\n" for n, order in enumerate(orders))


def test_no_cart_lacks_its_script_or_reference():
    for kind in "input", "png":
        assert {path.stem for path in HERE.glob(f"*.{kind}")} == set(bundled()) == set(FRAMES)


@pytest.mark.parametrize(
    ("name", "engine"),
    [(name, "native") for name in FRAMES] + [(name, "closures") for name in QUICK_ON_CLOSURES],
)
def test_picture(name, engine, tmp_path):
    screen = play(name, FRAMES[name], engine=engine).screen()
    if os.environ.get("MEG4_UPDATE_PICTURES") and engine == "native":
        Image.fromarray(screen).save(HERE / f"{name}.png", optimize=True)
    Image.fromarray(screen).save(shown := tmp_path / f"{name}.png")
    with Image.open(HERE / f"{name}.png") as reference:
        same = np.array_equal(screen, reference.convert("RGB"))
    assert same, f"the cart now shows {shown}"


@pytest.mark.parametrize("name", FRAMES)
def test_a_cart_is_described_and_has_no_warning(name, meg4):
    path = bundled()[name]
    assert Cart.load(path).source.text.startswith(f"#!bas\n' {name.title()}: ")
    assert len(description(path)) <= 65
    result = meg4("check", name)
    assert (result.status, result.err) == (0, "")


@pytest.mark.parametrize("name", FRAMES)
def test_a_cart_survives_packing_and_unpacking(name, meg4):
    assert meg4("pack", name, "floppy.png").status == 0
    assert meg4("unpack", "floppy.png", "copy").status == 0
    cart, copy = Cart.load(name), Cart.load("copy")
    assert copy.source.text == cart.source.text
    assert replace(copy, source=cart.source, title=cart.title) == cart


def test_a_new_project_moves_scores_and_has_no_title(meg4):
    assert meg4("new", "game").status == 0
    console = Console("game")
    console.step()
    console.key("KEY_RIGHT")
    console.step(44)
    assert (value(console, "x"), value(console, "y"), value(console, "score")) == (240, 92, 1)
    assert console.cart.title == ""


def test_scroll_glides_back_across_a_multiple_of_256():
    console = play("scroll", 100, "1 key KEY_RIGHT down\n100 key KEY_RIGHT up")
    console.key("KEY_LEFT")
    for x in range(318, 240, -2):
        console.step()
        assert int.from_bytes(console.read(SCROLL_X, 2), "little") == x


def test_scroll_moves_the_window_and_shows_everything_while_space_is_down():
    console = play("scroll", 200, "1 key KEY_RIGHT down\n1 key KEY_DOWN down")
    corner = console.screen()
    console.key("KEY_SPACE")
    console.step()
    assert np.array_equal(console.screen()[200:380, 320:], corner[:180])
    console.key("KEY_SPACE", down=False)
    console.step()
    assert np.array_equal(console.screen(), corner)


@pytest.mark.parametrize(
    ("name", "frames", "verdict"),
    [
        ("nova", 5000, "THE SKY IS YOURS!"),
        ("hopper", 1300, "Home at last!"),
        ("maze", 2240, "All five!"),
    ],
)
def test_a_game_can_be_won_and_its_sound_does_not_clip(name, frames, verdict):
    console = play(name, 0)
    assert 0.2 < np.abs(listen(console, frames)).max() < 1
    assert value(console, "verdict$") == verdict


@pytest.mark.parametrize(
    ("name", "script", "verdict"),
    [
        ("nova", "1 key KEY_SPACE down\n2 key KEY_SPACE up", "GAME OVER"),
        ("hopper", INTO_THE_RIVER, "Game over"),
        ("maze", "", "Caught!"),
    ],
    ids=["nova", "hopper", "maze"],
)
def test_a_game_can_be_lost_and_started_again(name, script, verdict):
    console = play(name, 1, script)
    while not value(console, "verdict$") and console.frame < 5000:
        console.step(10)
    assert value(console, "verdict$") == verdict
    console.step(70)
    console.key("KEY_SPACE")
    console.step()
    assert value(console, "verdict$") == ""


def test_the_high_score_survives_a_restart_and_a_worse_game(data_folder):
    ports = Ports(saves=data_folder)
    first = play("nova", 2000, "1 key KEY_SPACE down", ports=ports)
    best = value(first, "score%")
    assert best > 0
    worse = play("nova", 2000, "1 key KEY_SPACE down\n2 key KEY_SPACE up", ports=ports)
    assert value(worse, "verdict$") == "GAME OVER"
    assert value(worse, "score%") < best
    assert value(play("nova", 1, "", ports=ports), "best%") == best


def test_the_adventure_can_be_won():
    assert "You win, in 15 moves!" in play("beacon", 320).text


def test_the_adventure_is_lost_by_dawdling():
    assert "You lose." in play("beacon", 620, typed(*["e", "GO WEST"] * 15)).text


def test_the_adventure_has_no_short_cuts():
    text = play("beacon", 130, typed("e", "e", "e", "d", "take key", "")).text
    for refusal in "door is locked", "too steep", "no such thing", "Try a direction":
        assert refusal in text


def test_the_tune_sounds_throughout_without_clipping():
    seconds = np.abs(listen(play("tune", 0, ""), 31 * 60)).reshape(31, RATE).max(axis=1)
    assert seconds.min() > 0.1
    assert seconds.max() < 1


def test_the_lead_alone_plays_the_written_notes():
    console = play("tune", 0, "1 type 234")
    sound = listen(console, 240)
    row = RATE * 6 // 50
    for start, hertz in (4, 880), (8, 740), (10, 659.3), (12, 587.3):  # A5, F#5, E5, D5
        spectrum = np.abs(np.fft.rfft(sound[start * row :][: 2 * row], RATE))
        assert spectrum.argmax() == pytest.approx(hertz, rel=0.01)


def hunt(bug):
    console = play("bughunt", 10, f"5 type {bug}", debugging="on")
    assert console.frame == 5
    return console, console.debugger


def run_on(console, command):
    command()
    console.step()
    return console.debugger.call.procedure.name


def test_bug_1_skips_the_first_basket():
    console, debugger = hunt(1)
    assert run_on(console, debugger.step) == "count_apples"
    for _ in range(2):
        run_on(console, debugger.step)
    assert debugger.evaluate("b%") == "2"


def test_bug_2_loses_the_fraction():
    console, debugger = hunt(2)
    assert run_on(console, debugger.step) == "drop_apple"
    assert debugger.evaluate("speed% + 0.25") == "0.25"
    run_on(console, debugger.step)
    assert debugger.evaluate("speed%") == "0"


def test_bug_3_is_caught_by_the_watch():
    console, debugger = hunt(3)
    debugger.watch(re.search(r"watch (PEEK\S+)", console.cart.source.text)[1])
    assert run_on(console, debugger.resume) == "sun"


def test_the_answers_mend_all_three_bugs():
    def ticks(source):
        console = Console(Cart.from_text(source))
        console.step(30)
        green = np.abs(console.screen()[143:182].astype(int) - (153, 229, 80)).max(axis=2) <= 1
        return green.reshape(3, -1).any(axis=1).tolist()

    source = Cart.load("bughunt").source.text
    assert ticks(source) == [False] * 3
    cures = ("FOR b% = 2", "FOR b% = 1"), ("speed%", "speed"), ("POKE glow!", "POKE @glow!")
    for bug, cure in enumerate(cures):
        assert ticks(source.replace(*cure)) == [each == bug for each in range(3)]
