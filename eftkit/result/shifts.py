"""Which coefficients of a result shift which parameters of its light theory."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache

from attrs import frozen

from eftkit.algebra.operators import OperatorSum, OpSum
from eftkit.model.basis import Basis
from eftkit.model.parameters import Parameter
from eftkit.model.theory import Theory
from eftkit.reduction.catalogue import catalogue
from eftkit.reduction.listing import OperatorInfo, describe
from eftkit.reduction.reducer import Reducer


@frozen
class TheoryTerm:
    """One operator of a basis with `coefficient`, what the theory's own Lagrangian gives it, such as V^dagger yu.

    That expression in the effective parameters equals the same in the full theory's plus the result's entry `name`.
    `parameter` takes up the difference, and any other in it, such as V, is the same in both theories unless a term of
    its own shifts it. It is None if every parameter in the coefficient is spoken for.

    Attributes:
        name: That of the result's entry.
        coefficient: An expression in the theory's parameters.
        parameter: The one that takes up the shift.
        dimension: That of the operator.
        shape: The ranges of its flavour indices.
        is_gauge_coupling: Whether it stands for a gauge coupling, and not for an operator.

    Examples:
        >>> theory = load_theory("SM")
        >>> {term.name: term.parameter for term in theory_terms(theory, load_basis("Warsaw", theory))}["delta_yu"]
        'yu'
    """

    name: str
    coefficient: OperatorSum
    parameter: str | None
    dimension: int
    shape: tuple[int, ...]
    is_gauge_coupling: bool = False


@lru_cache(maxsize=16)
def theory_terms(theory: Theory, basis: Basis) -> tuple[TheoryTerm, ...]:
    """The gauge couplings, and the theory's Lagrangian in the basis.

    Args:
        theory: The light theory.
        basis: The basis.

    Examples:
        >>> len(theory_terms(load_theory("SM"), load_basis("Warsaw")))  # 3 gauge, 3 Yukawa, 2 in the potential
        8
    """
    operators, scope = catalogue(theory, basis), theory.scope
    found = [
        TheoryTerm(operators.kinetic[f.label].name, OpSum(scope.builders[f.coupling]()), f.coupling, 4, (), True)
        for f in theory.gauge
    ]
    reduction = Reducer(operators, scope.builders, 4).reduce(theory.lagrangian.terms)
    waiting = {
        describe(operators, member): terms
        for member, terms in reduction.coefficients.items()
        if not member.element.is_conjugate
    }
    heads = {op: {f[0].name for _, factors in terms for f in factors} for op, terms in waiting.items()}
    held = {op: [p for p in scope.parameters.values() if {p.name, p.conjugate_name} & heads[op]] for op in waiting}
    uses = Counter(parameter.name for parameters in held.values() for parameter in parameters)

    def free(operator: OperatorInfo) -> list[Parameter]:
        return [p for p in held[operator] if all(p.name != term.parameter for term in found)]

    def rank(parameter: Parameter, operator: OperatorInfo) -> tuple[int, ...]:
        """A mass or a Yukawa matrix comes before the mixing matrix that multiplies it."""
        is_unlike, is_conjugated = parameter.shape != operator.shape, parameter.name not in heads[operator]
        return uses[parameter.name], is_unlike, not parameter.by_diagonal, -parameter.light_dimension, is_conjugated

    while waiting:
        operator = min(waiting, key=lambda operator: (len(free(operator)), operator.name))
        chosen = min(free(operator), key=lambda parameter: rank(parameter, operator), default=None)
        coefficient = OperatorSum.of(waiting.pop(operator))
        found.append(
            TheoryTerm(operator.name, coefficient, chosen.name if chosen else None, operator.dimension, operator.shape)
        )
    return tuple(found)
