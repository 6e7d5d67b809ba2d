"""Single flavour components of an expression, in which an entry of an array is a parameter of its own: `y[1,2]`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from math import prod

from attrs import evolve

from eftkit.algebra.calls import recalled, simplify_calls
from eftkit.algebra.functions import CallSymbol, index_owner
from eftkit.algebra.loops import LOOP, SCALE
from eftkit.algebra.numbers import UNIT, Number
from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.symbols import KDELTA, Exponent, Factor, Factors
from eftkit.algebra.terms import Terms, accumulate, add_product
from eftkit.errors import InputError, suggestion
from eftkit.limits import RADICAND
from eftkit.model.parameters import Parameter

INDEX_NAMES = "prstabcdefghjklm"  # of a parameter, where nobody has named them
_ENTRY = re.compile(r"(.+)\[([0-9]+(?:,[0-9]+)*)\]")


def split_entry(name: str) -> tuple[str, tuple[int, ...]]:
    """("y", (1, 2)) for "y[1,2]"; any other name has no flavours."""
    match = _ENTRY.fullmatch(name)
    return (match[1], tuple(map(int, match[2].split(",")))) if match else (name, ())


def unknown_parameter(name: str, known: Iterable[str]) -> InputError:
    """An entry below the diagonal of a matrix with a symmetry goes by the name of its partner."""
    names, (array, entry) = list(known), split_entry(name)
    partner = f"{array}[{','.join(map(str, entry[::-1]))}]"
    hint = f"; if {array} has a symmetry, that entry is written in terms of '{partner}'" * (partner in names)
    return InputError(f"unknown parameter '{name}'{hint or suggestion(name, names)}")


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
        self._assume_diagonal, self._has_calls = assume_diagonal, False
        self._heads = by_head(parameters.values())
        self._known: dict[tuple[str, tuple[int, ...], Exponent], list[tuple[Number, Factors]]] = {}

    def component(self, expression: OperatorSum, entry: Sequence[int]) -> OperatorSum:
        """The expression with its free indices at `entry`, counted from zero."""
        total: Terms = {}
        for operator in expression.operators:
            for number, factors in self.written_out(operator.factors, entry):
                for root, value in (number * operator.coefficient).parts:
                    add_product(total, value, root, factors)
        return OperatorSum.of(simplify_calls(total) if self._has_calls else total)

    def written_out(self, factors: Factors, entry: Sequence[int]) -> list[tuple[Number, Factors]]:
        """The nonzero summands of one product. Summed indices take their values factor by factor, to prune early."""
        partial: list[tuple[Number, Factors, dict[int, int]]] = [(UNIT, (), {~n: x for n, x in enumerate(entry)})]
        for factor in factors:
            extended = []
            for number, done, values in partial:
                sizes = {index: self._size(factor, slot) for slot, index in enumerate(factor[2]) if index not in values}
                for choice in product(*map(range, sizes.values())):
                    chosen = values | dict(zip(sizes, choice, strict=True))
                    for scale, own in self._at(factor, tuple(chosen[index] for index in factor[2])):
                        extended.append((number if scale is UNIT else number * scale, done + own, chosen))
            partial = extended
        return [(number, done) for number, done, _ in partial]

    def _size(self, factor: Factor, slot: int) -> int:
        head, slot = index_owner(factor[0], slot)
        parameter = self._heads[head.name][0]
        if not (size := (parameter.shape or ())[slot]):
            raise InputError(f"the number of heavy flavours of {parameter.name} is unknown; give its value with subs")
        return size

    def _at(self, factor: Factor, entry: tuple[int, ...]) -> list[tuple[Number, Factors]]:
        """The nonzero summands that one entry of a factor stands for."""
        head, _, _, exponent = factor
        if head is KDELTA or not exponent:
            return [(UNIT, ())] if not exponent or entry[0] == entry[1] else []
        if head is LOOP or (head is SCALE and head.name not in self._heads):
            return [(UNIT, (factor,))]
        if (key := (head.name, entry, exponent)) not in self._known:
            if isinstance(head, CallSymbol):
                value = recalled(head, [self.component(total, entry).terms for total in head.sums], exponent)
                self._known[key] = [(one.coefficient, one.factors) for one in OperatorSum.of(value).operators]
                self._has_calls = True
            else:
                self._known[key] = [summand for summand in [self._entry(factor, entry)] if summand[0]]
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


def without_ones(terms: Terms, parameters: Mapping[str, Parameter]) -> Terms:
    """Without the powers of zero, which stand for sums of ones: the number of flavours, where that is known."""
    heads = by_head(parameters.values())
    total: Terms = {}
    for (root, factors), value in terms.items():
        ones = [factor for factor in factors if not factor[3]]
        if not ones:
            accumulate(total, (root, factors), value)
            continue
        rest = [factor for factor in factors if factor[3]]
        held = {index for factor in rest for index in factor[2]}
        owners = {i: index_owner(f[0], slot) for f in ones for slot, i in enumerate(f[2]) if i >= 0 and i not in held}
        count = prod((heads[head.name][0].shape or ())[slot] for head, slot in owners.values())
        add_product(total, value * (count or 1), root, rest if count else factors)
    return total
