"""What a running command gets: its arguments, and the work that the shared options stand for."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING

from eftkit import registry
from eftkit.cli import terminal
from eftkit.errors import InputError, Place

if TYPE_CHECKING:
    from eftkit.model.model import Model
    from eftkit.model.parameters import Parameter
    from eftkit.model.points import Point

_NOT_FILES = ("command", "format", "output", "parameters")


class Invocation(Namespace):
    """What the `run` of a command gets. Each argument is an attribute, as `argparse` names it.

    Examples:
        >>> Invocation(models=["Xi"], dim5=False, loops=0).load_model().name
        'Xi'
    """

    def load_model(self) -> Model:
        """The models of the command line, combined."""
        from eftkit.model.model import load_model
        from eftkit.pipeline.contributions import contributions_through

        if loops := getattr(self, "loops", 0):
            contributions_through(loops)  # refuses an order that cannot be matched
        return load_model(*self.models, dim5=getattr(self, "dim5", False), loops=loops)

    def load_point(self, parameters: Mapping[str, Parameter]) -> Point | None:
        """The point of `--at`, if there is one, checked against the parameters of a model or a result."""
        if getattr(self, "at", None) is None:
            return None
        from eftkit.model.points import load_point

        return load_point(self.at, parameters)

    def busy(self, description: str) -> AbstractContextManager[None]:
        """Shows a progress bar while the block runs, if that takes long and standard error is a terminal."""
        return terminal.busy(description)

    def write(self, text: str | bytes) -> None:
        """Write the command's result to the file of `-o`, or to standard output."""
        self.check_output()  # the file may have appeared during the work
        terminal.emit(text, getattr(self, "output", None))

    def check_output(self) -> None:
        """Refuse a file of `-o` that cannot be written or, without `--force`, that holds a user's work."""
        output = getattr(self, "output", None)
        terminal.check_writable(output)
        if hasattr(self, "output") and output in (None, "-") and sys.stdout and sys.stdout.isatty():
            found = registry.registered("format").get(getattr(self, "format", ""))
            if found and found[0].is_binary:
                raise InputError(f"a terminal cannot show the format {self.format}; name a file with -o")
        if output in (None, "-") or not os.path.isfile(output) or getattr(self, "force", False):
            return
        from eftkit.output.protection import plugin_suffix, users_work

        mend = "name another file, or pass --force"
        if any(os.path.isfile(path) and os.path.samefile(path, output) for path in self._named()):
            raise InputError(
                f"this file is an input of the command, so it cannot also be the output; {mend}", Place(output)
            )
        suffix = plugin_suffix(self.format) if isinstance(getattr(self, "format", None), str) else self._own_suffix()
        if work := users_work(output, suffix):
            raise InputError(f"this file holds {work}, so it is not overwritten; {mend}", Place(output))

    def _own_suffix(self) -> str | None:
        """A plugin's command without `--format` may write anything."""
        is_builtin = registry.registered("command")[self.command][1] == "eftkit"
        return None if is_builtin else os.path.splitext(self.output)[1].lower()

    def _named(self) -> Iterator[str]:
        """Every argument that may name a file to read."""
        for key, value in vars(self).items():
            for item in value if isinstance(value, list) else [value]:
                if key not in _NOT_FILES and isinstance(item, str | os.PathLike):
                    yield from (path := os.fspath(item), *path.split("+"))
