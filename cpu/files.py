"""Writing files whole or not at all, and the cache of what is slow to work out."""

import contextlib
import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import BinaryIO

import platformdirs


def draft_beside(path: Path) -> Path:
    return path.with_name(f".meg4-{os.urandom(6).hex()}.tmp")


def is_stream(path: Path) -> bool:
    """Whether it is a device or a pipe, such as /dev/stdout."""
    return path.exists() and not (path.is_file() or path.is_dir())


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` once it is complete, and vanishes otherwise.

    A device or a pipe is never replaced: it is sent the complete content.
    """
    if is_stream(path):
        with tempfile.TemporaryFile() as spool, path.open("wb") as stream:
            yield spool
            spool.seek(0)
            shutil.copyfileobj(spool, stream)
        return
    draft = draft_beside(path)
    try:
        with draft.open("x+b") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def write_whole(path: Path, data: bytes) -> None:
    with replacing(path) as file:
        file.write(data)


def cache_folder() -> Path:
    chosen = os.environ.get("MEG4_CACHE_DIR")
    return Path(chosen) if chosen else platformdirs.user_cache_path("meg4", appauthor=False)


def read_cache(name: str) -> bytes | None:
    """A cached file's content, unless it is missing or damaged."""
    try:
        stored = (cache_folder() / name).read_bytes()
    except OSError:
        return None
    return stored[32:] if hashlib.sha256(stored[32:]).digest() == stored[:32] else None


def write_cache(name: str, data: bytes) -> None:
    """Keep data for later runs. Where that is impossible, they work it out again."""
    with contextlib.suppress(OSError):
        cache_folder().mkdir(parents=True, exist_ok=True)
        write_whole(cache_folder() / name, hashlib.sha256(data).digest() + data)


def prune_cache(prefix: str, keep: int) -> None:
    """Remove all but the newest files of a kind."""
    with contextlib.suppress(OSError):
        paths = sorted(cache_folder().glob(f"{prefix}*"), key=lambda path: -path.stat().st_mtime)
        for path in paths[keep:]:
            path.unlink()


def cached(name: str, make: Callable[[], bytes]) -> bytes:
    """The result of `make`, which `name` must identify completely."""
    data = read_cache(name)
    if data is None:
        write_cache(name, data := make())
    return data
