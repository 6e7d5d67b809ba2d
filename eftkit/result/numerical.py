"""The coefficients at a point, in their redundant and their non-redundant form."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import product
from typing import Any, TypeAlias

import numpy as np
from attrs import frozen
from flint import fmpq_mat

from eftkit.algebra.linear import Echelon
from eftkit.algebra.numbers import as_fraction, rational
from eftkit.algebra.terms import accumulate
from eftkit.errors import InputError
from eftkit.model.points import Array
from eftkit.reduction.listing import OperatorInfo, Projector

Entry: TypeAlias = tuple[int, ...]


@cache
def independent_entries(
    shape: tuple[int, ...], symmetry: Projector, conjugation: tuple[int, ...] | None
) -> list[tuple[Entry, list[tuple[Entry, float]], bool]]:
    """The first independent flavour components of an operator, counted from zero.

    Each comes with the redundant entries that add up to its coefficient, weighted, and with whether that is real.
    Of two components that are each other's conjugates only the first is listed.
    """
    found = []
    seen: set[Entry] = set()
    for first in product(*map(range, shape)):
        if first in seen:
            continue
        orbit = [first]
        for entry in orbit:
            images = dict.fromkeys(tuple(entry[position] for position in order) for order, _ in symmetry)
            orbit += [image for image in images if image not in orbit]
        orbit.sort()
        mirror = (
            [tuple(entry[position] for position in conjugation) for entry in orbit] if conjugation is not None else []
        )
        seen.update(orbit, mirror)
        span, keys, rows = Echelon(), [], []
        for entry in orbit:
            image: dict[Entry, Any] = {}
            for order, weight in symmetry:
                accumulate(image, tuple(entry[position] for position in order), rational(weight))
            if span.add(image):
                keys.append(entry)
                rows.append([image.get(other, 0) for other in orbit])
        if keys:
            matrix = fmpq_mat(rows)
            for key, weights in zip(keys, ((matrix * matrix.transpose()).inv() * matrix).tolist(), strict=True):
                shares = [(entry, float(as_fraction(x))) for entry, x in zip(orbit, weights, strict=True) if x]
                is_real = len(keys) == 1 and first in mirror and all(x > 0 for _, x in shares)
                found.append((key, shares, is_real))
    return sorted(found)


@frozen(eq=False, repr=False)
class Numbers(Mapping[str, Any]):
    """The coefficients at a point by operator name, in powers of GeV and in the redundant form.

    Flavour axes are NumPy's, counted from zero, and come after the axes of a scan. An operator of the basis that the
    result lacks gives zeros.
    """

    scale: Any
    _arrays: Mapping[str, Array]
    _describe: Callable[[str], OperatorInfo]
    _scan_shape: tuple[int, ...]
    _may_be_antihermitian: bool = False

    def __getitem__(self, name: str) -> Any:
        operator = self._describe(name)
        array = (
            self._arrays[name] if name in self._arrays else np.zeros(self._scan_shape + operator.shape, dtype=complex)
        )
        is_complex = self._may_be_antihermitian and np.any(np.abs(array.imag) > 1e-9 * np.abs(array))
        return (array if operator.plus_hc or operator.shape or is_complex else array.real)[()]

    def __contains__(self, name: object) -> bool:
        return name in self._arrays

    def __iter__(self) -> Iterator[str]:
        return iter(self._arrays)

    def __len__(self) -> int:
        return len(self._arrays)

    def redundant(self) -> dict[str, Any]:
        """Whole arrays with the operators' symmetries, which the Lagrangian sums over all entries."""
        return dict(self)

    def nonredundant(self) -> dict[str, Any]:
        """The nonzero coefficients of the independent components, by keys such as "lq1_1123", flavours counted from 1.

        The Lagrangian holds each of these once, with its conjugate, so ll_1221 is C[1,2,2,1] + C[2,1,1,2].
        """
        return {key: value for name in self for key, value in self.components(name).items()}

    def components(self, name: str) -> dict[str, Any]:
        """The part of `nonredundant` that belongs to one operator."""
        operator = self._describe(name)
        array: Any = np.asarray(self[name])
        if operator.conjugation is not None:
            self._check_hermitian(name, operator.conjugation)
        separator = "_" if max(operator.shape, default=0) > 9 else ""
        found = {}
        for key, shares, is_real in independent_entries(operator.shape, operator.symmetry, operator.conjugation):
            parts = [weight * array[(..., *entry)] for entry, weight in shares]
            value = np.asarray(sum(parts))
            # Rounding is judged by the entry's own parts: a small coupling beside a large one is no noise.
            if np.any(np.abs(value) > 1e-15 * sum(map(np.abs, parts))):
                label = f"{name}_{separator.join(str(index + 1) for index in key)}" if key else name
                found[label] = (value.real if is_real else value)[()]
        return found

    def _check_hermitian(self, name: str, conjugation: tuple[int, ...]) -> None:
        """Only a script can break this; the non-redundant form would then lose the anti-hermitian part."""
        if (array := self._arrays.get(name)) is not None and self._may_be_antihermitian:
            axes = len(self._scan_shape)
            mirror = array.transpose(*range(axes), *(axes + position for position in conjugation)).conj()
            if np.abs(array - mirror).max() > 1e-9 * np.abs(array).max():
                raise InputError(f"at this point {name} is not hermitian, so it has no non-redundant form")

    def __repr__(self) -> str:
        return f"<Numbers for {', '.join(self) or 'no operator'}>"
