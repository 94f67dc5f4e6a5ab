"""One function for each command. Each imports only what it needs."""

from argparse import Namespace

from meg4.cart.model import Cart
from meg4.host import streams


def run(options: Namespace) -> int:
    from meg4.play import play

    return play(options)


debug = run


def check(options: Namespace) -> int:
    from meg4.languages import compile_source

    cart = Cart.load(options.cart, options.encoding)
    for warning in cart.warnings:
        streams.notice(warning)
    for found in compile_source(cart.source, options.strict).warnings:
        streams.notice(found.render(cart.source))
    return 0
