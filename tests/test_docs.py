"""The manual is true: its examples run, its links resolve and its generated pages are current.

A block fenced as `basic`, `c` or `python` is an example. The next block says what must come of it:

    text output     all that it prints, and then its error message if it has one
    text session    a talk with `meg4 debug`, whose commands are the lines after the prompt

With neither, it only has to run without an error. No example gets the network.
"""

import re
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

import pytest

from docs.generate import PAGES as GENERATED
from meg4 import Cart, CartError, Console
from meg4.host.prompt import PROMPT

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^```(.*)\n((?s:.*?))^```$", re.MULTILINE)
FILE_NAMES = {"basic": "game.bas", "c": "game.c"}
FRAMES = 30


class Block(NamedTuple):
    page: Path
    line: int
    kind: str
    text: str


def blocks(page):
    text = page.read_text("utf-8")
    return [
        Block(page, text.count("\n", 0, found.start()) + 1, found[1].strip(), found[2])
        for found in FENCE.finditer(text)
    ]


def examples(kinds, debugged=False):
    """Each block of these kinds, with the one after it."""
    return [
        pytest.param(block, after, id=f"{page.name}:{block.line}")
        for page in PAGES
        for block, after in pairwise([*blocks(page), Block(page, 0, "", "")])
        if block.kind in kinds and debugged == (after.kind == "text session")
    ]


def lines(text):
    """Editors strip the spaces at the ends of a page's lines."""
    return [line.rstrip() for line in text.rstrip().split("\n")]


def cart_of(example):
    cart = Cart.from_text(example.text, FILE_NAMES[example.kind])
    if example.page.name == "tutorial.md":  # Its reader has the assets of `meg4 new`.
        return replace(Cart.load("starter"), source=cart.source)
    return cart


@pytest.mark.parametrize(("example", "after"), examples(FILE_NAMES))
def test_cart_example(example, after):
    console, failure = None, ""
    try:
        with Console(cart_of(example)) as console:
            console.step(FRAMES)
    except CartError as error:
        failure = str(error)
    if after.kind == "text output":
        assert lines((console.text if console else "") + failure) == lines(after.text)
    else:
        assert not failure


@pytest.mark.parametrize(("example", "session"), examples(FILE_NAMES, debugged=True))
def test_debugger_session(example, session, meg4, write):
    name = write(example.text, FILE_NAMES[example.kind]).name
    typed = re.compile(f"^{re.escape(PROMPT)}(.*\n)", re.MULTILINE)
    result = meg4("debug", name, "--headless", stdin="".join(typed.findall(session.text)))
    assert lines(result.out) == lines(typed.sub(f"{PROMPT}\n", session.text))  # A pipe has no echo.


@pytest.mark.parametrize(("example", "after"), examples({"python"}))
def test_python_example(example, after, capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    exec(compile("\n" * example.line + example.text, example.page, "exec"), {})
    printed = capsys.readouterr()
    assert not printed.err
    if after.kind == "text output":
        assert lines(printed.out) == lines(after.text)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_result_goes_unchecked(page):
    stray = [
        block.line
        for before, block in pairwise([Block(page, 0, "", ""), *blocks(page)])
        if block.kind.startswith("text ") and before.kind not in (*FILE_NAMES, "python")
    ]
    assert not stray


def test_the_tutorials_floppy_holds_its_last_listing():
    listings = [block for block in blocks(ROOT / "docs/tutorial.md") if block.kind == "basic"]
    floppy = Cart.load(ROOT / "docs/pictures/tutorial-floppy.png")
    assert floppy.source.text == listings[-1].text


def prose(page):
    return FENCE.sub("", page.read_text("utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def resolves(page, link):
    path, _, anchor = unquote(link).partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or target.suffix != ".md" or anchor in anchors(target))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    links = re.findall(r'(?:\]\(|\b(?:src|href)=")(?!\w+:)([^)"\s]+)', text)
    assert [link for link in links if not resolves(page, link)] == []


@pytest.mark.parametrize("name", GENERATED)
def test_generated_page_is_current(name):
    saved = (ROOT / "docs" / name).read_text("utf-8")
    assert saved == GENERATED[name](), "run `python docs/generate.py`"
