"""Exact values for some parameters.

A number takes the place of its name. An array keeps its name where it carries an index that is not summed among
fixed arrays alone; its entries are then exact in every component and at every point.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from typing import Any

from attrs import evolve

from eftkit.algebra.numbers import ONE, Number
from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.symbols import KDELTA, Factors, Symbol
from eftkit.algebra.terms import Terms, add_product
from eftkit.errors import InputError, suggestion
from eftkit.model.parameters import Parameter
from eftkit.model.values import fix
from eftkit.result.entries import Expander, by_head, fixed_entry, split_entry

_IDENTITY = OperatorSum.of({(1, ((KDELTA, 0, (-2, -1), 1),)): ONE})


class Substitution:
    """`parameters` are the given ones with `values` fixed, also in the definitions of those derived."""

    def __init__(self, parameters: Mapping[str, Parameter], values: Mapping[str, Any]) -> None:
        self.parameters = dict(parameters)
        values = {str(name): value for name, value in values.items()}  # a key may be a SymPy symbol
        for name, value in values.items():
            if name not in parameters:
                raise InputError(f"unknown parameter '{name}'{suggestion(str(name), parameters)}")
            if parameters[split_entry(name)[0] if split_entry(name)[0] in parameters else name].definition:
                raise InputError(f"{name} is derived from the other parameters, so it cannot be set")
            self._fix(name, value)
        for name in parameters:
            array, entry = split_entry(name)
            if entry and array in values:
                self._fix(name, fixed_entry(self.parameters[array], [index - 1 for index in entry]))
        self._settled = dict(self.parameters)  # also fixes the derived parameters that have become numbers
        self._expander = Expander(self._settled, assume_diagonal=False)
        self._fixed = {name for name, (p, _) in by_head(self._settled.values()).items() if p.fixed is not None}
        for parameter in parameters.values():
            if parameter.definition:
                definition = evolve(parameter.definition, expression=self.apply(parameter.definition.expression))
                self.parameters[parameter.name] = evolve(parameter, definition=definition)
                self._settle(self.parameters[parameter.name])

    def _fix(self, name: str, value: Any) -> None:
        old, new = self.parameters[name], fix(self.parameters[name], value)
        if old.fixed is not None and old.fixed != new.fixed:
            raise InputError(f"{name} is fixed already, at another value")
        self.parameters[name] = new

    def _settle(self, parameter: Parameter) -> None:
        assert parameter.definition
        expression, name = parameter.definition.expression, parameter.name
        if parameter.shape and expression == _IDENTITY:
            value: Any = [[int(p == r) for r in range(parameter.shape[1])] for p in range(parameter.shape[0])]
        elif parameter.definition.power == 1 and not any(factors for _, factors in expression.terms):
            value = Number.summing((root, x) for (root, _), x in expression.terms.items())
            if complex(value).real <= 0:
                raise InputError(f"at these values a kinetic term is not positive ({name}), so the theory has a ghost")
        else:
            return
        self._settled[name] = fix(parameter, value)
        self._expander = Expander(self._settled, assume_diagonal=False)
        self._fixed.add(name)

    def apply(self, expression: OperatorSum, shape: Sequence[int] = ()) -> OperatorSum:
        """The expression at the values; zero if all its components, of the sizes `shape`, vanish there."""
        total: Terms = {}
        heads = by_head(self._settled.values())
        for operator in expression.operators:
            number = operator.coefficient
            kept: Factors = ()
            for piece in _connected(operator.factors):
                if all(head.name in self._fixed and min(indices, default=0) >= 0 for head, _, indices, _ in piece):
                    summands = self._expander.written_out(piece, ())
                    if not any(rest for _, rest in summands):
                        number *= sum((x for x, _ in summands), Number())
                        continue
                kept += piece
            arrays = [(heads[factor[0].name][0], factor[3]) for factor in kept if factor[0].name in self._fixed]
            if all(power < 0 or any(array.fixed or ()) for array, power in arrays):
                for root, value in number.parts:
                    add_product(total, value, root, kept)
        result = OperatorSum.of(total)
        names = {factor[0].name for _, factors in total for factor in factors if factor[2]} - {KDELTA.name}
        if shape and names & self._fixed and all(0 not in (heads[name][0].shape or ()) for name in names):
            entries = product(*map(range, shape))
            return result if any(self._expander.component(result, entry) for entry in entries) else OperatorSum.of({})
        return result


def _connected(factors: Factors) -> list[Factors]:
    """The pieces of a product that share no summed index."""
    pieces: list[tuple[set[int], Factors]] = []
    for factor in factors:
        summed = {index for index in factor[2] if index >= 0}
        joined = [piece for piece in pieces if piece[0] & summed]
        pieces = [piece for piece in pieces if not piece[0] & summed]
        pieces.append((summed.union(*(own for own, _ in joined)), (*(f for _, own in joined for f in own), factor)))
    return [piece for _, piece in pieces]


def duplicates(parameters: Iterable[Parameter]) -> dict[str, Symbol]:
    """For each derived parameter with the definition of an earlier one, the symbol of that."""
    first: dict[Any, Parameter] = {}
    derived = [(p, first.setdefault((p.definition, p.shape), p)) for p in parameters if p.definition]
    return {parameter.name: twin.builders[0].symbol for parameter, twin in derived if twin is not parameter}


def renamed(terms: Terms, symbols: Mapping[str, Symbol]) -> Terms:
    total: Terms = {}
    for (root, factors), value in terms.items():
        add_product(total, value, root, [(symbols.get(head.name, head), n, own, x) for head, n, own, x in factors])
    return total
