"""What users see of a basis operator: its definition, class and flavour structure."""

from __future__ import annotations

from fractions import Fraction
from typing import TypeAlias

from attrs import frozen

from eftkit.algebra.numbers import as_fraction
from eftkit.model.basis import BasisOperator
from eftkit.reduction.catalogue import Catalogue
from eftkit.reduction.orbits import hermiticity
from eftkit.reduction.space import Member

Projector: TypeAlias = tuple[tuple[tuple[int, ...], Fraction], ...]
Powers: TypeAlias = tuple[int, int, int, int]
"""The numbers of fermions, field strengths, scalars and derivatives."""


def class_name(powers: Powers) -> str:
    pairs = zip(("psi", "X", "phi", "D"), powers, strict=True)
    return " ".join(name + (f"^{power}" if power > 1 else "") for name, power in pairs if power)


@frozen
class OperatorInfo:
    """An operator of a basis.

    A coefficient obeys C[p0, p1, ...] = sum of weight * C[p_order[0], p_order[1], ...] over the (order, weight) in
    `symmetry`. If the operator has no `+ h.c.`, its conjugate is itself with the indices in the order `conjugation`.

    Attributes:
        name: Its name in the basis.
        indices: The names of its flavour indices.
        definition: In the notation of Lagrangian lines.
        plus_hc: Whether its conjugate is added to the Lagrangian.
        dimension: Its mass dimension.
        powers: Its numbers of fermions, field strengths, scalars and derivatives.
        shape: The ranges of its flavour indices.
        symmetry: The pairs (order, weight).
        conjugation: An order of its indices, or None.
        shifts_coupling: The gauge coupling whose shift the coefficient is, if it does not multiply the definition.

    Examples:
        >>> operator = eftkit.match("E").operator("phil1")
        >>> operator.label, operator.shape, operator.conjugation
        ('phil1[p,r]', (3, 3), (1, 0))
    """

    name: str
    indices: tuple[str, ...]
    definition: str
    plus_hc: bool
    dimension: int
    powers: Powers
    shape: tuple[int, ...]
    symmetry: Projector
    conjugation: tuple[int, ...] | None
    shifts_coupling: str | None = None

    @property
    def label(self) -> str:
        return BasisOperator(self.name, self.indices, "").label

    @property
    def operator_class(self) -> str:
        """Such as "psi^2 X phi"."""
        return class_name(self.powers)

    def __str__(self) -> str:
        return str(BasisOperator(self.name, self.indices, self.definition, self.plus_hc))


def describe(catalogue: Catalogue, member: Member) -> OperatorInfo:
    content, element = catalogue.content, member.element
    operator, (fields, derivatives) = element.operator, element.sector
    species = [content.species[number] for number in fields]
    fermions, strengths = sum(one.odd for one in species), sum(bool(one.factor) for one in species)
    couplings = {catalogue.kinetic[factor.label]: factor.coupling for factor in content.theory.gauge}
    return OperatorInfo(
        operator.name,
        operator.indices,
        operator.definition,
        operator.plus_hc,
        content.dimension(element.sector),
        (fermions, strengths, len(fields) - fermions - strengths, derivatives),
        tuple(species[slot].part.generations or 1 for slot in element.slots),
        tuple((order, as_fraction(x)) for order, x in catalogue.space(element.sector).symmetry(member)),
        None if operator.plus_hc else hermiticity(content, element.terms, len(operator.indices))[1],
        couplings.get(operator),
    )
