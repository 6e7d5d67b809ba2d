"""The heads of factors: what the canonical form needs to know about a tensor."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import permutations
from typing import Any, TypeAlias

from attrs import frozen

Symmetry: TypeAlias = tuple[tuple[tuple[int, ...], int], ...]
"""Disjoint blocks of index positions, each with its sign under an exchange: +1 or -1."""


@frozen(eq=False, repr=False)
class Symbol:
    """The head of a tensor. `symbol` makes one object for equal arguments, so that terms hash by identity.

    Attributes:
        name: The name of the tensor.
        is_field: Whether derivatives act on it.
        weight: Twice the dimension in the expansion; of a constant, nonzero only for a light mass.
        odd: Whether it anticommutes.
        symmetry: That of its indices.
        key: Sorts constants before fields, the same way in every run.

    Examples:
        >>> head = FieldBuilder("psi", 1.5, fermion).symbol
        >>> head.name, head.weight, head.odd
        ('psi', 3, True)
    """

    name: str
    is_field: bool
    weight: int
    odd: bool
    symmetry: Symmetry
    key: str

    def __repr__(self) -> str:
        return self.name

    def __reduce__(self) -> tuple[Any, ...]:
        return _interned, (self.name, self.is_field, self.weight, self.odd, self.symmetry)


_SYMBOLS: dict[tuple[Any, ...], Symbol] = {}  # unlike a cache, it gives two threads that race the same object


def _interned(name: str, is_field: bool, weight: int, odd: bool, symmetry: Symmetry) -> Symbol:
    if (content := (name, is_field, weight, odd, symmetry)) not in _SYMBOLS:
        _SYMBOLS.setdefault(content, Symbol(*content, f"{is_field:d}{name}\0{weight}{odd:d}{symmetry}"))
    return _SYMBOLS[content]


def symbol(name: str, is_field: bool = False, weight: int = 0, odd: bool = False, symmetry: Symmetry = ()) -> Symbol:
    return _interned(name, is_field, weight, odd, symmetry)


def permutation_sign(order: Sequence[int]) -> int:
    """The sign of the permutation that sorts `order`.

    Args:
        order: Different numbers.

    Examples:
        >>> permutation_sign([1, 0, 2])
        -1
    """
    inversions = sum(a > b for position, a in enumerate(order) for b in order[position + 1 :])
    return -1 if inversions % 2 else 1


@cache
def arrangements(symmetry: Symmetry, derivatives: int, size: int) -> tuple[tuple[tuple[int, ...], int], ...]:
    """Each reordering of a factor's `size` indices that its symmetry allows, with the sign that it costs."""
    found = [(tuple(range(size)), 1)]
    for block, exchange in symmetry:
        extended = []
        for order, sign in found:
            for image in permutations(block):
                moved = list(order)
                for old, new in zip(block, image, strict=True):
                    moved[old + derivatives] = order[new + derivatives]
                extended.append((tuple(moved), sign * (permutation_sign(image) if exchange < 0 else 1)))
        found = extended
    return tuple(found)


Exponent: TypeAlias = int | Fraction
Factor: TypeAlias = tuple[Symbol, int, tuple[int, ...], Exponent]
"""(symbol, number of derivatives, indices, exponent). Derivative indices come first, the outermost leading.
Negative indices are free; the others are summed, however often they occur."""
Factors: TypeAlias = tuple[Factor, ...]

KDELTA = symbol("kdelta", symmetry=(((0, 1), 1),))
