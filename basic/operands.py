"""What an expression gives while it is being compiled."""

from dataclasses import dataclass

from basic.syntax import Number
from cpu.ir import Value


@dataclass
class Text:
    """A string, by its address in user RAM or in private memory."""

    address: Value
    literal: bytes | None = None  # its content, if that is known at compile time
    fixed: bool = False  # nothing else in this statement can change it


Operand = Value | Text | Number
