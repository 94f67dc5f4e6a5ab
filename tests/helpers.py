"""Running a few lines as a cart."""

import textwrap

from meg4 import Cart, Console


def console(source, **options):
    return Console(Cart.from_text(textwrap.dedent(source).strip("\n")), **options)


def output(source, engine="native", frames=1, **options):
    running = console(source, engine=engine, **options)
    running.step(frames)
    return running.text
