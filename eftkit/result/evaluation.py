"""Turns expressions into NumPy arithmetic, compiled once and run on a point or a whole scan."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.symbols import KDELTA, Factors
from eftkit.errors import InputError
from eftkit.model.parameters import Parameter
from eftkit.model.points import Array, Point


class Program:
    """An expression with free indices of the sizes `shape`, as flavour tensors times polynomials in the scalars."""

    def __init__(self, expression: OperatorSum, shape: Sequence[int]) -> None:
        self.shape = tuple(shape)
        self.polynomials: dict[Factors, list[tuple[complex, Factors]]] = {}
        for operator in expression.operators:
            indexed = tuple(factor for factor in operator.factors if factor[2])
            scalars = tuple(factor for factor in operator.factors if not factor[2])
            self.polynomials.setdefault(indexed, []).append((complex(operator.coefficient), scalars))

    def run(self, values: Values) -> Array:
        """An array with the axes of the scan, then those of the free indices."""
        total = np.zeros(values.scan_shape + self.shape, dtype=complex)
        for indexed, polynomial in self.polynomials.items():
            weight = np.asarray(sum(number * values.product(scalars) for number, scalars in polynomial))
            total += weight.reshape(weight.shape + (1,) * len(self.shape)) * values.tensor(indexed, self.shape)
        return total


class Values:
    """The parameters at a point, the derived ones included, with the products that have been needed so far."""

    def __init__(self, point: Point, parameters: Mapping[str, Parameter]) -> None:
        self.scan_shape = point.scan_shape
        self.arrays = dict(point.values)
        self._known: dict[Any, Any] = {}
        for parameter in sorted(parameters.values(), key=lambda parameter: bool(parameter.definition)):
            name = parameter.name
            if parameter.definition:
                self.arrays[name] = self._derive(parameter)
            elif parameter.fixed is not None:
                self._check_fixed(parameter)
            elif name not in self.arrays and parameter.shape is not None:
                raise InputError(f"the point has no value for {name}")
            if name in self.arrays and parameter.conjugate_name != name:
                self.arrays[parameter.conjugate_name] = self.arrays[name].conj()

    def _check_fixed(self, parameter: Parameter) -> None:
        value = np.array([complex(x) for x in parameter.fixed or ()]).reshape(parameter.shape or ())
        given = self.arrays.get(parameter.name, value)
        if given.shape[given.ndim - value.ndim :] != value.shape or not np.allclose(given, value, rtol=1e-12, atol=0):
            raise InputError(f"{parameter.name} is fixed in this result, so a point cannot give it another value")
        self.arrays[parameter.name] = value.real if parameter.kind == "real" else value

    def _derive(self, parameter: Parameter) -> Array:
        assert parameter.definition
        value = Program(parameter.definition.expression, parameter.shape or ()).run(self)
        if not np.all(np.isfinite(value)):
            raise InputError(f"at this point {parameter.name} is too large for floating-point numbers")
        eigenvalues, vectors = np.linalg.eigh(value) if parameter.shape else (value.real, None)
        if not np.all(eigenvalues > 0):
            raise InputError(
                f"at this point a kinetic term is not positive ({parameter.name}), so the theory has a ghost"
            )
        powers: Array = eigenvalues ** float(parameter.definition.power)
        return powers if vectors is None else (vectors * powers[..., None, :]) @ vectors.conj().swapaxes(-1, -2)

    def _power(self, name: str, exponent: Any) -> Array:
        value = self.arrays[name]
        if exponent < 0 and not np.all(value):
            raise InputError(f"{name} is zero, but the result divides by it")
        if exponent.denominator > 1 and np.any(value.real < 0):
            raise InputError(f"{name} is negative, but the result takes its square root")
        return value if exponent == 1 else value ** (int(exponent) if exponent.denominator == 1 else float(exponent))

    def product(self, scalars: Factors) -> Any:
        if scalars and scalars not in self._known:
            head, _, _, exponent = scalars[-1]
            self._known[scalars] = self.product(scalars[:-1]) * self._power(head.name, exponent)
        return self._known[scalars] if scalars else 1.0

    def tensor(self, indexed: Factors, shape: tuple[int, ...]) -> Any:
        operands: list[Any] = []
        sizes: dict[int, int] = {}
        for head, _, indices, exponent in indexed:
            array = np.eye(shape[~indices[0]]) if head is KDELTA else self._power(head.name, exponent)
            if any(sizes.setdefault(i, n) != n for i, n in zip(indices, array.shape[-len(indices) :], strict=True)):
                names = ", ".join(dict.fromkeys(factor[0].name for factor in indexed))
                raise InputError(f"the values of {names} differ in their number of heavy flavours")
            operands += [array, [..., *(~index if index < 0 else index + len(shape) for index in indices)]]
        for position, size in enumerate(shape):
            if ~position not in sizes:
                operands += [np.ones(size), [position]]
        optimize = len(indexed) > 2 and (len(sizes) > 6 or bool(self.scan_shape))
        return np.einsum(*operands, [..., *range(len(shape))], optimize=optimize) if operands else 1.0
