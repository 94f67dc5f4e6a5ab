"""The text console: printing, the line editor, format strings and conversions."""
