"""Live play, on a display that follows a script."""

from meg4.cli.arguments import parse
from meg4.host.display import Command, Dropped
from meg4.play.live import LivePlay
from meg4.play.session import Session


class ScriptedDisplay:
    """Each happening comes once a picture or an error has been shown."""

    has_mouse, clipboard = False, str

    def __init__(self, *happenings):
        self.script, self.shown, self.ready = list(happenings), [], False
        self.notice = self.set_title = lambda text: None

    def wait(self, seconds):
        ready, self.ready = self.ready, False
        return [self.script.pop(0)] if ready else []

    def pads(self, threshold):
        return []

    def show(self, picture, text):
        self.shown.append(text())
        self.ready = True

    def show_error(self, picture, message, keys):
        self.show(picture, lambda: message)


def test_a_dropped_cart_takes_over_and_a_bad_one_does_not_close_the_window(write):
    first, bad = write('PRINT "one"'), write("no floppy", "bad.png")
    second = write('PRINT "two"', "game/program.bas").parent
    display = ScriptedDisplay(Dropped(bad), Dropped(second), Command.RESTART, Command.QUIT)
    session = Session(parse(["run", str(first), "--debugger", "off"]))
    assert LivePlay(session, display).run() == 0
    one, error, *twos = dict.fromkeys(display.shown)
    assert (one, twos) == ("one\n", ["two\n"]) and "this is no floppy" in error
