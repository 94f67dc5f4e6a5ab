"""meg4, a fantasy console. `meg4.Console` runs a cart from Python."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from cpu.diagnostics import CartError, CompileError, RunError
    from meg4.cart.model import Cart
    from meg4.console import Console

__all__ = ["Cart", "CartError", "CompileError", "Console", "RunError"]
__version__ = "0.1.0"
_HOMES = {"Cart": "meg4.cart.model", "Console": "meg4.console"}


def __getattr__(name: str) -> object:
    """Import on first use, so that `meg4 --help` does not wait for numpy."""
    if name not in __all__:
        raise AttributeError(f"module 'meg4' has no attribute '{name}'")
    return getattr(importlib.import_module(_HOMES.get(name, "cpu.diagnostics")), name)
