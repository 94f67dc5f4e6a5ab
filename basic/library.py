"""How BASIC spells the console's functions, and the few functions that are BASIC's own."""

from collections.abc import Mapping
from typing import NamedTuple

from basic import runtime, strings
from cpu.routines import Function, Routine, Scalar

# The original's manual spells these otherwise than by name and result.
IRREGULAR = {"sqrt": "sqr", "atan": "atn%", "pget": "pget!", "mget": "mget!", "inb": "peek"}
ANGLES = frozenset({"deg", "pitch", "yaw", "roll"})


class Builtin(NamedTuple):
    """`params` has $ for a string and n for a number. A string's routine fills a buffer."""

    params: str
    function: Function
    addition: bool = True
    defaults: Mapping[int, int] = {}  # by position: what a missing argument stands for


BUILTINS = {
    "str$": Builtin("n", runtime.number_text, addition=False),
    "inkey$": Builtin("", runtime.inkey, addition=False),
    "sgn": Builtin("n", runtime.sign, addition=False),
    "len%": Builtin("$", strings.length),
    "left$": Builtin("$n", strings.left),
    "right$": Builtin("$n", strings.right),
    "mid$": Builtin("$nn", strings.middle, defaults={2: 255}),
    "instr%": Builtin("n$$", strings.find, defaults={0: 1}),
    "chr$": Builtin("n", strings.character),
    "asc%": Builtin("$", strings.code),
    "ucase$": Builtin("$", strings.upper_case),
    "lcase$": Builtin("$", strings.lower_case),
    "band%": Builtin("nn", runtime.bit_and),
    "bor%": Builtin("nn", runtime.bit_or),
    "bxor%": Builtin("nn", runtime.bit_xor),
    "bnot%": Builtin("n", runtime.bit_not),
    "shl%": Builtin("nn", runtime.shift_left),
    "shr%": Builtin("nn", runtime.shift_right),
}


def suffix(routine: Routine) -> str:
    return {None: "", Scalar.F32: "", Scalar.STR: "$"}.get(routine.result, "%")


def spelling(routine: Routine) -> str:
    """The name that the manual uses."""
    return IRREGULAR.get(routine.name, routine.name + suffix(routine))


def spellings(routines: Mapping[str, Routine]) -> dict[str, Routine | str]:
    """Every spelling in lower case, with the API function or the builtin's name that it means."""
    found: dict[str, Routine | str] = {name.rstrip("%$"): name for name in BUILTINS}
    for name, routine in routines.items():
        for spelt in name + suffix(routine), spelling(routine):
            found[spelt] = found[spelt.rstrip("%!$")] = routine
    found |= {name: name for name in BUILTINS}
    return found | {"str": "str$", "int": routines["floor"], "poke": routines["outb"]}
