import csv
from pathlib import Path

from basic.library import spelling
from meg4 import api

TABLE = Path(__file__).parents[1] / "tables" / "api.tsv"


def test_every_function_of_the_original_exists_with_its_signature():
    def row(routine):
        params = [f"{name}:{kind.label}" for name, kind in routine.params.items()]
        result = routine.result.label if routine.result else "void"
        return api.group_of(routine), result, " ".join(params + ["..."] * routine.variadic)

    rows = list(csv.reader(TABLE.read_text().splitlines()[1:], delimiter="\t"))
    functions = api.functions()
    assert len(rows) == 171
    assert {name: row(r) for name, r in functions.items()} == {r[0]: tuple(r[1:4]) for r in rows}
    # INKEY$ never waits in our BASIC, so the function that does keeps its C name.
    assert [r[0] for r in rows if spelling(functions[r[0]]) != r[4]] == ["getc"]
    assert all(routine.help for routine in functions.values())
