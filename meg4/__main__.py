"""`python -m meg4` is the `meg4` command."""

from meg4.cli import main

main()
