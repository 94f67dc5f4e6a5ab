"""What the CPU holds, and the layout of the private memory that no cart can address."""

from mmio.memory import PRIVATE_AT, SPACE_END, Memory
from mmio.state import array

DEPTH_LIMIT = 1000
MOST_ARGUMENTS = 255
TRAP_COUNT = 0x40000
PROBE_SIZE = 0x10000

STACK_POINTER_AT = PRIVATE_AT
FRAME_POINTER_AT = PRIVATE_AT + 4
HEAP_END_AT = PRIVATE_AT + 8
DEPTH_AT = PRIVATE_AT + 12
# For the debugger, three words for each call under way: its site, its frame and its stack.
CALLS_AT = PRIVATE_AT + 16
VARIABLES_AT = CALLS_AT + 0x3FF0  # a language's own variables
VARIABLES_END = VARIABLES_AT + 0x10000  # Between two calls, nothing past here changes or matters.
TRAPS_AT = VARIABLES_END  # a byte for each statement: whether to ask the debugger there
PROBE_AT = TRAPS_AT + TRAP_COUNT  # the constants of an expression in the debugger
CONSTANTS_AT = PROBE_AT + PROBE_SIZE
FRAMES_AT = CONSTANTS_AT + 0x500000
FRAMES_END = SPACE_END


class CpuMemory(Memory):
    stack_pointer: memoryview = array("i4", 1, at=STACK_POINTER_AT)
    frame_pointer: memoryview = array("i4", 1, at=FRAME_POINTER_AT)
    heap_end: memoryview = array("i4", 1, at=HEAP_END_AT)
    call_depth: memoryview = array("i4", 1, at=DEPTH_AT)
    calls: memoryview = array("i4", 3 * (DEPTH_LIMIT + 1), at=CALLS_AT)
    traps: memoryview = array("u1", TRAP_COUNT, at=TRAPS_AT)

    def text_at(self, address: int, most: int = 255) -> bytes:
        """The zero-terminated bytes at an address in RAM or in private memory."""
        return bytes(self.space[address : address + most]).partition(b"\0")[0]
