"""Runs a command, and turns errors, warnings and interruptions into short messages."""

from __future__ import annotations

import atexit
import gc
import os
import sys
import time
import warnings
from argparse import ArgumentParser
from collections.abc import Sequence
from typing import Any

from eftkit.cli.arguments import build_parser
from eftkit.cli.command import Command
from eftkit.cli.commands import COMMANDS


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:  # a whole process: the algebra makes few cycles, and the search for them at exit frees nothing
        gc.set_threshold(50_000, 20, 100)
        atexit.register(gc.freeze)
    try:
        with warnings.catch_warnings():  # the command owns its process
            warnings.showwarning = _show_warning
            return _run(list(sys.argv[1:] if argv is None else argv))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
        return 141
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return 130


def _run(words: list[str]) -> int:
    try:
        commands = {command.name: command for command in COMMANDS}
        if words in (["--help"], ["-h"]):
            _parse(_parser_for_help(), words)  # which exits
        if not words or words[0] not in (*commands, "--version"):  # the core's are parsed before any plugin is loaded
            commands = _all_commands(words)
        parsed = _parse(build_parser(commands.values()), words)
        return _invoke(commands[parsed["command"]], parsed)
    except MemoryError:
        _tell("error: out of memory; try a lower --dim or fewer fields")
    except Exception as error:
        from eftkit.errors import EftkitError

        if not isinstance(error, EftkitError):
            raise
        _tell(f"error: {error}")
    return 1


def _invoke(command: Command, parsed: dict[str, Any]) -> int:
    from eftkit.cli.invocation import Invocation
    from eftkit.cli.terminal import progress_bars
    from eftkit.errors import EftkitWarning

    warnings.simplefilter("default", EftkitWarning)
    arguments = Invocation(**parsed)
    arguments.check_output()
    with progress_bars():
        return int(command.run(arguments) or 0)


def _all_commands(words: list[str]) -> dict[str, Command]:
    from eftkit import registry

    commands = {name: command for name, (command, _) in registry.registered("command").items()}
    if words and words[0] not in commands and (provider := registry.provider("command", words[0])):
        raise registry.missing_plugin(provider, f"the command '{words[0]}'")
    own = [command.name for command in COMMANDS]
    return {name: commands[name] for name in (*own, *sorted(commands.keys() - set(own)))}


def _parser_for_help() -> ArgumentParser:
    """The list of commands is remembered only if no plugin gave a warning, so that each help repeats those."""
    from eftkit.cli import help_cache

    began, is_usable = time.time(), help_cache.is_usable()
    if is_usable and (summaries := help_cache.recall()):
        return build_parser(Command(name, summary, lambda arguments: None) for name, summary in summaries.items())
    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            parser = build_parser(commands := _all_commands([]).values())
    finally:
        for warning in caught:
            warnings.warn_explicit(warning.message, warning.category, warning.filename, warning.lineno)
    if is_usable and not caught:
        help_cache.remember({command.name: command.summary for command in commands}, began)
    return parser


def _parse(parser: ArgumentParser, words: list[str]) -> dict[str, Any]:
    try:
        return vars(parser.parse_args(words))
    finally:
        if sys.stdout is not None:
            sys.stdout.flush()  # the help


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    _tell(f"warning: {message}")


def _tell(message: str) -> None:
    """Write to standard error, if it is open. `print` would fall back on standard output."""
    if sys.stderr is not None:
        print(message, file=sys.stderr)
