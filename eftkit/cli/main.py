"""Runs a command, and turns errors, warnings and interruptions into short messages."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

from eftkit.cli.arguments import build_parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = build_parser().parse_args(argv)
    try:
        from eftkit.cli.terminal import progress_bars, show_warning
        from eftkit.errors import EftkitError, EftkitWarning

        try:
            with warnings.catch_warnings(), progress_bars():
                warnings.simplefilter("default", EftkitWarning)
                warnings.showwarning = show_warning
                return int(import_module(f"eftkit.cli.{arguments.command}").run(arguments) or 0)
        except EftkitError as error:
            print(f"error: {error}", file=sys.stderr)
            return 1
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
        return 141
