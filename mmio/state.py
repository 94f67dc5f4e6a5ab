"""One block of bytes with named, typed arrays laid over it.

All that a running console holds lives in such a block. Compiled code reaches it through one
pointer, and saving a moment in time is copying bytes.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

ALIGNMENT = 64  # a cache line, and the widest vector register


@dataclass(frozen=True)
class Field:
    dtype: np.dtype[Any]
    length: int
    offset: int | None

    @property
    def size(self) -> int:
        return self.dtype.itemsize * self.length


def array(dtype: str, length: int, at: int | None = None) -> Any:
    """Declare a flat array in a State class. `at` lays it over the block at that byte."""
    return Field(np.dtype(dtype), length, at)


class State:
    """The base of the classes that declare arrays. A machine inherits one class per device.

    Integer arrays are memoryviews, which give Python's own integers: they neither wrap nor
    overflow where compiled code would not. Float arrays are numpy's, which keep their 32 bits.
    """

    def __init__(self) -> None:
        record = self.record()
        spare = np.zeros(record.itemsize + ALIGNMENT, np.uint8)
        self.block = spare[-spare.ctypes.data % ALIGNMENT :][: record.itemsize]
        for name, (dtype, offset, *_) in (record.fields or {}).items():
            view = self.block[offset : offset + dtype.itemsize].view(dtype.base)
            setattr(self, name, view if dtype.base.kind == "f" else view.data)

    @classmethod
    @cache
    def record(cls) -> np.dtype[np.void]:
        """The layout of the block: the arrays of each base class in turn."""
        layout, end = {}, 0
        for base in (*cls.__mro__[1:], cls):
            for name, field in vars(base).items():
                if isinstance(field, Field):
                    offset = end if field.offset is None else field.offset
                    layout[name] = ((field.dtype, field.length), offset)
                    end = max(end, -(-(offset + field.size) // ALIGNMENT) * ALIGNMENT)
        formats, offsets = zip(*layout.values(), strict=True)
        return np.dtype(
            {"names": list(layout), "formats": formats, "offsets": offsets, "itemsize": end}
        )
