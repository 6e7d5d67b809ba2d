"""Operators that arrive already factorised, as a loop gives them, and their way into the reducer."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from itertools import permutations
from typing import TypeAlias

from attrs import frozen

from eftkit.algebra.builders import Components, IndexKind, TensorBuilder
from eftkit.algebra.components import contract
from eftkit.algebra.numbers import UNIT, Rational
from eftkit.algebra.spinors import (
    CLOSING_EPSILONS,
    OPENING_EPSILONS,
    VECTOR,
    sigma4,
    sigma4bar,
)
from eftkit.algebra.symbols import permutation_sign
from eftkit.algebra.terms import Terms, weight
from eftkit.reduction.content import Content, Fields, Operators, Reordering
from eftkit.reduction.flavor import Polynomial, Ring, add_into
from eftkit.reduction.lorentz import Structure, index_spin
from eftkit.reduction.networks import spinor_form

Indices: TypeAlias = tuple[int, ...]

_SPINOR_INDICES = 1000  # above every vector index


@frozen(eq=False)
class SlottedOperator:
    """Light fields in numbered slots, times a Lorentz structure, gauge invariants and a coefficient.

    Each vector index stands twice among `derivatives`, `indices`, `bilinears` and `epsilon`.

    Args:
        parts: The name of the part in each slot.
        derivatives: The indices of each slot's derivatives, the outermost first.
        indices: Each slot's own vector indices.
        bilinears: Each (a, b, indices) is a `Bilinear` of two slots with the antisymmetrised product of Dirac matrices.
        epsilon: The indices of the Levi-Civita tensor, or none.
        invariants: A number in `Invariants.basis` for each simple gauge factor.
        coefficient: In it, the free index -1 - k is the flavour of slot k.

    Examples:
        >>> theory = load_theory({"name": "scalar", "fields": {"a": {"type": "real scalar"}}, "lagrangian": ""})
        >>> sixth = SlottedOperator(("a",) * 6, ((),) * 6, ((),) * 6, (), (), (), as_sum(2).terms)
        >>> result = reduce_operators(theory, load_basis(None, theory), 6, {}, {}, [sixth])
        >>> [(str(one), one.operator.definition) for one in result.values()]
        [('2', 'a a a a a a')]
    """

    parts: tuple[str, ...]
    derivatives: tuple[Indices, ...]
    indices: tuple[Indices, ...]
    bilinears: tuple[tuple[int, int, Indices], ...]
    epsilon: Indices
    invariants: tuple[int, ...]
    coefficient: Terms


@cache
def _dirac_matrix(left: IndexKind, rank: int, right: IndexKind) -> TensorBuilder:
    """C times an antisymmetrised product, between the spinor indices of two parts; they come after its own."""
    identity: Components = {(0, 0): UNIT, (1, 1): UNIT}
    row, column = (
        (table[kind].components or {}) if kind in table else identity
        for table, kind in ((OPENING_EPSILONS, left), (CLOSING_EPSILONS, right))
    )
    matrices = [(sigma4, sigma4bar)[(index_spin(left)[1] + n) % 2].components or {} for n in range(rank)]
    nodes = [(row, (0, -1)), *((matrix, (-3 - n, n, n + 1)) for n, matrix in enumerate(matrices)), (column, (rank, -2))]
    ordered = contract(nodes, (*range(-3, -3 - rank, -1), -1, -2))
    components = {
        (*order, *values[rank:]): number * permutation_sign(order)
        for values, number in ordered.items()
        if list(values[:rank]) == sorted(set(values[:rank]))
        for order in permutations(values[:rank])
    }
    kinds = (VECTOR,) * rank + (left.dual, right.dual)
    return TensorBuilder(f"Gamma{rank}", kinds=kinds, compute_components=lambda: components)


def _helicity_terms(
    content: Content, operator: SlottedOperator
) -> list[tuple[Fields, Reordering, list[tuple[Structure, int, Rational]]]]:
    species = [content.by_name[name] for name in operator.parts]
    own = [(_SPINOR_INDICES + slot,) if one.odd else operator.indices[slot] for slot, one in enumerate(species)]
    ends = tuple(
        (derivatives, tuple(zip(indices, one.part.lorentz, strict=True)))
        for derivatives, indices, one in zip(operator.derivatives, own, species, strict=True)
    )
    tensors = [
        (_dirac_matrix(species[a].part.lorentz[0], len(indices), species[b].part.lorentz[0]), indices + own[a] + own[b])
        for a, b, indices in operator.bilinears
    ]
    tensors += [(content.levi_civita, operator.epsilon)] if operator.epsilon else []
    sign = permutation_sign([slot for a, b, _ in operator.bilinears for slot in (a, b)])
    found = []
    for spins, structures in spinor_form(ends, tuple(tensors)).items():
        chiral = tuple([one.number + (spin != one.spin) for one, spin in zip(species, spins, strict=True)])
        found.append((chiral, content.reordering(chiral), [(s, root, x * sign) for s, root, x in structures]))
    return found


def convert_slotted(content: Content, ring: Ring, operators: Iterable[SlottedOperator]) -> dict[int, Operators]:
    """The operators in four dimensions, by twice their dimension with light masses counted."""
    total: dict[int, Operators] = {}
    for operator in operators:
        if not operator.parts or any(len(indices) > 4 for _, _, indices in operator.bilinears):
            continue
        size = sum(content.by_name[name].part.builder.symbol.weight for name in operator.parts)
        size += 2 * sum(map(len, operator.derivatives))
        by_weight: dict[int, Terms] = {}
        for term, value in operator.coefficient.items():
            by_weight.setdefault(size + weight(term[1]), {})[term] = value
        polynomials = [(total.setdefault(key, {}), ring.of(terms)) for key, terms in by_weight.items()]
        for chiral, move, structures in _helicity_terms(content, operator):
            for target, polynomial in polynomials:
                by_root: dict[int, Polynomial] = {}
                for structure, root, x in structures:
                    if root not in by_root:
                        by_root[root] = ring.rename(polynomial, move.labels if move.moves_flavor else None, root)
                    monomial = chiral, structure, operator.invariants
                    for image, y in content.permute(monomial, move) if move.fields != chiral else [(monomial, 1)]:
                        add_into(target, image, by_root[root], x * y)
    return total
