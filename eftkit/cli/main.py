"""Runs a command, and turns errors, warnings and interruptions into short messages."""

from __future__ import annotations

import os
import sys
import warnings
from argparse import Namespace
from collections.abc import Sequence
from importlib import import_module

from eftkit.cli.arguments import build_parser

_INPUTS = ("at", "basis", "theory")  # the options that may name a file to read


def main(argv: Sequence[str] | None = None) -> int:
    try:
        try:
            arguments = build_parser().parse_args(argv)
        finally:
            if sys.stdout is not None:
                sys.stdout.flush()  # the help
        return _run(arguments)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
        return 141
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return 130


def _run(arguments: Namespace) -> int:
    from eftkit.cli import terminal
    from eftkit.errors import EftkitError, EftkitWarning, InputError, Place

    try:
        output = getattr(arguments, "output", None)
        terminal.check_writable(output)
        inputs = [*getattr(arguments, "models", ()), *(getattr(arguments, key, None) for key in _INPUTS)]
        if output and os.path.isfile(output) and any(_is_same_file(path, output) for path in inputs if path):
            raise InputError("this file is an input of the command, so it cannot also be the output", Place(output))
        with warnings.catch_warnings(), terminal.progress_bars():
            warnings.simplefilter("default", EftkitWarning)
            warnings.showwarning = terminal.show_warning
            return int(import_module(f"eftkit.cli.{arguments.command}").run(arguments) or 0)
    except EftkitError as error:
        terminal.tell(f"error: {error}")
        return 1
    except MemoryError:
        terminal.tell("error: out of memory; try a lower --dim or fewer fields")
        return 1


def _is_same_file(path: str, other: str) -> bool:
    return os.path.exists(path) and os.path.samefile(path, other)
