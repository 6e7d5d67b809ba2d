"""What the commands write: results, warnings and progress bars."""

from __future__ import annotations

import io
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from eftkit import progress
from eftkit.errors import EftkitError
from eftkit.output.files import write_atomically

_PATIENCE = 1.0  # seconds of work before a bar appears


def emit(text: str, path: str | None = None) -> None:
    """Write a result to a file, or to standard output, as UTF-8."""
    if path not in (None, "-"):
        write_atomically(str(path), text)
        return
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise EftkitError(f"cannot write to standard output: {error.strerror}") from None


def show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    print(f"warning: {message}", file=sys.stderr)


@contextmanager
def progress_bars() -> Iterator[None]:
    """Show long tasks on standard error, if that is a terminal."""
    started = time.monotonic()
    display: Any = None
    tasks: dict[str, Any] = {}

    def report(description: str, done: int, left: int | None) -> None:
        nonlocal display
        if left is None:
            if description in tasks:
                display.remove_task(tasks.pop(description))
                if not tasks:
                    display.stop()
        elif time.monotonic() - started > _PATIENCE:
            if not tasks:
                from rich.console import Console
                from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

                columns = "{task.description}", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
                display = Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
                display.start()
            if description not in tasks:
                tasks[description] = display.add_task(description)
            display.update(tasks[description], completed=done, total=done + left)

    token = progress.listener.set(report if sys.stderr.isatty() else None)
    try:
        yield
    finally:
        progress.listener.reset(token)
        if tasks:
            display.stop()
