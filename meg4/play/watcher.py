"""`--watch`: noticing that a file of the cart was saved.

It looks at the files by name ten times a second. Unlike the system's notifications, that follows
links, editors that save by renaming, folders that are replaced, and shared drives.
"""

import time
from pathlib import Path

from meg4.cart import demos
from meg4.cart.model import project_files

PERIOD = 0.1  # seconds


class Watcher:
    def __init__(self, cart: Path) -> None:
        """Make it before reading the cart, so that no save is missed."""
        self._path = demos.resolve(cart)
        self._read = self._seen = self._look()
        self._looked = time.monotonic()
        self._saved = False

    @property
    def has_files(self) -> bool:
        return bool(self._read) or self._path.is_dir()

    def _look(self) -> list[tuple[object, ...]]:
        try:
            paths = project_files(self._path) if self._path.is_dir() else [self._path]
            states = [(path, path.stat()) for path in paths]
        except OSError:
            return []
        return [(path, s.st_ino, s.st_size, s.st_mtime_ns, s.st_ctime_ns) for path, s in states]

    def saved(self) -> bool:
        """Whether the files have changed and then stood still, so that the save is complete."""
        if not self._saved and time.monotonic() >= self._looked + PERIOD:
            before, self._seen, self._looked = self._seen, self._look(), time.monotonic()
            self._saved = bool(before) and before == self._seen != self._read
        return self._saved

    def wait(self) -> None:
        while not self.saved():
            time.sleep(PERIOD)
