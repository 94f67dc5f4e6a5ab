import tracemalloc

import numpy as np
from PIL import Image, ImageSequence

from tests.helpers import console

MOVING = "SUB loop\nn = n + 1\ncls(1)\nfrect(40, n, 10, n + 9, 30)\nEND SUB"


def pictures(path):
    with Image.open(path) as gif:
        return [
            (np.asarray(each.convert("RGB")), each.info["duration"])
            for each in ImageSequence.Iterator(gif)
        ]


def record(meg4, write, source, frames):
    result = meg4("run", write(source), "--headless", "--frames", frames, "--gif", "out.gif")
    assert (result.status, result.err) == (0, "")
    return pictures("out.gif")


def test_every_second_frame_exactly_and_at_the_true_pace(meg4, write):
    recorded, running = record(meg4, write, f"n = 0\n{MOVING}", 60), console(f"n = 0\n{MOVING}")
    assert len(recorded) == 30 and sum(time for _, time in recorded) == 1000
    for picture, _ in recorded:
        running.step(2)
        assert np.array_equal(picture, running.screen())


def test_the_last_frame_is_in_it(meg4, write):
    running = console(f"n = 0\n{MOVING}")
    running.step(5)
    assert np.array_equal(record(meg4, write, f"n = 0\n{MOVING}", 5)[-1][0], running.screen())


def test_a_still_picture_is_stored_once(meg4, write):
    assert [time for _, time in record(meg4, write, "cls(2)", 120)] == [2000]


def test_a_still_longer_than_the_format_allows(meg4, write):
    assert [time for _, time in record(meg4, write, "cls(2)", 42_000)] == [600_000, 100_000]


def test_no_frames(meg4, write):
    assert len(record(meg4, write, "cls(2)", 0)) == 1


def test_a_change_of_resolution_doubles_the_small_pictures(meg4, write):
    source = "cls(2)\ndelay(100)\noutw($488, 65535)\ncls(3)"
    small, large = console(source), console(source)
    small.step(1)
    large.step(20)
    (first, _), (second, _) = record(meg4, write, source, 20)
    assert np.array_equal(first, small.screen().repeat(2, 0).repeat(2, 1))
    assert np.array_equal(second, large.screen())


def test_more_than_256_colours_come_close(meg4, write):
    source = "tri2d(40, 0, 0, 48, 319, 0, 55, 160, 199)"
    running = console(source)
    running.step()
    screen, ((picture, _),) = running.screen(), record(meg4, write, source, 2)
    assert len(np.unique(screen.reshape(-1, 3), axis=0)) > 256
    assert np.abs(picture.astype(int) - screen).max() <= 16


def test_a_failure_keeps_what_was_recorded(meg4, write):
    source = f"n = 0\n{MOVING}".replace("cls(1)", "cls(1)\nk% = 10 - n\nk% = 1 MOD k%")
    assert meg4("run", write(source), "--headless", "--gif", "out.gif").status == 1
    assert len(pictures("out.gif")) == 6


def test_a_bad_path_is_refused_before_playing(meg4, write):
    result = meg4("run", write('PRINT "played"'), "--headless", "--gif", "nowhere/out.gif")
    assert (result.status, result.out) == (2, "") and "nowhere/out.gif" in result.err


def test_memory_does_not_grow_with_length(meg4, write):
    def peak(frames):
        tracemalloc.start()
        meg4("run", write(f"n = 0\n{MOVING}"), "--headless", "--frames", frames, "--gif", "out.gif")
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(2)
    assert peak(300) < peak(20) + 1_000_000
