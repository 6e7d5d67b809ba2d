"""The errors and warnings that eftkit raises for bad input."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from attrs import evolve, frozen

_UNRELATED = 3  # slips, past which two names are not taken for one


@frozen
class Place:
    """Where a piece of input stands.

    Args:
        source: The file, or a name in angle brackets.
        line: Counted from one.
        text: What stands there.

    Examples:
        >>> print(InputError("k is unknown", Place("model.yaml", 3, "k S S S")))
        model.yaml:3: k is unknown
            k S S S
    """

    source: str
    line: int | None = None
    text: str = ""

    def quoting(self, text: str) -> Place:
        return evolve(self, text=text)

    def describe(self, cause: str) -> str:
        head = self.source if self.line is None else f"{self.source}:{self.line}"
        text = " ".join(self.text.split())
        if len(text) > 300:
            text = text[:300] + " ..."
        return f"{head}: {cause}" + (f"\n    {text}" if text else "")


class EftkitError(Exception):
    """Something that the user can put right. The command line prints it without a traceback.

    Examples:
        >>> try:
        ...     eftkit.match("E")["phiDD"]
        ... except eftkit.EftkitError as error:
        ...     print(error)
        the basis Warsaw has no operator 'phiDD'...
    """


class InputError(EftkitError, ValueError):
    """A model, theory, basis, point or Lagrangian is wrong.

    Args:
        cause: What is wrong. It is also an attribute.
        place: The `source`, the `line` and the `text` where it stands, if known. It is also an attribute.

    Examples:
        >>> try:
        ...     eftkit.load_model({"extends": "SM", "lagrangian": "k conj(phi[j]) phi[j]"})
        ... except eftkit.InputError as error:
        ...     print(error.place.text)
        k conj(phi[j]) phi[j]
    """

    def __init__(self, cause: str, place: Place | None = None) -> None:
        super().__init__(cause, place)
        self.cause = cause
        self.place = place

    def __str__(self) -> str:
        return self.place.describe(self.cause) if self.place else self.cause


class PluginError(EftkitError):
    """A plugin is missing, or two of them clash.

    Examples:
        >>> issubclass(eftkit.PluginError, eftkit.EftkitError)
        True
    """


class ConvergenceError(EftkitError):
    """An iteration would never end.

    Examples:
        >>> a = FieldBuilder("a", 1)
        >>> apply_rules(Op(a()), [(Op(a()), -Op(a()))])
        Traceback (most recent call last):
        eftkit.errors.ConvergenceError: ...
    """


class EftkitWarning(UserWarning):
    """The calculation goes on, but the user should look.

    Examples:
        >>> import warnings
        >>> with warnings.catch_warnings():
        ...     warnings.simplefilter("error", eftkit.EftkitWarning)
        ...     eftkit.match("E").evaluate({"ME": 2, "lambdaE": [0, 0, 1]})  # a mass typed in TeV
        Traceback (most recent call last):
        eftkit.errors.EftkitWarning: ...
    """


_held: ContextVar[list[str] | None] = ContextVar("held warnings", default=None)


def warn(message: str, stacklevel: int = 1) -> None:
    """Issue an `EftkitWarning`, unless this thread holds its warnings back.

    Args:
        message: The text.
        stacklevel: As for Python's own warnings.

    Examples:
        >>> from warnings import catch_warnings
        >>> with catch_warnings(record=True, action="always") as seen:
        ...     warn("the mass is small")
        >>> print(seen[0].message)
        the mass is small
    """
    if (held := _held.get()) is None:
        warnings.warn(message, EftkitWarning, stacklevel=stacklevel + 1)
    else:
        held.append(message)


@contextmanager
def held_warnings() -> Iterator[list[str]]:
    """Collects what `warn` is given in this thread. `warnings.catch_warnings` would silence the other threads too."""
    token = _held.set(held := list[str]())
    try:
        yield held
    finally:
        _held.reset(token)


def suggestion(name: str, known: Iterable[str]) -> str:
    """The ending "; did you mean 'x'?" for the known names that `name` may be a slip for, or nothing.

    A name that is merely alike is another thing: pi is not phi, nuR not uR, and a Majorana fermion no Dirac fermion.
    """
    typed = name.casefold().replace("fi", "phi")
    slips = {other: _slips(typed, other.casefold().replace("fi", "phi")) for other in known if other != name}
    fewest = min(slips.values(), default=_UNRELATED)
    nearest = [f"'{other}'" for other, count in slips.items() if count == fewest < _UNRELATED]
    return f"; did you mean {' or '.join(nearest)}?" if 0 < len(nearest) <= 3 else ""


def _slips(typed: str, meant: str) -> int:
    """How many slips of the fingers turn one into the other. To stop early counts as two."""
    if typed == meant:
        return 0
    if re.sub(r"\d", "", typed) == re.sub(
        r"\d", "", meant
    ):  # another member of a family, unless the number is left out
        return 1 if meant.rstrip("0123456789") == typed else _UNRELATED
    if meant in (typed[1:], typed[:-1]):  # a letter at either end changes the meaning, as in asymmetric and phit
        return 1 if typed in (meant + "s", meant + meant[-1:], meant[:1] + meant) and len(meant) > 1 else _UNRELATED
    cut_short = 2 if len(typed) > 3 and meant.startswith(typed) else _UNRELATED
    allowed = 1 if len(typed) < 8 else 2
    if abs(len(typed) - len(meant)) > allowed or len(typed) > 80 or (len(typed) < 4 and sorted(typed) != sorted(meant)):
        return cut_short
    rows = [list(range(len(meant) + 1))]
    for i, letter in enumerate(typed, 1):
        row = [i]
        for j, other in enumerate(meant, 1):
            is_swap = i > 1 and j > 1 and (typed[i - 2], letter) == (other, meant[j - 2])
            best = rows[-2][j - 2] + 1 if is_swap else i + j
            row.append(min(best, row[-1] + 1, rows[-1][j] + 1, rows[-1][j - 1] + (letter != other)))
        rows.append(row)
    return rows[-1][-1] if rows[-1][-1] <= allowed else cut_short
