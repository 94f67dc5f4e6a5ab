"""Carts, and the files that hold them."""
