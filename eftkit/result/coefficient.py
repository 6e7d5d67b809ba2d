"""One Wilson coefficient, exact and symbolic."""

from __future__ import annotations

from collections.abc import Mapping

from attrs import field, frozen

from eftkit.algebra.operators import OperatorSum
from eftkit.model.parameters import Parameter
from eftkit.reduction.listing import OperatorInfo
from eftkit.result.layout import Group, arrange
from eftkit.result.text import group_text, join_terms


@frozen(eq=False, repr=False)
class Coefficient:
    """The coefficient of `operator`, whose flavour indices are the free indices -1, -2, ... of `expression`.

    It is the redundant form: the Lagrangian sums it over all values of the indices, and it has the operator's
    symmetries.
    """

    operator: OperatorInfo
    expression: OperatorSum
    parameters: Mapping[str, Parameter] = field(kw_only=True)

    def groups(self) -> list[Group]:
        """The summands, arranged for printing."""
        return arrange(self.expression, self.parameters, self.operator.indices)

    def __bool__(self) -> bool:
        return bool(self.expression)

    def __eq__(self, other: object) -> bool:
        """Equal to another coefficient, an expression of the script interface or a number, as an expression."""
        return self.expression.__eq__(other.expression if isinstance(other, Coefficient) else other)

    def __hash__(self) -> int:
        return hash(self.expression)

    def __repr__(self) -> str:
        return join_terms(map(group_text, self.groups()))
