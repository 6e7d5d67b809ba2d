"""Fields as sums of plane waves, to first order in each external leg.

Each leg carries a nilpotent generator, which anticommutes for a fermion. A product of generators is a bit mask.
"""

from __future__ import annotations

from functools import lru_cache
from typing import TypeAlias

import numpy as np
from attrs import frozen

from eftkit.model.points import Array

Masks: TypeAlias = tuple[int, ...]


@frozen(eq=False)
class Wave:
    """`data[n, sample, *indices]` multiplies the generators of the legs in `masks[n]`. The masks ascend."""

    masks: Masks
    data: Array

    def only(self, masks: Masks) -> Wave:
        """The part on `masks`, all of which it must have."""
        return self if masks == self.masks else Wave(masks, self.data[np.searchsorted(self.masks, masks)])

    def reshaped(self, *shape: int) -> Wave:
        return Wave(self.masks, self.data.reshape(*self.data.shape[:2], *shape))


def add(left: Wave | None, right: Wave | None) -> Wave | None:
    """The sum, with None for zero."""
    if left is None or right is None:
        return left or right
    if left.masks == right.masks:
        return Wave(left.masks, left.data + right.data)
    masks = tuple(sorted({*left.masks, *right.masks}))
    data = np.zeros((len(masks), *left.data.shape[1:]), complex)
    for wave in left, right:
        data[np.searchsorted(masks, wave.masks)] += wave.data
    return Wave(masks, data)


@lru_cache(maxsize=1 << 14)
def unions(left: Masks, right: Masks) -> Masks:
    """The masks of a product."""
    a, b = np.array(left, int)[:, None], np.array(right, int)
    return tuple(np.unique((a | b)[a & b == 0]).tolist())


@lru_cache(maxsize=1 << 14)
def common(left: Masks, right: Masks) -> Masks:
    return tuple(sorted(set(left) & set(right)))


@frozen(eq=False)
class Pairing:
    """The disjoint pairs of masks that make up a product, grouped by their union."""

    masks: Masks
    left: Masks  # those that take part
    right: Masks
    left_rows: Array
    right_rows: Array
    signs: Array | None
    starts: Array

    def multiply(self, left: Array, right: Array) -> Array:
        """The product of two stacks of matrices, whose first axes run over the masks `left` and `right`."""
        a, b = left[self.left_rows], right[self.right_rows]
        if self.signs is not None:
            smaller = a if a.size < b.size else b
            smaller *= self.signs.reshape(-1, *[1] * (a.ndim - 1))
        products = a * b if a.shape[-1] == 1 else a @ b
        count = len(self.masks)
        if count == len(products):
            return products
        return np.stack([group.sum(axis=0) for group in np.split(products, self.starts[1:])])


@lru_cache(maxsize=1 << 12)
def pairing(left: Masks, right: Masks, wanted: Masks, fermions: int) -> Pairing:
    """How to get the masks `wanted` of a product; `fermions` is the mask of the anticommuting legs."""
    first, second = np.array(left, int), np.array(right, int)
    rows, columns = np.nonzero((first[:, None] & second == 0) & np.isin(first[:, None] | second, wanted))
    order = np.argsort(first[rows] | second[columns], kind="stable")
    a, b = first[rows[order]], second[columns[order]]
    crossings, passed = np.zeros_like(a), np.zeros_like(a)
    for leg in range(fermions.bit_length()):
        if fermions >> leg & 1:
            crossings += (a >> leg & 1) * passed
            passed += b >> leg & 1
    masks, starts = np.unique(a | b, return_index=True)
    (own, left_rows), (other, right_rows) = np.unique(a, return_inverse=True), np.unique(b, return_inverse=True)
    signs = 1.0 - 2 * (crossings & 1) if np.any(crossings & 1) else None
    return Pairing(
        tuple(masks.tolist()), tuple(own.tolist()), tuple(other.tolist()), left_rows, right_rows, signs, starts
    )


def product(left: Wave | None, right: Wave | None, wanted: Masks, fermions: int) -> Wave | None:
    """The matrix product of two waves, on the masks `wanted`."""
    if left is None or right is None:
        return None
    pairs = pairing(left.masks, right.masks, wanted, fermions)
    if not pairs.masks:
        return None
    return Wave(pairs.masks, pairs.multiply(left.only(pairs.left).data, right.only(pairs.right).data))
