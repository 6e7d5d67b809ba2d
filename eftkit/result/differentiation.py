"""Partial derivatives of coefficients by a parameter or by the renormalisation scale."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from eftkit.algebra.calls import differentiate
from eftkit.algebra.loops import SCALE
from eftkit.algebra.numbers import ONE, rational
from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.symbols import Symbol
from eftkit.algebra.terms import Terms, add_scaled, multiply
from eftkit.errors import InputError
from eftkit.model.parameters import Parameter
from eftkit.result.entries import split_entry, unknown_parameter, without_ones
from eftkit.result.merging import used_parameters


class Derivative:
    """The derivative by `name`, or by its logarithm, with all other parameters and all conjugates held fixed."""

    def __init__(self, parameters: Mapping[str, Parameter], name: str, logarithmic: bool) -> None:
        self.parameters, self.name, self.logarithmic = parameters, name, logarithmic
        parameter = parameters.get(name)
        if parameter is None and name != SCALE.name:
            raise unknown_parameter(name, [*parameters, SCALE.name])
        if parameter and (parameter.fixed is not None or parameter.definition):
            raise InputError(f"{name} is fixed or derived from other parameters, so it cannot vary by itself")
        if parameter and parameter.shape:
            entry = ",".join("1" * len(parameter.shape))
            raise InputError(f"{name} is an array; differentiate a component by an entry, such as '{name}[{entry}]'")
        self.variable = parameter.builders[0].symbol if parameter else SCALE

    def apply(self, expression: OperatorSum) -> OperatorSum:
        terms = self._total(expression)
        if self.logarithmic:
            terms = multiply(terms, _power(self.variable, 1))
        return OperatorSum.of(without_ones(terms, self.parameters))

    def _total(self, expression: OperatorSum) -> Terms:
        """By the chain rule, through the derived parameters."""
        total = differentiate(expression.terms, self.variable)
        used, array = used_parameters([expression], self.parameters), split_entry(self.name)[0]
        if array != self.name and any(f[0].name == array for _, factors in expression.terms for f in factors):
            raise InputError(f"the coefficient holds the whole of {array}; choose a component first")
        for name, parameter in self.parameters.items():
            definition = parameter.definition
            if name not in used or definition is None:
                continue
            inner = used_parameters([definition.expression], self.parameters)
            if parameter.shape or (array != self.name and array in inner):
                if array in inner or differentiate(definition.expression.terms, self.variable):
                    raise InputError(f"the derived {name} depends on {array} in a way that has no closed derivative")
                continue
            head = parameter.builders[0].symbol
            slope = multiply(self._total(definition.expression), _power(head, 1 - 1 / definition.power))
            add_scaled(total, multiply(differentiate(expression.terms, head), slope), rational(definition.power))
        return total


def _power(head: Symbol, exponent: Fraction | int) -> Terms:
    return {(1, ((head, 0, (), int(exponent)),) if exponent else ()): ONE}
