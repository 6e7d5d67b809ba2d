"""Remembers the list of commands for `eftkit --help`, since finding the plugins takes as long as all the rest of it.

Only the help reads the list. It holds while the import path, the entry points on it and every loaded module are
unchanged. A list that cannot be read or written is made anew each time.
"""

from __future__ import annotations

import json
import os
import sys
import time
import zlib
from collections.abc import Iterator, Mapping
from contextlib import suppress

_SETTLED = 3  # seconds; file times can be this coarse, so a younger file may change again and look the same


def is_usable() -> bool:
    """A process that has begun to find plugins may have some that no file tells of."""
    return sys.modules.keys().isdisjoint({"eftkit.registry", "importlib_metadata"})


def recall() -> dict[str, str] | None:
    """The summary of each command by its name, unless something has changed since `remember`."""
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError), open(_file(), "rb") as file:
        known = json.load(file)
        if known["path"] == _import_path() and all(_stamp(path) == old for path, old in known["stamps"].items()):
            return {name: str(summary) for name, summary in known["summaries"].items()}
    return None


def remember(summaries: Mapping[str, str], began: float) -> None:
    """Keep the summaries, for which the search began at the time `began`."""
    with suppress(OSError):
        os.makedirs(os.path.dirname(_file()), exist_ok=True)
        stamps = {path: _stamp(path) for path in _watched()}
        if not any(began - _SETTLED < stamp[0] < time.time() + _SETTLED for stamp in stamps.values() if stamp):
            with open(_file(), "w", encoding="ascii") as file:  # half of it is no JSON, and so is never believed
                file.write(json.dumps({"path": _import_path(), "stamps": stamps, "summaries": summaries}))


def _file() -> str:
    """One for each Python environment."""
    home = os.environ.get("XDG_CACHE_HOME", "")
    home = home if os.path.isabs(home) else os.path.expanduser("~/.cache")
    if not os.path.isabs(home):
        raise OSError("this user has no home")
    return os.path.join(home, "eftkit", f"commands-{zlib.crc32(os.fsencode(sys.prefix)):08x}.json")


def _import_path() -> list[str]:
    return [sys.executable, *map(os.path.abspath, sys.path)]


def _watched() -> Iterator[str]:
    """A folder's own time tells of the distributions that come and go."""
    for folder in _import_path():
        yield folder
        with suppress(OSError):
            infos = (name for name in os.listdir(folder) if name.lower().endswith((".dist-info", ".egg-info")))
            yield from (os.path.join(folder, info, "entry_points.txt") for info in infos)
    for module in list(sys.modules.values()):
        if isinstance(path := getattr(module, "__dict__", {}).get("__file__"), str):
            yield path


def _stamp(path: str) -> list[float] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return [status.st_mtime, status.st_ctime, status.st_size]
