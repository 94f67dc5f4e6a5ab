"""An animated GIF of any length, made in constant memory.

During play, pictures are only spooled to a nameless file, which is quick. They are encoded at the
end, one at a time, each as the rectangle that changed.
"""

import struct
import zlib
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import GifImagePlugin, Image

from meg4.clock import FRAME_RATE
from meg4.gpu.picture import Picture
from meg4.host import streams

FRAMES_A_PICTURE = 2  # Browsers slow down a GIF of 60 pictures a second.
LONGEST_STILL = 600 * FRAME_RATE  # frames; the format's delay is 16 bits of 1/100 s
SHORTEST_DELAY = 2
CLEAR = 255  # the index of a pixel that stays as it was
_HEADER = struct.Struct("<QHHI")

Colours = NDArray[np.uint32]  # rows of 0xBBGGRR


class _Still(NamedTuple):
    start: int  # the frame
    colours: Colours


class Animation:
    def __init__(self, spool: BinaryIO) -> None:
        self._spool = spool
        self._frames = self._count = 0
        self._size = 0, 0
        self._latest: _Still | None = None

    def add(self, picture: Picture) -> None:
        """Take the picture of the next frame."""
        self._frames += 1
        if self._frames % FRAMES_A_PICTURE == 0:
            self._keep(self._frames - FRAMES_A_PICTURE, picture)

    def _keep(self, start: int, picture: Picture) -> None:
        still = _Still(start, picture.view(np.uint32)[..., 0] & np.uint32(0xFFFFFF))
        latest = self._latest
        if (
            latest is None
            or start - latest.start >= LONGEST_STILL
            or not np.array_equal(still.colours, latest.colours)
        ):
            data = zlib.compress(still.colours.tobytes(), 1)
            self._spool.write(_HEADER.pack(start, *still.colours.shape, len(data)) + data)
            self._size = max(self._size, (picture.shape[1], picture.shape[0]))
            self._latest, self._count = still, self._count + 1

    def _stills(self) -> Iterator[_Still]:
        """A run that used high resolution has its other pictures doubled."""
        self._spool.seek(0)
        while header := self._spool.read(_HEADER.size):
            start, height, width, length = _HEADER.unpack(header)
            colours = np.frombuffer(zlib.decompress(self._spool.read(length)), np.uint32)
            zoom = self._size[0] // width
            yield _Still(start, colours.reshape(height, width).repeat(zoom, 0).repeat(zoom, 1))

    def write(self, file: BinaryIO, last: Picture) -> None:
        self._keep(self._frames - self._frames % FRAMES_A_PICTURE, last)
        header, _ = GifImagePlugin.getheader(Image.new("P", self._size), info={"loop": 0})
        file.writelines(header)
        stills = iter(streams.progress_bar(self._stills(), "meg4: writing the GIF", self._count))
        before, still = None, next(stills, None)
        while still:
            after = next(stills, None)
            end = after.start if after else self._frames
            delay = end * 100 // FRAME_RATE - still.start * 100 // FRAME_RATE
            file.writelines(_encoded(still.colours, before, max(delay, SHORTEST_DELAY)))
            before, still = still.colours, after
        file.write(b";")


def _encoded(colours: Colours, before: Colours | None, delay: int) -> list[bytes]:
    changed = np.ones(colours.shape, bool) if before is None else colours != before
    changed[0, 0] |= not changed.any()
    rows, columns = np.flatnonzero(changed.any(axis=1)), np.flatnonzero(changed.any(axis=0))
    area = np.s_[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
    indices = np.full(colours[area].shape, CLEAR, np.uint8)
    palette, indices[changed[area]] = _indexed(colours[changed])
    image = Image.fromarray(indices)
    image.putpalette(palette.ljust(768, b"\0"))
    clear = {} if changed[area].all() else {"transparency": CLEAR}
    corner = int(columns[0]), int(rows[0])
    return GifImagePlugin.getdata(
        image, corner, duration=delay * 10, disposal=1, include_color_table=True, **clear
    )


def _indexed(pixels: Colours) -> tuple[bytes, NDArray[np.uint8]]:
    """A palette and indices below CLEAR. They are exact unless there are more colours than that."""
    used, indices = np.unique(pixels, return_inverse=True)
    if len(used) <= CLEAR:
        return used.view(np.uint8).reshape(-1, 4)[:, :3].tobytes(), indices.astype(np.uint8)
    row = Image.frombytes("RGB", (len(pixels), 1), pixels.tobytes(), "raw", "RGBX")
    reduced = row.quantize(CLEAR, Image.Quantize.MAXCOVERAGE)
    return bytes(reduced.getpalette() or ()), np.asarray(reduced)[0]
