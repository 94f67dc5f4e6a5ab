"""The API: the functions that a cart can call, whatever its language.

A function joins it by standing under `@api(group)` in one of the packages of DEVICES.
"""

import importlib
import pkgutil
from collections.abc import Callable
from functools import cache

from cpu.routines import F, Routine, routine_of

DEVICES = ("dsp", "gpu", "input", "maths", "system", "text")

_groups: dict[Routine, str] = {}


def api(group: str) -> Callable[[F], F]:
    """Offer a kernel or a host routine to carts, in this chapter of the reference."""

    def offer(function: F) -> F:
        _groups[routine_of(function)] = group
        return function

    return offer


@cache
def functions() -> dict[str, Routine]:
    for device in DEVICES:
        package = importlib.import_module(f"meg4.{device}")
        for module in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
            importlib.import_module(module.name)
    return {routine.name: routine for routine in _groups}


def group_of(routine: Routine) -> str:
    return _groups[routine]
