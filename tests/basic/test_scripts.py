"""Each file under scripts/ says in its comments what it prints, or which error it gives:

PRINT 1     '> 1             a line of output
x = "a"     '! VAL           this line has an error that contains these words
"""

import re
from pathlib import Path

import pytest

SCRIPTS = sorted(Path(__file__).with_name("scripts").rglob("*.bas"))


@pytest.mark.parametrize("path", SCRIPTS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_script(path, engine, meg4):
    text = path.read_text("utf-8")
    printed = "".join(f"{line}\n" for line in re.findall("'>(.*)", text))
    lines = enumerate(text.split("\n"), 1)
    errors = {number: found[1] for number, line in lines if (found := re.search("'! (.*)", line))}

    result = meg4("run", path, "--headless", "--frames", 2, "--engine", engine)

    reported = dict(re.findall(r"(?ms)\.bas:(\d+):\d+: error: (.*?)(?=^\S|\Z)", result.err))
    assert sorted(map(int, reported)) == sorted(errors), result.err
    for number, words in errors.items():
        message, _, _, *notes = reported[str(number)].split("\n")
        assert words in " ".join([message, *notes])
    assert result.out == printed
    assert result.status == {"errors": 2, "failures": 1}.get(path.parent.name, 0)
