"""The ring of typed keys. A key is its 1 to 4 UTF-8 bytes, read as a little-endian number."""

from mmio import registers as reg
from mmio.memory import Memory

SLOTS = 16


def key_code(text: str) -> int:
    """The key for a character, or for a name such as `Left`."""
    return int.from_bytes(text.encode(), "little")


def key_bytes(key: int) -> bytes:
    return (key & 0xFFFFFFFF).to_bytes(4, "little").partition(b"\0")[0]


def has_key(m: Memory) -> bool:
    return m.ram[reg.QUEUE_HEAD] % SLOTS != m.ram[reg.QUEUE_TAIL] % SLOTS


def push_key(m: Memory, key: int) -> None:
    """Queue a key, or drop it if the ring is full."""
    head = m.ram[reg.QUEUE_HEAD] % SLOTS
    if (head + 1) % SLOTS != m.ram[reg.QUEUE_TAIL] % SLOTS:
        m.ram32[reg.QUEUE // 4 + head] = key
        m.ram[reg.QUEUE_HEAD] = (head + 1) % SLOTS


def pop_key(m: Memory) -> int:
    """Take the oldest key; 0 if there is none."""
    if not has_key(m):
        return 0
    tail = m.ram[reg.QUEUE_TAIL] % SLOTS
    m.ram[reg.QUEUE_TAIL] = (tail + 1) % SLOTS
    return m.ram32[reg.QUEUE // 4 + tail]
