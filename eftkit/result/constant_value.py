"""The value of an expression in which no free parameter is left."""

from __future__ import annotations

from cmath import isfinite
from collections.abc import Mapping
from math import pi, prod

from eftkit.algebra.functions import CallSymbol, tensors_in
from eftkit.algebra.loops import LOOP
from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.symbols import Exponent, Symbol
from eftkit.errors import InputError
from eftkit.model.parameters import Parameter
from eftkit.result.entries import Expander, by_head


def constant_value(expression: OperatorSum, parameters: Mapping[str, Parameter], label: str) -> complex:
    """`label` names the expression in errors."""
    owners = by_head(parameters.values())
    heads = [head for head in tensors_in(expression.terms) if head is not LOOP and not isinstance(head, CallSymbol)]
    if names := sorted(h.name for h in heads if h.name not in owners or owners[h.name][0].fixed is None):
        raise InputError(f"{label} still holds {', '.join(names)}; use subs, or evaluate the result")
    expander = Expander(parameters, assume_diagonal=False)
    written_out = expander.component(expression, ())
    owners = by_head(expander.parameters.values())

    def value(total: OperatorSum) -> complex:
        return sum((complex(x.coefficient) * prod(power(f[0], f[3]) for f in x.factors) for x in total.operators), 0j)

    def power(head: Symbol, exponent: Exponent) -> complex:
        if isinstance(head, CallSymbol):
            base = _called(head, [value(argument) for argument in head.sums])
        elif head is LOOP:
            base = 1 / (16 * pi**2)
        else:
            parameter, conjugated = owners[head.name]
            base = complex((parameter.fixed or ())[0])
            base = base.conjugate() if conjugated else base
        if not isfinite(base) or (exponent < 0 and not base) or (exponent % 1 and not base.imag and base.real < 0):
            raise InputError(f"{label} has no value here, since {head.name} to the power {exponent} has none")
        return complex(base ** (int(exponent) if exponent % 1 == 0 else float(exponent)))

    return value(written_out)


def _called(head: CallSymbol, arguments: list[complex]) -> complex:
    import numpy as np

    with np.errstate(all="ignore"):
        return complex(head.value([np.array(x if x.imag else x.real) for x in arguments]))
