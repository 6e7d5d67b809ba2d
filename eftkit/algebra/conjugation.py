"""Hermitian conjugation of products and sums."""

from __future__ import annotations

from collections.abc import Mapping

from eftkit.algebra.builders import TensorBuilder
from eftkit.algebra.numbers import Rational
from eftkit.algebra.symbols import Factor, Factors
from eftkit.algebra.terms import Term, Terms, add_product, unused_index


def conjugate_factors(factors: Factors, builders: Mapping[str, TensorBuilder], fresh: int) -> tuple[int, Factors]:
    """(sign, factors) of the conjugate product, with any new summed indices counted from `fresh`.

    A tensor whose builder is missing or names no conjugate is real.
    """
    sign = 1
    result: list[Factor] = []
    for factor in reversed(factors):
        head, derivatives, indices, exponent = factor
        rule = builders[head.name].conjugate if head.name in builders else None
        if rule is None:
            result.append(factor)
            continue
        own = list(indices[derivatives:])
        if rule.order:
            own = [own[position] for position in rule.order]
        for position, form in rule.forms:
            result.append((form, 0, (own[position], fresh), 1))
            own[position] = fresh
            fresh += 1
        if rule.sign < 0 and exponent % 2:
            sign = -sign
        result.append((builders[rule.name].symbol, derivatives, (*indices[:derivatives], *own), exponent))
    return sign, tuple(result)


def conjugate(terms: Mapping[Term, Rational], builders: Mapping[str, TensorBuilder]) -> Terms:
    total: Terms = {}
    for (root, factors), value in terms.items():
        sign, conjugated = conjugate_factors(factors, builders, unused_index(factors))
        add_product(total, value * (-sign if root < 0 else sign), root, conjugated)
    return total
