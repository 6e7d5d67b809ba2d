"""What the commands write: results, warnings and progress bars."""

from __future__ import annotations

import io
import os
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from eftkit import progress
from eftkit.errors import EftkitError, InputError, Place
from eftkit.output.files import write_atomically

_PATIENCE = 1.0  # seconds of work before a bar appears


def check_writable(path: str | None) -> None:
    """Report a wrong output path before the work."""
    if path is None or path == "-":
        return
    cause = ""
    try:
        target = Path(path).resolve()
        if not path or path.endswith(os.sep) or target.is_dir():
            cause = "it names a folder"
        elif os.path.exists(path) and not os.access(path, os.W_OK):
            cause = "it is read-only"
        elif os.path.isfile(path) or not os.path.exists(path):
            draft = target.with_name(f".{os.urandom(6).hex()}.tmp")
            draft.touch(exist_ok=False)
            draft.unlink()
    except FileNotFoundError:
        cause = "its folder does not exist"
    except (OSError, RuntimeError) as error:  # the second for a loop of links
        cause = getattr(error, "strerror", None) or str(error)
    if cause:
        raise InputError(f"cannot write the file: {cause}", Place(path))


def table(rows: Sequence[Sequence[str]]) -> str:
    """Rows as lines, with their columns aligned."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows)


def emit(text: str, path: str | None = None) -> None:
    """Write a result to a file, or to standard output, as UTF-8."""
    if path not in (None, "-"):
        write_atomically(str(path), text)
        return
    if sys.stdout is None:
        raise EftkitError("cannot write to standard output: it is closed")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
        raise EftkitError(f"cannot write to standard output: {error.strerror}") from None


def show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    tell(f"warning: {message}")


def tell(message: str) -> None:
    """Write to standard error, if it is open. `print` would fall back on standard output."""
    if sys.stderr is not None:
        print(message, file=sys.stderr)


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

    token = progress.listener.set(report if sys.stderr is not None and sys.stderr.isatty() else None)
    try:
        yield
    finally:
        progress.listener.reset(token)
        if tasks:
            display.stop()
