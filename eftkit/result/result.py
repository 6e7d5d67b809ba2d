"""The outcome of a matching or a reduction."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from attrs import frozen

from eftkit import registry
from eftkit.algebra.operators import OperatorSum
from eftkit.errors import EftkitError, InputError, suggestion
from eftkit.model.basis import Basis
from eftkit.model.documents import Source
from eftkit.model.model import Model
from eftkit.model.parameters import Parameter
from eftkit.model.theory import Theory
from eftkit.reduction.catalogue import catalogue
from eftkit.reduction.listing import describe
from eftkit.result.coefficient import Coefficient

if TYPE_CHECKING:
    from eftkit.model.points import Point
    from eftkit.result.evaluation import Program
    from eftkit.result.numerical import Numbers


class UnknownOperator(EftkitError, KeyError):
    def __str__(self) -> str:
        return str(self.args[0])


@frozen(eq=False, repr=False)
class Result(Mapping[str, Coefficient]):
    """Wilson coefficients by operator name.

    Iteration and `in` cover the nonzero ones; any other operator of the basis gives a zero coefficient.
    """

    name: str
    theory: Theory
    basis: Basis
    dimension: int
    coefficients: Mapping[str, Coefficient]
    parameters: Mapping[str, Parameter]  # the derived ones last
    model: Model | None = None

    def __getitem__(self, name: str) -> Coefficient:
        if name in self.coefficients:
            return self.coefficients[name]
        operators = catalogue(self.theory, self.basis)
        member = operators.find(name, self.dimension) if isinstance(name, str) else None
        if member is None:
            names = [*self.coefficients, *(operator.name for operator in operators.named)]
            hint = f"; its shift is 'delta_{name}'" if f"delta_{name}" in names else suggestion(str(name), names)
            raise UnknownOperator(f"the basis {self.basis.name} has no operator '{name}'{hint}")
        operator = describe(operators, member)
        if operator.dimension > self.dimension:
            raise UnknownOperator(
                f"{name} has dimension {operator.dimension}, but this result ends at {self.dimension}"
            )
        return Coefficient(operator, OperatorSum.of({}), parameters=self.parameters)

    def __contains__(self, name: object) -> bool:
        return name in self.coefficients

    def __iter__(self) -> Iterator[str]:
        return iter(self.coefficients)

    def __len__(self) -> int:
        return len(self.coefficients)

    def point(self, source: Point | Source) -> Point:
        """A point file, text or mapping, checked against this result's parameters."""
        from eftkit.model.points import load_point

        return load_point(source, self.parameters)

    @cached_property
    def _programs(self) -> dict[str, Program]:
        from eftkit.result.evaluation import Program

        return {name: Program(c.expression, c.operator.shape) for name, c in self.coefficients.items()}

    def evaluate(self, point: Point | Source) -> Numbers:
        """The coefficients at a point. In a mapping, values may be arrays whose leading axes are those of a scan."""
        import numpy as np

        from eftkit.result.evaluation import Values
        from eftkit.result.numerical import Numbers

        point = self.point(point)
        with np.errstate(all="ignore"):
            values = Values(point, self.parameters)
            arrays = {name: program.run(values) for name, program in self._programs.items()}
        for name, array in arrays.items():
            if not np.all(np.isfinite(array)):
                raise InputError(f"at this point {name} is too large for floating-point numbers")
        scale = None if point.scale is None else point.scale[()]
        return Numbers(scale, arrays, lambda name: self[name].operator, point.scan_shape)

    def format(self, name: str = "text", point: Point | Source | None = None) -> str:
        """The result in a registered output format, at a point if one is given."""
        text: str = registry.lookup("format", name).render(self, None if point is None else self.point(point))
        return text

    def __str__(self) -> str:
        return self.format("text")

    def __repr__(self) -> str:
        return f"<Result {self.name}: {', '.join(self) or 'no operator'}>"
