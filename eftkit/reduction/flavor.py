"""The coefficients of operators during a reduction: polynomials in the couplings, with open flavour indices.

The free index -1 - k is the flavour of the field in slot k. Monomials are numbered, and each renaming or product
of them is put in canonical form only once.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeAlias

from eftkit.algebra.canonical import canonical
from eftkit.algebra.loops import loop_order
from eftkit.algebra.numbers import Rational, multiply_roots
from eftkit.algebra.symbols import Factors
from eftkit.algebra.terms import Term, Terms, accumulate, add_scaled, bind

Polynomial: TypeAlias = dict[int, Rational]
Labels: TypeAlias = tuple[int, ...]
"""The new name of each free index -1, -2, ..."""

JOINED = 9999  # the name of an index that a product sums between its two factors


def add_into(total: dict[Any, Polynomial], key: Any, polynomial: Polynomial, scale: Rational = 1) -> None:
    """Add to the coefficient of one key, dropping the key if it cancels.

    Args:
        total: The coefficients that are changed.
        key: The one to add to.
        polynomial: Rational numbers by the monomials of a `Ring`.
        scale: Its factor.

    Examples:
        >>> add_into(total := {}, "operator", {0: rational(1, 2)}, rational(3))
        >>> total
        {'operator': {0: 3/2}}
    """
    if key in total:
        add_scaled(total[key], polynomial, scale)
        if not total[key]:
            del total[key]
    elif polynomial:
        total[key] = {monomial: value * scale for monomial, value in polynomial.items()}


class Ring:
    """Numbers the monomials of one calculation, and multiplies polynomials in them.

    Args:
        loops: The highest loop order that a product keeps.

    Examples:
        >>> ring = Ring()
        >>> a, b = (ring.of(OpSum(tensor_op(name)).terms) for name in "ab")
        >>> OperatorSum.of(ring.terms(ring.multiply(a, (), b, ())))
        a b
    """

    def __init__(self, loops: int = 0) -> None:
        self.loops = loops
        self._orders: list[int] = []
        self._monomials: list[Term] = []
        self._numbers: dict[Term, int] = {}
        self._renamed: dict[tuple[Labels | None, int], dict[int, tuple[int, int]]] = {}
        self._products: dict[tuple[Labels, Labels, int], dict[tuple[int, int], tuple[int, int]]] = {}

    def _number(self, root: int, factors: Factors) -> int:
        number = self._numbers.setdefault((root, factors), len(self._monomials))
        if number == len(self._monomials):
            self._monomials.append((root, factors))
            self._orders.append(loop_order(factors) if self.loops else 0)
        return number

    def of(self, terms: Mapping[Term, Rational]) -> Polynomial:
        return {self._number(*term): value for term, value in terms.items()}

    def terms(self, polynomial: Polynomial) -> Terms:
        return {self._monomials[monomial]: value for monomial, value in polynomial.items()}

    def through_loop(self, polynomial: Polynomial, order: int) -> Polynomial:
        return {monomial: value for monomial, value in polynomial.items() if self._orders[monomial] <= order}

    def at_loop(self, polynomial: Polynomial, order: int) -> Polynomial:
        return {monomial: value for monomial, value in polynomial.items() if self._orders[monomial] == order}

    def rename(self, polynomial: Polynomial, labels: Labels | None, root: int = 1) -> Polynomial:
        """With new free indices, unless `labels` is None, and times sqrt(root). May return its argument."""
        if labels is None and root == 1:
            return polynomial
        known = self._renamed.setdefault((labels, root), {})
        result: Polynomial = {}
        for monomial, value in polynomial.items():
            if monomial not in known:
                own_root, factors = self._monomials[monomial]
                scale, new_root = multiply_roots(own_root, root)
                sign, factors = canonical(bind(factors, labels, 0)) if labels else (1, factors)
                known[monomial] = self._number(new_root, factors), sign * scale
            image, scale = known[monomial]
            if image in result:  # summing an index can make two monomials one
                accumulate(result, image, value * scale)
            elif scale:
                result[image] = value * scale
        return result

    def multiply(
        self, left: Polynomial, left_labels: Labels, right: Polynomial, right_labels: Labels, root: int = 1
    ) -> Polynomial:
        """The product of two renamed polynomials and sqrt(root)."""
        known = self._products.setdefault((left_labels, right_labels, root), {})
        result: Polynomial = {}
        partners = [right, *(self.through_loop(right, self.loops - order) for order in range(1, self.loops + 1))]
        for a, x in left.items():
            for b, y in partners[self._orders[a]].items():
                found = known.get((a, b))
                if found is None:
                    (left_root, left_factors), (right_root, right_factors) = self._monomials[a], self._monomials[b]
                    scale, new_root = multiply_roots(left_root, right_root)
                    more, new_root = multiply_roots(new_root, root)
                    sign, factors = canonical(
                        bind(left_factors, left_labels, 0) + bind(right_factors, right_labels, 1000)
                    )
                    found = known[a, b] = self._number(new_root, factors), sign * scale * more
                if found[1]:
                    accumulate(result, found[0], x * y * found[1])
        return result
