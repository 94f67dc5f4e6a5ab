"""One function for each command. Each imports only what it needs."""

from argparse import Namespace

from cpu.diagnostics import printable
from meg4.cart import demos as bundle
from meg4.cart.model import Cart, project_files
from meg4.host import streams


def _load(options: Namespace) -> Cart:
    cart = Cart.load(options.cart, options.encoding)
    for warning in cart.warnings:
        streams.notice(warning)
    return cart


def run(options: Namespace) -> int:
    from meg4.play import play

    return play(options)


debug = run


def check(options: Namespace) -> int:
    from meg4.languages import compile_source

    source = _load(options).source
    for found in compile_source(source, options.strict).warnings:
        streams.notice(found.render(source))
    return 0


def pack(options: Namespace) -> int:
    from meg4.cli import writing

    writing.pack(_load(options), options.out, options.force)
    return 0


def unpack(options: Namespace) -> int:
    from meg4.cli import writing

    writing.unpack(_load(options), options.folder, options.force)
    return 0


def new(options: Namespace) -> int:
    import shlex

    from meg4.cli.writing import write_project

    files = {
        path.name: path.read_bytes() for path in project_files(bundle.FOLDER / bundle.TEMPLATE)
    }
    write_project(files, options.folder, options.force)
    folder = printable(shlex.quote(str(options.folder)))
    print(f"Made {folder}. Edit its program.bas while this runs:\n\n    meg4 run {folder} --watch")
    return 0


def demos(options: Namespace) -> int:
    for name, path in bundle.bundled().items():
        print(f"{name:12}{bundle.description(path)}")
    print("\nPlay one with `meg4 run NAME`. `meg4 unpack NAME FOLDER` gives you a copy to change.")
    return 0
