"""Exact values for some parameters, or expressions in the others.

A number takes the place of its name. An array keeps its name where it carries an index that is not summed among
fixed arrays alone; its entries are then exact in every component and at every point. An expression takes the place
of its name, which stays among the parameters as a substituted one.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from typing import Any

from attrs import evolve

from eftkit.algebra.calls import arguments_at, recalled, replace_factors, substitute
from eftkit.algebra.conjugation import conjugate
from eftkit.algebra.functions import CallSymbol, tensors_in
from eftkit.algebra.loops import LOOP, SCALE
from eftkit.algebra.numbers import ONE, Number
from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.symbols import KDELTA, Exponent, Factors, Symbol
from eftkit.algebra.terms import Terms, add_product
from eftkit.errors import InputError, warn
from eftkit.model.parameters import Definition, Parameter, parameter_builders
from eftkit.model.values import fix
from eftkit.result.entries import Expander, by_head, fixed_entry, split_entry, unknown_parameter, without_ones
from eftkit.result.formula_values import FormulaReader, is_formula, split_key

_IDENTITY = OperatorSum.of({(1, ((KDELTA, 0, (-2, -1), 1),)): ONE})


class Substitution:
    """`parameters` are the given ones with `values` fixed, also in the definitions of those derived."""

    def __init__(
        self, parameters: Mapping[str, Parameter], values: Mapping[str, Any], loops: int = 0, is_component: bool = False
    ) -> None:
        self.parameters, self._loops = dict(parameters), loops
        values = {str(key): value for key, value in values.items()}  # a key may be a SymPy symbol
        if SCALE.name in values:
            self.parameters.setdefault(SCALE.name, Parameter(SCALE.name, "real", (), mass_dimension=1))
        reader, formulas = FormulaReader(self.parameters, is_component), {}
        names = [key if key in parameters else split_key(key)[0] for key in values]
        for name, (key, value) in zip(names, values.items(), strict=True):
            self._check_free(name, names)
            if is_formula(value, parameters):
                formulas[name] = reader.read(self.parameters[name], split_key(key)[1] * (key != name), value)
            else:
                self._fix(name, value)
        for name in parameters:
            array, entry = split_entry(name)
            if entry and array in formulas:
                expander = Expander(self.parameters, assume_diagonal=False)
                formulas[name] = expander.component(OperatorSum.of(formulas[array]), [n - 1 for n in entry]).terms
                self.parameters |= expander.parameters
            elif entry and array in values:
                self._fix(name, fixed_entry(self.parameters[array], [index - 1 for index in entry]))
        self._images: dict[Symbol, Terms] = {}
        self._define(formulas)
        self._settled = dict(self.parameters)  # also fixes the derived parameters that have become numbers
        self._expander = Expander(self._settled, assume_diagonal=False)
        self._fixed = {name for name, (p, _) in by_head(self._settled.values()).items() if p.fixed is not None}
        for parameter in list(self.parameters.values()):
            if parameter.definition:
                definition = evolve(parameter.definition, expression=self.apply(parameter.definition.expression))
                self.parameters[parameter.name] = evolve(parameter, definition=definition)
                if not definition.is_substituted and not definition.meaning:
                    self._settle(self.parameters[parameter.name])
                elif parameter.is_mass and not definition.expression:
                    raise InputError(f"the mass {parameter.name} is zero, so its field is not heavy")

    def _check_free(self, name: str, names: Sequence[str]) -> None:
        if name not in self.parameters:
            raise unknown_parameter(name, self.parameters)
        if names.count(name) > 1:
            raise InputError(f"{name} is given twice")
        for own in (name, split_entry(name)[0]):
            if own in self.parameters and (definition := self.parameters[own].definition):
                cause = "substituted already" if definition.is_substituted else "derived from the other parameters"
                raise InputError(f"{name} is {cause}, so it cannot be set")

    def _define(self, formulas: Mapping[str, Terms]) -> None:
        """The values are equations that all hold, so each is put into the others, and into the earlier ones."""
        owners, builders = by_head(self.parameters.values()), parameter_builders(self.parameters.values())
        for name in (name for name, terms in formulas.items() if LOOP in tensors_in(terms)):
            warn(f"the value of {name} holds `loop`, so the terms beyond loop order {self._loops} are left out", 5)
        earlier = {n: p.definition for n, p in self.parameters.items() if p.definition and p.definition.is_substituted}
        waiting = {name: definition.expression.terms for name, definition in earlier.items()} | dict(formulas)
        held = {n: {owners[h.name][0].name for h in tensors_in(x) if h.name in owners} for n, x in waiting.items()}
        for name in formulas:
            if self.parameters[name].fixed is not None:
                raise InputError(f"{name} is fixed already, at another value")
            for other in sorted(held[name] - waiting.keys()):
                if self.parameters[split_entry(other)[0]].definition:
                    raise InputError(f"the value of {name} holds {other}, which is derived; write out its definition")
        while waiting:
            name = next((name for name in waiting if held[name].isdisjoint(waiting)), "")
            if not name:
                raise InputError(
                    f"the values of {', '.join(waiting)} refer to themselves; to rescale a parameter, `declare` a new "
                    "one and write the old in terms of it"
                )
            parameter, terms = self.parameters[name], self._with_images(waiting.pop(name))
            self.parameters[name] = evolve(parameter, definition=Definition(OperatorSum.of(terms), is_substituted=True))
            self._images[builders[parameter.conjugate_name].symbol] = conjugate(terms, builders)
            self._images[builders[name].symbol] = terms

    def _with_images(self, terms: Terms) -> Terms:
        if not self._images:
            return terms
        has_loops = any(LOOP in tensors_in(image) for image in self._images.values())
        return without_ones(substitute(terms, self._images, self._loops if has_loops else None), self.parameters)

    def _in_call(self, head: Symbol, indices: tuple[int, ...], exponent: Exponent) -> Terms | None:
        if not isinstance(head, CallSymbol) or not any(tensor.name in self._fixed for tensor in head.tensors):
            return None
        arguments = [self.apply(OperatorSum.of(argument)).terms for argument in arguments_at(head, indices)]
        return recalled(head, arguments, exponent)

    def _fix(self, name: str, value: Any) -> None:
        old, new = self.parameters[name], fix(self.parameters[name], value)
        if old.fixed is not None and old.fixed != new.fixed:
            raise InputError(f"{name} is fixed already, at another value")
        if name == SCALE.name and complex((new.fixed or ())[0]).real <= 0:
            raise InputError("the scale must be positive")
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
        terms = without_ones(replace_factors(self._with_images(expression.terms), self._in_call), self._settled)
        if not self._fixed:
            return OperatorSum.of(terms)
        for operator in OperatorSum.of(terms).operators:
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
        names = {head.name for head in tensors_in(total) if head.name in heads and heads[head.name][0].shape}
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
    derived = [
        (p, first.setdefault((p.definition, p.shape), p))
        for p in parameters
        if p.definition and not p.definition.is_substituted and not p.definition.meaning
    ]
    return {parameter.name: twin.builders[0].symbol for parameter, twin in derived if twin is not parameter}


def renamed(terms: Terms, symbols: Mapping[str, Symbol]) -> Terms:
    total: Terms = {}
    for (root, factors), value in terms.items():
        add_product(total, value, root, [(symbols.get(head.name, head), n, own, x) for head, n, own, x in factors])
    return total
