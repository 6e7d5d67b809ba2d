"""Coefficients and declarations of parameters in the notation of model files."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from itertools import count

from eftkit.algebra.elementary import BRACKET
from eftkit.algebra.functions import CallSymbol, written_call
from eftkit.algebra.loops import LOOP
from eftkit.algebra.numbers import UNIT, Number
from eftkit.algebra.operators import Operator, OperatorSum
from eftkit.algebra.symbols import Factors
from eftkit.algebra.terms import Terms
from eftkit.algebra.transcendental import PI
from eftkit.errors import InputError
from eftkit.model.flavor_numbers import is_unit_parameter
from eftkit.model.notation.constants import LOOP_NAME
from eftkit.model.notation.syntax import NAME
from eftkit.model.parameters import Parameter
from eftkit.model.values import exact_text, nested
from eftkit.output.saving import plain
from eftkit.result.coefficient import Coefficient
from eftkit.result.entries import INDEX_NAMES, by_head

_WIDTH = 110


def flow(value: object) -> str:
    return f"[{', '.join(map(flow, value))}]" if isinstance(value, list) else str(value)


class LineWriter:
    def __init__(self, parameters: Mapping[str, Parameter], declared: Collection[str]) -> None:
        self.heads = by_head(parameters.values())
        self.declared = {*declared, *parameters}  # these hide a function of the same name
        units = {name: p.fixed or () for name, p in parameters.items() if is_unit_parameter(p)}
        self.units = {name: entries.index(UNIT) + 1 for name, entries in units.items()}  # lines write their numbers

    def formula(self, parameter: Parameter) -> str:
        """The equation that a substituted parameter obeys."""
        assert parameter.definition
        indices = list(INDEX_NAMES[: len(parameter.shape or ())])
        right = " ".join(self._summands(parameter.definition.expression.terms, indices, ())).removeprefix("+ ")
        return parameter.name + f"[{','.join(indices)}]" * bool(indices) + f" = {right or 0}"

    def declaration(self, parameter: Parameter) -> list[str]:
        options = {
            "kind": parameter.kind,
            "shape": None if parameter.shape is None else flow(list(parameter.shape)),
            "mass": "true" if parameter.is_mass else None,
            "mass_dimension": None if parameter.is_mass else parameter.mass_dimension,
            "light_dimension": parameter.light_dimension or None,
            "latex": parameter.latex and json.dumps(parameter.latex, ensure_ascii=False),
            "default": flow(plain(parameter.default)) if parameter.default and parameter.fixed is None else None,
            "fixed": parameter.fixed and flow(nested([exact_text(x) for x in parameter.fixed], parameter.shape or ())),
        }
        entries = [f"{key}: {value}" for key, value in options.items() if value is not None]
        if parameter.definition is None:
            return [f"  {parameter.name}: {{{', '.join(entries)}}}"]
        summands = self._summands(parameter.definition.expression.terms, ("p", "r"), ())
        entries += [f"power: {parameter.definition.power}"] * (parameter.definition.power != 1)
        entries += ["definition: |", *(f"  {row}" for row in _rows(summands or ["+ 0"]))]
        return [f"  {parameter.name}:", *(f"    {entry}" for entry in entries)]

    def line(self, coefficient: Coefficient, terms: Terms) -> list[str]:
        operator = coefficient.operator
        summands = self._summands(terms, operator.indices, NAME.findall(operator.definition))
        bare = operator.definition
        while bare != (bare := re.sub(r"\([^()]*\)", "", bare)):
            pass
        is_product = not re.search(r"[+-]", bare) and not operator.definition[0].isdigit()
        right = (operator.definition if is_product else f"({operator.definition})") + " + h.c." * operator.plus_hc
        if len(summands) == 1:
            return [f"  {summands[0]} {right}"]
        rows = _rows(summands)
        if len(rows) == 1 and len(rows[0]) + len(right) < _WIDTH:
            return [f"  + ({rows[0].removeprefix('+ ')}) {right}"]
        return ["  + (", *(f"      {row}" for row in rows), f"    ) {right}"]

    def _summands(self, terms: Terms, free: Sequence[str], taken: Collection[str]) -> list[str]:
        products = [self._product(operator, free, taken) for operator in OperatorSum.of(terms).operators]
        return [text for _, text in sorted(products)]

    def _product(self, operator: Operator, free: Sequence[str], taken: Collection[str]) -> tuple[list[str], str]:
        """(its factors, to sort by; the signed summand)."""
        names = {~position: name for position, name in enumerate(free)}
        letters = (letter + str(lap or "") for lap in count() for letter in "uvwz")
        unused = (name for name in letters if name not in taken and name not in free)
        numbers = self._numbers(operator.factors)
        names |= numbers
        for factor in operator.factors:
            names |= {index: next(unused) for index in dict.fromkeys(factor[2]) if index not in names}
        # A summed index must stand twice, which a power of zero provides.
        summed = [index for factor in operator.factors for index in factor[2] if index >= 0]
        lone = [(*f[:3], 0) for f in operator.factors if any(summed.count(index) == 1 for index in f[2])]
        kept = [f for f in (*operator.factors, *lone) if not (f[0].name in self.units and f[2][0] in numbers)]
        words = self._factors(tuple(kept), names, taken)
        number, sign = operator.coefficient, "+"
        if len(number.parts) == 1 and number.parts[0][1] < 0:
            number, sign = Number() - number, "-"
        text = exact_text(number) if len(number.parts) == 1 else f"({exact_text(number)})"
        return words, " ".join([sign, *[text] * (number != UNIT or not words), *words])

    def _numbers(self, factors: Factors) -> dict[int, str]:
        """The summed indices that a line can write as the number of a flavour, and read back as they are."""
        numbers = {}
        for head, _, indices, _ in factors:
            if head.name in self.units and (index := indices[0]) >= 0:
                holders = [f for f in factors if f[0] is not head for own in f[2] if own == index]
                owner = self.heads.get(holders[0][0].name) if len(holders) == 1 else None
                is_plain = owner and holders[0][3] % 1 == 0 and (owner[0].is_mass or holders[0][3] == 1)
                if not holders or (is_plain and holders[0][0].name not in self.units):
                    numbers[index] = str(self.units[head.name])
        return numbers

    def _factors(self, factors: Factors, names: Mapping[int, str], taken: Collection[str]) -> list[str]:
        words: list[str] = []
        for head, _, indices, exponent in sorted(factors, key=lambda factor: factor[3] < 0):
            if isinstance(head, CallSymbol):
                words.append(_power(self._call(head, [names[i] for i in indices], {*taken, *names.values()}), exponent))
                continue
            if head is LOOP:
                words.append(_power(LOOP_NAME + "[]" * (LOOP_NAME in self.declared), exponent))
                continue
            if head.name in self.units:
                words += [f"kdelta[{names[indices[0]]},{self.units[head.name]}]"] * bool(exponent)
                continue
            parameter, conjugated = self.heads.get(head.name, (None, False))
            own = f"[{','.join(names[index] for index in indices)}]" if indices else ""
            word = (parameter.name if parameter else head.name) + own
            if len(set(indices)) < len(indices) and (conjugated or exponent != 1):
                # Parentheses and powers would close the sum over a repeated index, so each slot gets its own.
                words += self._diagonal(
                    word.partition("[")[0], [names[i] for i in indices], conjugated, exponent, words
                )
            else:
                words.append(_power(f"conj({word})" if conjugated else word, exponent))
        return words

    def _call(self, head: CallSymbol, indices: list[str], taken: Collection[str]) -> str:
        for factors in (factors for argument in head.arguments for (_, factors), _ in argument):
            uses: Counter[str] = Counter()
            for inner, _, own, exponent in factors:
                is_square = exponent >= 2 and inner.name in self.heads and not self.heads[inner.name][0].is_mass
                uses.update([indices[~index] for index in own if index < 0] * (1 + is_square))
            if max(uses.values(), default=0) > 1:  # a line would sum it within the argument
                raise InputError(
                    f"a line cannot hold this {head.function.name}, whose argument has an open index twice; "
                    "save this result in the format json"
                )
        arguments = [" ".join(self._summands(total.terms, indices, taken)).removeprefix("+ ") for total in head.sums]
        if head.function == BRACKET:
            return f"({arguments[0]})"
        name = head.function.name
        if head.function == PI:
            return name + "[]" * (name in self.declared)
        return written_call(name + "[]" * (name in self.declared and not head.options), arguments, head.options)

    def _diagonal(
        self, name: str, indices: list[str], conjugated: bool, exponent: int | Fraction, before: list[str]
    ) -> list[str]:
        own = [f"{index}_{len(before)}_{n}" if index in indices[:n] else index for n, index in enumerate(indices)]
        word = f"{name}[{','.join(own)}]"
        deltas = [f"kdelta[{old},{new}]" for old, new in zip(indices, own, strict=True) if old != new]
        return [_power(f"conj({word})" if conjugated else word, exponent), *deltas]


def _power(word: str, exponent: int | Fraction) -> str:
    return word if exponent == 1 else f"{word}^{exponent}" if exponent.denominator == 1 else f"{word}^({exponent})"


def _rows(summands: Sequence[str]) -> list[str]:
    rows = [summands[0]]
    for summand in summands[1:]:
        if len(rows[-1]) + len(summand) < _WIDTH:
            rows[-1] += " " + summand
        else:
            rows.append(summand)
    return rows
