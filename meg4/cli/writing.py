"""The commands that write carts: pack, unpack and new."""

import os
import shutil
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from cpu.diagnostics import RunError
from cpu.files import draft_beside, write_whole
from meg4.cart.model import BadFile, Cart, project_files, unreadable
from meg4.host import streams
from meg4.ports import Ports

LABEL_FRAMES, LABEL_SECONDS = 60, 3.0


def _refuse_to_overwrite(path: Path, force: bool) -> None:
    if not force and os.path.lexists(path) and not (path.is_dir() and not any(path.iterdir())):
        raise unreadable(path, "this is already there.", "Give --force to overwrite it.")


def _screen(cart: Cart) -> NDArray[np.uint8]:
    """The picture after a second of play, which saves nothing and sends nothing."""
    from meg4.console import Console

    with Console(cart, ports=Ports(progress=streams.compiling)) as console:
        deadline = time.perf_counter() + LABEL_SECONDS
        try:
            while console.frame < LABEL_FRAMES and time.perf_counter() < deadline:
                console.advance(deadline)
        except RunError as error:
            streams.notice(str(error).replace(": error: ", ": warning: ", 1))
        return console.screen()


def _warn_of_renumbering(cart: Cart, out: Path) -> None:
    from meg4.cart.sounds import renumbering

    if changes := ", ".join(f"{old} becomes {new}" for old, new in renumbering(cart).items()):
        advice = "A program that POKEs these numbers must follow. A floppy keeps them."
        cart.warn(out, f"a project renumbers its waveforms: {changes}. {advice}")
        streams.notice(cart.warnings[-1])


def unpack(cart: Cart, folder: Path, force: bool) -> None:
    from meg4.cart.project import files_of

    write_project(dict(files_of(cart)), folder, force)
    _warn_of_renumbering(cart, folder)


def pack(cart: Cart, out: Path, force: bool) -> None:
    from meg4.cart.floppy import write_floppy
    from meg4.cart.project import write_archive
    from meg4.languages import compile_source

    if out.suffix.lower() not in (".png", ".zip"):
        raise unreadable(out, "the name must end in .png for a floppy, or .zip for an archive.")
    _refuse_to_overwrite(out, force)
    try:
        if out.suffix.lower() == ".png":
            write_whole(out, write_floppy(cart, _screen(cart), out.stem))
        else:
            compile_source(cart.source)
            write_whole(out, write_archive(cart))
            _warn_of_renumbering(cart, out)
    except (BadFile, OSError) as cause:
        raise unreadable(out, f"cannot write it: {getattr(cause, 'strerror', cause)}.") from None


def write_project(files: dict[str, bytes], folder: Path, force: bool) -> None:
    """A new folder appears whole. In an old one, only the files of a project are replaced."""
    _refuse_to_overwrite(folder, force)
    try:
        if folder.is_dir():
            for name, content in files.items():
                write_whole(folder / name, content)
            written = [folder / name for name in files]
            for old in project_files(folder):
                if not any(map(old.samefile, written)):
                    old.unlink()
            return
        draft = draft_beside(folder)
        draft.mkdir(parents=True)
        try:
            for name, content in files.items():
                write_whole(draft / name, content)
            draft.rename(folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    except OSError as error:
        raise unreadable(folder, f"cannot write it: {error.strerror}.") from None
