"""What the two engines have in common."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from cpu.diagnostics import Span
from cpu.ir import Procedure
from cpu.kernels import Kernels
from cpu.routines import Host
from cpu.state import CpuMemory


class Position(NamedTuple):
    procedure: str
    span: Span


@dataclass(frozen=True)
class Surroundings:
    """What running code can reach."""

    machine: CpuMemory
    kernels: Kernels
    host: Host
    poll: Callable[[], None]  # called when the count of steps reaches the limit


class Engine(Protocol):
    def call(self, procedure: Procedure) -> int | float | None:
        """Run a linked procedure that takes no arguments, counting steps from 0."""

    @property
    def steps(self) -> int:
        """The count of steps, during a call of the host."""

    def limit_steps(self, limit: int) -> None:
        """Say at which count to poll. Another thread may do so."""

    def trail(self, error: BaseException) -> list[Position]:
        """The calls that an exception from `call` came through, the innermost first."""
