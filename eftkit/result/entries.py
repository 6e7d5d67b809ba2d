"""Single flavour components of an expression, in which an entry of an array is a parameter of its own: `y[1,2]`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import product

from attrs import evolve

from eftkit.algebra.numbers import UNIT, Number
from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.symbols import KDELTA, Exponent, Factor, Factors
from eftkit.algebra.terms import Terms, add_product
from eftkit.errors import InputError
from eftkit.limits import RADICAND
from eftkit.model.parameters import Parameter

_ENTRY = re.compile(r"(.+)\[([0-9]+(?:,[0-9]+)*)\]")


def split_entry(name: str) -> tuple[str, tuple[int, ...]]:
    """("y", (1, 2)) for "y[1,2]"; any other name has no flavours."""
    match = _ENTRY.fullmatch(name)
    return (match[1], tuple(map(int, match[2].split(",")))) if match else (name, ())


def by_head(parameters: Iterable[Parameter]) -> dict[str, tuple[Parameter, bool]]:
    """For the name of each tensor: its parameter, and whether it is the conjugate."""
    return {name: (p, name != p.name) for p in parameters for name in (p.name, p.conjugate_name)}


def exact_power(name: str, value: Number, exponent: Exponent) -> Number | None:
    """None for a root that exact numbers cannot hold."""
    if exponent < 0 and not value:
        raise InputError(f"{name} is zero, but the result divides by it")
    if exponent.denominator > 1:
        radicand = value.as_fraction()
        if radicand is not None and radicand < 0:
            raise InputError(f"{name} is negative, but the result takes its square root")
        if radicand is None or exponent.denominator > 2 or radicand.numerator * radicand.denominator > RADICAND:
            return None
        value = Number.sqrt(radicand)
    return value**exponent.numerator


def fixed_entry(parameter: Parameter, entry: Sequence[int]) -> Number:
    """The value of a fixed parameter at flavours counted from zero."""
    assert parameter.fixed is not None
    position = 0
    for index, size in zip(entry, parameter.shape or (), strict=True):
        position = position * size + index
    return parameter.fixed[position]


class Expander:
    """Writes out the sums over flavours. `parameters` gains the entries met, and `diagonal` the matrices taken so."""

    def __init__(self, parameters: Mapping[str, Parameter], assume_diagonal: bool) -> None:
        self.parameters = dict(parameters)
        self.diagonal: set[str] = set()
        self._assume_diagonal = assume_diagonal
        self._heads = by_head(parameters.values())
        self._known: dict[tuple[str, tuple[int, ...], Exponent], tuple[Number, Factors]] = {}

    def component(self, expression: OperatorSum, entry: Sequence[int]) -> OperatorSum:
        """The expression with its free indices at `entry`, counted from zero."""
        total: Terms = {}
        for operator in expression.operators:
            for number, factors in self.written_out(operator.factors, entry):
                for root, value in (number * operator.coefficient).parts:
                    add_product(total, value, root, factors)
        return OperatorSum.of(total)

    def written_out(self, factors: Factors, entry: Sequence[int]) -> list[tuple[Number, Factors]]:
        """The nonzero summands of one product. Summed indices take their values factor by factor, to prune early."""
        partial: list[tuple[Number, Factors, dict[int, int]]] = [(UNIT, (), {~n: x for n, x in enumerate(entry)})]
        for factor in factors:
            extended = []
            for number, done, values in partial:
                sizes = {index: self._size(factor, slot) for slot, index in enumerate(factor[2]) if index not in values}
                for choice in product(*map(range, sizes.values())):
                    chosen = values | dict(zip(sizes, choice, strict=True))
                    scale, own = self._at(factor, tuple(chosen[index] for index in factor[2]))
                    if scale:
                        extended.append((number if scale is UNIT else number * scale, done + own, chosen))
            partial = extended
        return [(number, done) for number, done, _ in partial]

    def _size(self, factor: Factor, slot: int) -> int:
        parameter = self._heads[factor[0].name][0]
        if not (size := (parameter.shape or ())[slot]):
            raise InputError(f"the number of heavy flavours of {parameter.name} is unknown; give its value with subs")
        return size

    def _at(self, factor: Factor, entry: tuple[int, ...]) -> tuple[Number, Factors]:
        head, _, _, exponent = factor
        if head is KDELTA:
            return UNIT if entry[0] == entry[1] else Number(), ()
        if (key := (head.name, entry, exponent)) not in self._known:
            self._known[key] = self._entry(factor, entry)
        return self._known[key]

    def _entry(self, factor: Factor, entry: tuple[int, ...]) -> tuple[Number, Factors]:
        head, _, _, exponent = factor
        parameter, conjugated = self._heads[head.name]
        kind, sign, fixed = parameter.kind, UNIT, None
        if parameter.fixed is not None:
            value = fixed_entry(parameter, entry)
            if (number := exact_power(head.name, value.conjugate() if conjugated else value, exponent)) is not None:
                return number, ()
            fixed = (value,)
        if not entry:
            return UNIT, (factor,)
        if self._assume_diagonal and parameter.by_diagonal and len(set(entry)) > 1:
            self.diagonal.add(parameter.name)
            return Number(), ()
        if kind == "antisymmetric" and entry[0] == entry[1]:
            return Number(), ()
        if kind not in ("real", "complex") and entry[0] > entry[1]:
            entry = entry[::-1]
            conjugated = conjugated != (kind == "hermitian")
            sign = -UNIT if kind == "antisymmetric" and exponent % 2 else UNIT
        is_real = kind == "real" or (kind == "hermitian" and entry[0] == entry[1])
        name = f"{parameter.name}[{','.join(str(index + 1) for index in entry)}]"
        own = evolve(
            parameter,
            name=name,
            kind="real" if is_real else "complex",
            shape=(),
            by_diagonal=False,
            definition=None,
            fixed=fixed,
        )
        self.parameters[name] = own
        return sign, ((own.builders[-1 if conjugated else 0].symbol, 0, (), exponent),)
