"""The scripts that make the pictures, maps and sounds of the bundled carts.

Each is named after its cart. From the top of the repository, `python -m art.nova` rewrites the
assets in carts/nova/.
"""
