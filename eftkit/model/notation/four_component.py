"""Lagrangian lines as products of Dirac bilinears, which hold in any number of dimensions.

Each two-component part of a fermion stands for a chiral Dirac spinor: L and R for the halves of psi, and Lc and Rc
for their charge conjugates. Then bar(psi) is (psi^c)^T C, every bilinear has one form, and no gamma5 is left.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from attrs import frozen

from eftkit.algebra.numbers import Number
from eftkit.algebra.spinors import SPINOR_TENSORS, sigma4, sigma4bar
from eftkit.algebra.symbols import Factor, Factors
from eftkit.errors import Place
from eftkit.model.notation.bilinears import two_component
from eftkit.model.notation.expansion import expand
from eftkit.model.notation.syntax import logical_lines, parse
from eftkit.model.scope import Scope

_SPINOR_SYMBOLS = frozenset(tensor.symbol for tensor in SPINOR_TENSORS)


@frozen
class Bilinear:
    """left^T C gamma[matrices[0]] gamma[matrices[1]] ... right. The two factors have no spinor index.

    Attributes:
        left: The first fermion.
        matrices: The vector index of each Dirac matrix, in order.
        right: The second fermion.

    Examples:
        >>> (bilinear,) = eftkit.load_model("E").four_component[0].bilinears
        >>> bilinear.left[0].name, bilinear.matrices, bilinear.right[0].name
        ('E.R*', (), 'lL')
    """

    left: Factor
    matrices: tuple[int, ...]
    right: Factor


@frozen
class DiracTerm:
    """A number times commuting factors and bilinears, with the fermions paired as `place` writes them.

    Attributes:
        number: The numerical factor.
        factors: The couplings, invariant tensors and bosons.
        bilinears: The pairs of fermions.
        place: The line that it comes from.

    Examples:
        >>> term = eftkit.load_model("E").four_component[0]
        >>> term.place.text, term.number
        ('- lambdaE[p] bar(E) conj(phi[j]) lL[j,p]', -1)
    """

    number: Number
    factors: Factors
    bilinears: tuple[Bilinear, ...]
    place: Place

    @property
    def fields(self) -> list[Factor]:
        """The fermions, in the order of the bilinears, and then the bosons."""
        fermions = [end for bilinear in self.bilinears for end in (bilinear.left, bilinear.right)]
        return [*fermions, *(factor for factor in self.factors if factor[0].is_field)]


def read_four_component(lines: Iterable[Place], scope: Scope, free: Sequence[str] = ()) -> tuple[DiracTerm, ...]:
    """The terms of Lagrangian lines, as products of Dirac bilinears.

    Args:
        lines: They must have been checked.
        scope: That of their model or theory.
        free: The flavour indices that become -1, -2, ...

    Examples:
        >>> model = eftkit.load_model("E")  # one Yukawa coupling, and its conjugate
        >>> [len(term.bilinears) for term in read_four_component(model.lines, model.scope)]
        [1, 1]
    """
    terms = []
    for line in logical_lines(lines):
        for place, monomials, _ in expand(parse(line, scope), scope, line):
            for monomial in monomials:
                labels = {name: ~position for position, name in enumerate(free)}
                for atom in monomial.atoms:
                    for name in atom.derivatives + atom.indices:
                        labels.setdefault(name, len(labels))
                halves = two_component(monomial, labels, scope.builders)
                terms += [_with_bilinears(number, factors, place) for number, factors in halves if number]
    return tuple(terms)


def _with_bilinears(number: Number, factors: Factors, place: Place) -> DiracTerm:
    """The factors are one choice of chiralities, still in the order written."""
    commuting, bilinears = [], []
    left: Factor | None = None
    matrices: list[int] = []
    for factor in factors:
        head, derivatives, indices, _ = factor
        if head in (sigma4.symbol, sigma4bar.symbol):
            matrices.append(indices[0])
        elif head.odd:
            spinor = head, derivatives, indices[:derivatives] + indices[derivatives + 1 :], 1
            if left:
                bilinears.append(Bilinear(left, tuple(matrices), spinor))
            left, matrices = None if left else spinor, []
        elif head not in _SPINOR_SYMBOLS:
            commuting.append(factor)
    return DiracTerm(number, tuple(commuting), tuple(bilinears), place)
