"""The bundled carts."""
