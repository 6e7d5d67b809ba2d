"""Exact numbers: rationals extended by i and square roots.

A *root* is a square-free integer n that stands for sqrt(n): 1 for a rational, -1 for i, -2 for i sqrt(2). Sums keep
the root in the key of a term, so that the inner loops multiply rationals only.
"""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from fractions import Fraction
from math import gcd, isfinite, isqrt, sqrt
from typing import Any, TypeAlias

from attrs import frozen
from flint import fmpq

Rational: TypeAlias = Any  # flint.fmpq, which mixes freely with int
ONE: Rational = fmpq(1)
HALF: Rational = fmpq(1, 2)


def rational(numerator: int | Fraction, denominator: int = 1) -> Rational:
    """An exact fraction.

    Args:
        numerator: A whole number, or a `Fraction`.
        denominator: A whole number.

    Examples:
        >>> rational(2, 6)
        1/3
    """
    return fmpq(numerator.numerator, numerator.denominator * denominator)


def as_fraction(value: Rational) -> Fraction:
    return Fraction(int(value.numerator), int(value.denominator))


def multiply_roots(a: int, b: int) -> tuple[int, int]:
    """(k, n) such that sqrt(a) sqrt(b) = k sqrt(n).

    Args:
        a: A whole number without square factors, which may be negative.
        b: Another.

    Examples:
        >>> multiply_roots(2, 6), multiply_roots(-1, -1)
        ((2, 3), (-1, 1))
    """
    if a == 1 or b == 1:
        return 1, a * b
    common = gcd(a, b)
    return (-common if a < 0 and b < 0 else common), a * b // (common * common)


def _from_float(value: float) -> Rational:
    """The simple fraction that rounds to `value`, or else the decimal that Python prints for it."""
    if not isfinite(value):
        raise ValueError(f"{value} is not a finite number")
    simple = Fraction(value).limit_denominator(1000)
    return rational(simple if float(simple) == value else Fraction(repr(value)))


def format_rational(value: Rational) -> str:
    """A fraction, or a decimal where the fraction can only have come from a float."""
    return repr(float(as_fraction(value))) if value.denominator > 10**12 else str(value)


@frozen(eq=False, repr=False)
class Number:
    """An exact sum of rationals times square roots.

    Attributes:
        parts: (root, rational) pairs sorted by root. A negative root is imaginary.

    Examples:
        >>> Number.sqrt(8) * Number.sqrt(2), Number.sqrt(-8)
        (4, 2 i sqrt(2))
    """

    parts: tuple[tuple[int, Rational], ...] = ()

    @staticmethod
    def of(value: Numeric) -> Number:
        if isinstance(value, Number):
            return value
        if isinstance(value, fmpq):
            return Number.summing([(1, value)])
        if isinstance(value, numbers.Rational):
            return Number.summing([(1, fmpq(int(value.numerator), int(value.denominator)))])
        if isinstance(value, numbers.Complex):
            return Number.summing([(1, _from_float(float(value.real))), (-1, _from_float(float(value.imag)))])
        raise TypeError(f"{value!r} is not a number")

    @staticmethod
    def summing(parts: Iterable[tuple[int, Rational]]) -> Number:
        total: dict[int, Rational] = {}
        for root, value in parts:
            total[root] = total[root] + value if root in total else value
        return Number(tuple(sorted((root, value) for root, value in total.items() if value)))

    @staticmethod
    def sqrt(value: int | Fraction) -> Number:
        """The principal square root of a rational."""
        radicand, outside, factor = abs(value.numerator) * value.denominator, 1, 2
        root = 1 if value >= 0 else -1
        while factor**3 <= radicand:
            while radicand % (factor * factor) == 0:
                radicand, outside = radicand // (factor * factor), outside * factor
            if radicand % factor == 0:
                radicand, root = radicand // factor, root * factor
            factor += 1
        if isqrt(radicand) ** 2 == radicand:  # at most two prime factors are left
            radicand, outside = 1, outside * isqrt(radicand)
        return Number.summing([(root * radicand, fmpq(outside, value.denominator))])

    def conjugate(self) -> Number:
        return Number(tuple((root, -value if root < 0 else value) for root, value in self.parts))

    def inverse(self) -> Number:
        if not self.parts:
            raise ZeroDivisionError("division by zero")
        if len(self.parts) == 1:
            root, value = self.parts[0]
            return Number(((root, 1 / (value * root)),))
        # The product with the image under sqrt(p) -> -sqrt(p) no longer holds sqrt(p).
        if self.parts[0][0] < 0:
            image = self.conjugate()
        else:
            prime = self.parts[-1][0]
            for root, _ in self.parts:
                prime = gcd(prime, root) if gcd(prime, root) > 1 else prime
            image = Number(tuple((root, value if root % prime else -value) for root, value in self.parts))
        return image * (self * image).inverse()

    def as_fraction(self) -> Fraction | None:
        """The number as a fraction, if it is rational."""
        if any(root != 1 for root, _ in self.parts):
            return None
        return as_fraction(self.parts[0][1]) if self.parts else Fraction(0)

    def __add__(self, other: Numeric) -> Number:
        if not is_number(other):
            return NotImplemented
        return Number.summing(self.parts + Number.of(other).parts)

    __radd__ = __add__

    def __neg__(self) -> Number:
        return Number(tuple((root, -value) for root, value in self.parts))

    def __sub__(self, other: Numeric) -> Number:
        return self + -Number.of(other)

    def __rsub__(self, other: Numeric) -> Number:
        return -self + other

    def __mul__(self, other: Numeric) -> Number:
        if not is_number(other):
            return NotImplemented
        products = []
        for b, y in Number.of(other).parts:
            for a, x in self.parts:
                factor, root = multiply_roots(a, b)
                products.append((root, x * y * factor))
        return Number(tuple(products)) if len(products) == 1 else Number.summing(products)

    __rmul__ = __mul__

    def __truediv__(self, other: Numeric) -> Number:
        return self * Number.of(other).inverse()

    def __rtruediv__(self, other: Numeric) -> Number:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Number:
        base, result = self if exponent >= 0 else self.inverse(), UNIT
        for _ in range(abs(exponent)):
            result *= base
        return result

    def __bool__(self) -> bool:
        return bool(self.parts)

    def __eq__(self, other: object) -> bool:
        return self.parts == Number.of(other).parts if is_number(other) else NotImplemented

    def __hash__(self) -> int:
        fraction = self.as_fraction()
        return hash(complex(self) if fraction is None else fraction)

    def __complex__(self) -> complex:
        return sum(
            (float(as_fraction(value)) * sqrt(abs(root)) * (1j if root < 0 else 1) for root, value in self.parts), 0j
        )

    def __str__(self) -> str:
        pieces = []
        for root, value in sorted(self.parts, key=lambda part: (part[0] < 0, abs(part[0]))):
            words = ["i"] * (root < 0) + [f"sqrt({abs(root)})"] * (abs(root) > 1)
            if abs(value) != 1 or not words:
                words.insert(0, format_rational(abs(value)))
            pieces.append(("-" if value < 0 else "") + " ".join(words))
        return " + ".join(pieces).replace("+ -", "- ") or "0"

    __repr__ = __str__


Numeric: TypeAlias = "Number | int | Fraction | float | complex | Rational"
UNIT = Number(((1, ONE),))
IMAGINARY_UNIT = Number(((-1, ONE),))


def is_number(value: object) -> bool:
    return isinstance(value, Number | fmpq | numbers.Complex)
