"""The `eftkit` command. Results go to standard output, and everything else to standard error."""

from eftkit.cli.main import main

__all__ = ["main"]
