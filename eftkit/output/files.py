"""Atomic writing, for the formats and the commands. It lives a stage earlier, since a result writes files too."""

from eftkit.result.files import write_atomically

__all__ = ["write_atomically"]
