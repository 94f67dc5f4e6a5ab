"""The bundled carts."""

import re
from importlib import resources
from pathlib import Path

FOLDER = Path(str(resources.files("carts")))
TEMPLATE = "starter"  # what `meg4 new` copies


def bundled() -> dict[str, Path]:
    paths = [
        *FOLDER.glob("*.bas"),
        *FOLDER.glob("*.c"),
        *(p.parent for p in FOLDER.glob("*/program.*")),
    ]
    return {path.stem: path for path in sorted(paths)}


def resolve(path: Path) -> Path:
    """A file of the player's comes before a demo of the same name."""
    return path if path.exists() else bundled().get(str(path), path)


def description(path: Path) -> str:
    """The cart's first comment, which reads "Name: what it is"."""
    source = next(path.glob("program.*")) if path.is_dir() else path
    return re.sub(r"^[^:]*: ", "", source.read_text("utf-8").split("\n")[1])
