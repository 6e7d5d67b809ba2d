"""The canonical form of a product: one order of factors and one naming of summed indices for all ways to write it.

A product splits into pieces that share no summed index. Each piece is labelled by a walk that keeps only the
smallest labellings, and is cached, since a calculation meets the same few pieces again and again.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import permutations, product
from math import prod
from operator import attrgetter
from typing import Any

from attrs import Factory, frozen

from eftkit.algebra.symbols import (
    KDELTA,
    Exponent,
    Factor,
    Factors,
    Symbol,
    Symmetry,
    arrangements,
    permutation_sign,
    symbol,
)


def canonical(factors: Sequence[Factor]) -> tuple[int, Factors]:
    """(sign, canonical factors); the sign is 0 if the product vanishes by its symmetries."""
    for factor in factors:
        if factor[0] is KDELTA:
            factors = _contract_deltas(factors)
            break
    sign, scalars, indexed = _merge_powers(factors)
    if not sign:
        return 0, ()
    pieces: list[tuple[tuple[Any, ...], int, _Piece]] = []
    odd_positions: list[list[int]] = []
    for positions in _connected(indexed):
        local: dict[int, int] = {}
        written, odd = [], []
        for position in positions:
            head, derivatives, indices, exponent = indexed[position]
            indices = tuple([index if index < 0 else local.setdefault(index, len(local)) for index in indices])
            written.append((head, derivatives, indices, exponent))
            if head.odd:
                odd.append(position)
        inner_sign, piece = _canonical_piece(tuple(written))
        if not inner_sign:
            return 0, ()
        sign *= inner_sign
        pieces.append((piece.key, len(pieces), piece))
        odd_positions.append(odd)
    pieces.sort()
    offset, previous = 0, None
    gathered: list[int] = []
    for key, number, piece in pieces:
        odd = odd_positions[number]
        if len(odd) % 2:
            if key == previous:
                return 0, ()
            previous = key
        gathered += odd
        scalars += piece.shifted(offset)
        offset += piece.dummies
    if len(gathered) > 1:
        sign *= permutation_sign(gathered)
    return sign, tuple(scalars)


def _contract_deltas(factors: Sequence[Factor]) -> list[Factor]:
    """Remove the Kronecker deltas, except those between free indices and closed traces."""
    parent: dict[int, int] = {}

    def find(index: int) -> int:
        while index in parent:
            index = parent[index]
        return index

    rest = []
    touched = []
    for factor in factors:
        if factor[0] is not KDELTA:
            rest.append(factor)
            continue
        a, b = find(factor[2][0]), find(factor[2][1])
        touched.append(a)
        if a != b:  # a free index stands for its class, -1 before -2
            keep, drop = (a, b) if (a >= 0, abs(a)) < (b >= 0, abs(b)) else (b, a)
            parent[drop] = keep
    names = {index: find(index) for index in parent}
    result = [(head, n, tuple([names.get(i, i) for i in indices]), power) for head, n, indices, power in rest]
    used = {index for factor in result for index in factor[2]}
    result += [(KDELTA, 0, (keep, index), 1) for index, keep in names.items() if index < 0]
    result += [(KDELTA, 0, (i, i), 1) for i in dict.fromkeys(map(find, touched)) if i >= 0 and i not in used]
    return result


def _merge_powers(factors: Sequence[Factor]) -> tuple[int, list[Factor], list[Factor]]:
    """(sign, sorted constants without indices, the other factors), with equal constants joined into powers."""
    sign = 1
    powers: dict[tuple[Symbol, tuple[int, ...]], Exponent] = {}
    others = []
    for factor in factors:
        head, _, indices, exponent = factor
        if head.is_field or head.odd:
            others.append(factor)
            continue
        for block, exchange in head.symmetry:
            values = [indices[position] for position in block]
            ordered = sorted(values)
            if exchange < 0 and len(set(values)) < len(values):
                return 0, [], []
            if ordered != values:
                if exchange < 0 and exponent % 2:
                    sign *= permutation_sign(values)
                moved = list(indices)
                for position, value in zip(block, ordered, strict=True):
                    moved[position] = value
                indices = tuple(moved)
        key = head, indices
        powers[key] = powers[key] + exponent if key in powers else exponent
    scalars: list[Factor] = []
    for (head, indices), exponent in powers.items():
        if exponent:
            exponent = exponent.numerator if exponent.denominator == 1 else exponent
            (others if indices else scalars).append((head, 0, indices, exponent))
    if 0 in powers.values():  # M[u]^0 stays while nothing else holds u, for its sum counts the flavours
        for head, indices in sorted((key for key in powers if not powers[key]), key=lambda key: key[0].key):
            if not {index for factor in others for index in factor[2]}.issuperset(indices):
                others.append((head, 0, indices, 0))
    if len(scalars) > 1:
        scalars.sort(key=lambda factor: factor[0].key)
    return sign, scalars, others


def _connected(factors: Sequence[Factor]) -> list[list[int]]:
    """The positions of the factors, grouped by the summed indices that join them."""
    owner: dict[int, int] = {}
    parent = list(range(len(factors)))
    for position, factor in enumerate(factors):
        for index in factor[2]:
            if index >= 0:
                other = owner.setdefault(index, position)
                while parent[other] != other:
                    other = parent[other]
                parent[other] = position
    groups: dict[int, list[int]] = {}
    for position in range(len(factors)):
        top = position
        while parent[top] != top:
            top = parent[top]
        groups.setdefault(top, []).append(position)
    return list(groups.values())


@frozen(eq=False)
class _Piece:
    factors: Factors
    dummies: int
    key: tuple[Any, ...]
    _shifts: dict[int, Factors] = Factory(dict)

    def shifted(self, offset: int) -> Factors:
        if offset not in self._shifts:
            self._shifts[offset] = tuple(
                (head, n, tuple([i if i < 0 else i + offset for i in indices]), exponent)
                for head, n, indices, exponent in self.factors
            )
        return self._shifts[offset]


_FEW = 6  # arrangements of one factor's indices; with more, only the promising ones are tried


def _promising(
    factors: Factors, users: Mapping[int, list[int]], position: int, met: list[int]
) -> Iterator[tuple[tuple[int, ...], int]]:
    """The arrangements of a factor with each symmetric block sorted by where its indices lead.

    Indices that lead into the same symmetric block of another factor are interchangeable, so one order of them does.
    """

    def destination(index: int) -> tuple[tuple[int, int], Any]:
        """(a rank that does not depend on names, what interchangeable indices share)."""
        if index < 0 or index in met:
            return (0, index if index < 0 else met.index(index)), index
        source, end, through = position, index, None
        while len(others := [user for user in users[end] if user != source]) == 1:
            head, derivatives, indices, exponent = factors[others[0]]
            if indices.count(end) > 1 or factors[source][2].count(end) > 1 or others[0] == position:
                break
            if through is None and len(indices) == 2 and head.symmetry and not head.is_field:  # such as an epsilon
                source, end, through = others[0], indices[indices[0] == end], (head, exponent)
                if end < 0 or end in met:
                    return (1, end if end < 0 else met.index(end)), index
                continue
            slot = indices.index(end) - derivatives
            block = next((block for block, sign in head.symmetry if sign > 0 and slot in block), None)
            return (2, 0), (through, others[0], block) if block else index
        return (2, 0), index

    head, derivatives, indices, _ = factors[position]
    choices = []
    for block, sign in head.symmetry:
        slots = [slot + derivatives for slot in block]
        if sign < 0:
            choices.append([(slots, image, permutation_sign(image)) for image in permutations(slots)])
            continue
        ranks = {slot: destination(indices[slot]) for slot in slots}
        images: list[tuple[int, ...]] = [()]
        for rank in sorted(rank for rank, _ in ranks.values()):
            images = [
                (*image, slot)
                for image in images
                for slot in {ranks[s][1]: s for s in slots if ranks[s][0] == rank and s not in image}.values()
            ]
        choices.append([(slots, image, 1) for image in images])
    for choice in product(*choices):
        moved = {old: new for slots, image, _ in choice for old, new in zip(slots, image, strict=True)}
        yield tuple(moved.get(slot, slot) for slot in range(len(indices))), prod(cost for _, _, cost in choice)


@lru_cache(maxsize=1 << 17)
def _canonical_piece(factors: Factors) -> tuple[int, _Piece]:
    """Pieces that differ only in their names, kept in order, share one walk."""
    heads = sorted({factor[0] for factor in factors}, key=attrgetter("key"))
    stand_ins = {head: _stand_in(rank, head.is_field, head.odd, head.symmetry) for rank, head in enumerate(heads)}
    sign, dummies, labelled = _walk(tuple([(stand_ins[head], n, indices, x) for head, n, indices, x in factors]))
    named = tuple([(heads[int(head.name)], n, indices, x) for head, n, indices, x in labelled])
    return sign, _Piece(named, dummies, tuple([(head.key, n, x, indices) for head, n, indices, x in named]))


@cache
def _stand_in(rank: int, is_field: bool, odd: bool, symmetry: Symmetry) -> Symbol:
    return symbol(f"{rank:06}", is_field, 0, odd, symmetry)


@lru_cache(maxsize=1 << 16)
def _walk(factors: Factors) -> tuple[int, int, Factors]:
    """(sign, the number of summed indices, the labelled factors) of a connected piece."""
    heads = [(head.key, n, exponent) for head, n, _, exponent in factors]
    users: dict[int, list[int]] = {}
    for position, factor in enumerate(factors):
        for index in factor[2]:
            if index >= 0 and position not in users.setdefault(index, []):
                users[index].append(position)
    rarest = min(heads, key=lambda head: (heads.count(head), head))
    starts = [position for position, head in enumerate(heads) if head == rarest]
    odd_mask = sum(1 << position for position, factor in enumerate(factors) if factor[0].odd)

    # A walk: the factors still to place, the summed indices in the order met, how many of those are done, the sign.
    walks: list[tuple[int, list[int], int, int]] = [((1 << len(factors)) - 1, [], 0, 1)]
    result: list[Factor] = []
    for _ in factors:
        best: Any = None
        survivors: list[tuple[int, list[int], int, int]] = []
        for left, met, done, sign in walks:
            candidates = starts
            while done < len(met):
                candidates = [position for position in users[met[done]] if left >> position & 1]
                if candidates:
                    break
                done += 1
            for position in candidates:
                head, derivatives, indices, exponent = factors[position]
                passed = (left & odd_mask & ((1 << position) - 1)).bit_count() if head.odd else 0
                orders = arrangements(head.symmetry, derivatives, len(indices))
                for order, cost in orders if len(orders) <= _FEW else _promising(factors, users, position, met):
                    now_met = met.copy()
                    labels = []
                    for slot in order:
                        index = indices[slot]
                        if index >= 0:
                            if index not in now_met:
                                now_met.append(index)
                            index = now_met.index(index)
                        labels.append(index)
                    key = heads[position], labels
                    if best is None or key < best:
                        best, survivors = key, []
                        chosen = head, derivatives, tuple(labels), exponent
                    elif key != best:
                        continue
                    flips = passed + (cost < 0 and exponent % 2)
                    survivors.append((left & ~(1 << position), now_met, done, -sign if flips % 2 else sign))
        result.append(chosen)
        walks = survivors
        if len(walks) > 1:  # walks with the same future are one walk, or cancel each other
            distinct: dict[Any, tuple[int, list[int], int, int]] = {}
            for walk in walks:
                future = [index if any(walk[0] >> p & 1 for p in users[index]) else -1 for index in walk[1]]
                if distinct.setdefault((walk[0], *future), walk)[3] != walk[3]:
                    return 0, 0, ()
            walks = list(distinct.values())
    return walks[0][3], len(users), tuple(result)
