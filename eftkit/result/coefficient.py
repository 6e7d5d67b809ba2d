"""One Wilson coefficient, exact and symbolic."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import product
from numbers import Integral
from typing import Any

from attrs import evolve, field, frozen

from eftkit import registry
from eftkit.algebra.calls import expand_calls, relabelled, series_power, simplify_calls
from eftkit.algebra.conjugation import conjugate
from eftkit.algebra.loops import LOOP, at_loop, loop_order, through_loop
from eftkit.algebra.numbers import IMAGINARY_UNIT, ONE, Numeric, is_number
from eftkit.algebra.operators import OperatorSum, as_sum
from eftkit.algebra.symbols import KDELTA
from eftkit.algebra.terms import Terms, add_product, add_scaled, multiply
from eftkit.errors import EftkitError, InputError
from eftkit.model.parameters import Parameter, parameter_builders
from eftkit.model.shadows import by_result_names
from eftkit.reduction.listing import OperatorInfo
from eftkit.released import opens_old_pickles
from eftkit.result.entries import Expander, fixed_entry, without_ones
from eftkit.result.merging import Merger, used_parameters


class WrongFlavor(EftkitError, IndexError):
    """A component that the operator does not have."""


@opens_old_pickles
@frozen(eq=False, repr=False)
class Coefficient:
    """One Wilson coefficient, exact and symbolic, as `result[name]` gives it.

    It is the redundant form: the Lagrangian sums it over all values of the indices, and it has the operator's
    symmetries. Indexing gives one component, with flavours counted from 1. Arithmetic gives coefficients whose
    operator has no name.

    Attributes:
        operator: What it is the coefficient of.
        expression: Its terms, in which the flavour indices are the free indices -1, -2, ...
        parameters: The parameters by name.
        loops: The highest loop order that it holds in full.

    Examples:
        >>> coefficient = eftkit.match("E")["phil1"]
        >>> -4 * coefficient[1, 2]
        conj(lambdaE[1]) lambdaE[2]/ME^2
    """

    operator: OperatorInfo
    expression: OperatorSum
    parameters: Mapping[str, Parameter] = field(kw_only=True)
    loops: int = field(default=0, kw_only=True)  # the highest loop order that it holds in full
    flavors: tuple[int, ...] = field(default=(), kw_only=True)  # if it is one component, which has no free index
    _diagonal: frozenset[str] = field(default=frozenset(), kw_only=True)  # the matrices that it took as diagonal

    __array_ufunc__ = None  # or a NumPy number would try to multiply it as an array
    __iter__ = None  # or Python would iterate through __getitem__, from zero

    @property
    def shape(self) -> tuple[int, ...]:
        """The number of flavours of each index."""
        return () if self.flavors else self.operator.shape

    def groups(self) -> list[Any]:
        """The summands, arranged for printing."""
        blocks: list[Any] = registry.presenter().blocks(self)
        return blocks

    def __getitem__(self, flavors: int | tuple[int, ...]) -> Coefficient:
        return self.component(*flavors) if isinstance(flavors, tuple) else self.component(flavors)

    def component(self, *flavors: int, diagonal: bool = True) -> Coefficient:
        """One entry, with every sum over flavours written out. `coefficient[1, 2]` is short for it.

        Args:
            *flavors: One for each index, counted from 1.
            diagonal: Take the matrices that the theory gives by their diagonals, such as Yukawa couplings, as diagonal,
                unless they are fixed otherwise.

        Examples:
            >>> ephi = eftkit.match("Xi")["ephi"]
            >>> ephi.component(1, 2), ephi.component(1, 2, diagonal=False)
            (0, kappaXi^2 ye[1,2]/MXi^4)
        """
        name, shape = self._label(self.operator.name), self.shape
        if len(flavors) != len(shape):
            subject = "this component" if self.flavors else name
            raise WrongFlavor(f"{subject} has {len(shape) or 'no'} flavour indices, not {len(flavors)}")
        for index, flavor, size in zip(self.operator.indices, flavors, shape, strict=False):
            if isinstance(flavor, bool) or not isinstance(flavor, Integral) or not 1 <= flavor <= size:
                raise WrongFlavor(
                    f"flavours are counted from 1: the index {index} of {self._label()} runs from 1 to {size}, "
                    f"so it cannot be {flavor!r}"
                )
        expander = Expander(self.parameters, diagonal)
        return Coefficient(
            self.operator,
            expander.component(self.expression, [int(flavor) - 1 for flavor in flavors]),
            parameters=expander.parameters,
            loops=self.loops,
            flavors=self.flavors or tuple(map(int, flavors)),
            diagonal=self._diagonal | expander.diagonal,
        )

    def _label(self, known: str = "") -> str:
        return (known or self.operator.label) if self.operator.name else "this coefficient"

    def subs(self, values: Mapping[str, Any] | None = None, /, **more: Any) -> Coefficient:
        """With numbers, arrays or expressions for some parameters, as `Result.subs`.

        Args:
            values: The values by name. A component also takes entries such as "y[1,2]", as keys and in expressions.
            **more: The same, as keywords.

        Examples:
            >>> eftkit.match("E")["phil1_33"].subs({"lambdaE[3]": 2}, ME=10)
            -1/100
        """
        from eftkit.result.substitution import Substitution

        named = by_result_names({**(values or {}), **more}, self.parameters, warns=True)
        substitution = Substitution(self.parameters, named, self.loops, not self.shape)
        for name in self._diagonal:
            matrix = substitution.parameters[name]
            entries = product(*map(range, matrix.shape or ())) if matrix.fixed else ()
            if matrix.definition or any(len(set(entry)) > 1 and fixed_entry(matrix, entry) for entry in entries):
                raise InputError(f"this component took {name} as diagonal; substitute it before choosing the flavours")
        expression = substitution.apply(self.expression, self.shape)
        return evolve(self, expression=expression, parameters=substitution.parameters)

    def at_loop(self, order: int) -> Coefficient:
        """The terms of one loop order, with their factor 1/(16 pi^2), so that the orders add up to the whole.

        Args:
            order: 0 for the tree level, or 1.

        Examples:
            >>> eftkit.match("E", loops=1)["phil1"].at_loop(0)
            -conj(lambdaE[p]) lambdaE[r]/(4 ME^2)
        """
        check_order(order, self.loops)
        return evolve(self, expression=OperatorSum.of(at_loop(self.expression.terms, order)))

    def expand(self) -> Coefficient:
        """With loop functions written in logarithms and rational functions, which need unequal masses.

        Examples:
            >>> model = {"extends": "SM", "couplings": {"a": "real", "b": "real"}}
            >>> model["lagrangian"] = "I[1,1,0](a, b, scale) (conj(phi[j]) phi[j])^3"
            >>> "log" in str(eftkit.match(model)["phi"].expand())
            True
        """
        return evolve(
            self, expression=OperatorSum.of(without_ones(expand_calls(self.expression.terms), self.parameters))
        )

    def derivative(self, name: str, *, logarithmic: bool = False) -> Coefficient:
        """The partial derivative, with conjugates held fixed.

        Args:
            name: A parameter, an entry of one in a component, or "scale".
            logarithmic: Give x d/dx.

        Examples:
            >>> eftkit.match("Xi")["phiD"].derivative("MXi", logarithmic=True)
            8 kappaXi^2/MXi^4
        """
        from eftkit.result.differentiation import Derivative

        return self._unnamed(Derivative(self.parameters, str(name), logarithmic).apply(self.expression).terms)

    def conjugate(self) -> Coefficient:
        """The complex conjugate of each component. No index moves.

        Examples:
            >>> eftkit.match("Xi")["ephi"].conjugate()
            kappaXi^2 conj(ye[p,r])/MXi^4
        """
        return self._unnamed(conjugate(self.expression.terms, parameter_builders(self.parameters.values())))

    @property
    def real(self) -> Coefficient:
        """The real part of each component."""
        return (self + self.conjugate()) / 2

    @property
    def imag(self) -> Coefficient:
        """The imaginary part of each component."""
        return (self - self.conjugate()) / (2 * IMAGINARY_UNIT)

    def transpose(self, *order: int | str) -> Coefficient:
        """With the flavour indices in another order, by default reversed, as `numpy.transpose` moves axes.

        Args:
            *order: The indices in their new order, by name or by their positions from 0.

        Examples:
            >>> eftkit.match("Xi")["ephi"].transpose("r", "p")
            kappaXi^2 ye[r,p]/MXi^4
        """
        rank = len(self.shape)
        axes = [self._axis(index) for index in order] or list(range(rank))[::-1]
        if sorted(axes) != list(range(rank)):
            raise WrongFlavor(f"transpose takes each of the {rank} flavour indices of {self._label()} once")
        terms = relabelled(self.expression.terms, [~axes.index(axis) for axis in range(rank)])
        return self._unnamed(terms, self.operator.indices[:rank], [self.shape[axis] for axis in axes])

    def trace(self, first: int | str | None = None, second: int | str | None = None) -> Coefficient:
        """The sum over equal values of two flavour indices.

        Args:
            first: An index, by name or by its position from 0. A matrix needs none.
            second: The other.

        Examples:
            >>> eftkit.match("E")["phil1"].trace()
            -|lambdaE[u]|^2/(4 ME^2)
        """
        if first is None and second is None and len(self.shape) == 2:
            first, second = 0, 1
        if first is None or second is None or len(axes := {self._axis(first), self._axis(second)}) < 2:
            raise WrongFlavor(f"trace takes two different flavour indices of {self._label()}")
        if len(sizes := {self.shape[axis] for axis in axes}) > 1:
            raise WrongFlavor(f"these indices of {self._label()} run over different numbers of flavours")
        kept, (size,) = [axis for axis in range(len(self.shape)) if axis not in axes], sizes
        labels = [0 if axis in axes else ~kept.index(axis) for axis in range(len(self.shape))]
        total: Terms = {}
        for (root, factors), value in self.expression.terms.items():
            is_constant = not any(~index in axes for factor in factors for index in factor[2])
            for (_, own), x in relabelled({(root, factors): value}, labels).items():
                rest = [factor for factor in own if factor[0] is not KDELTA or factor[2][0] < 0]
                add_product(total, x * (size if is_constant or len(rest) < len(own) else 1), root, rest)
        terms = without_ones(simplify_calls(total), self.parameters)
        return self._unnamed(terms, [self.operator.indices[axis] for axis in kept], [self.shape[n] for n in kept])

    def _axis(self, index: int | str) -> int:
        names = self.operator.indices[: len(self.shape)]
        if index in names:
            return names.index(index)
        if isinstance(index, bool) or not isinstance(index, Integral) or not 0 <= index < len(names):
            known = f"{', '.join(names)}, or their positions from 0" if names else "none"
            raise WrongFlavor(f"{self._label()} has no flavour index {index!r}; it has {known}")
        return int(index)

    def _unnamed(
        self, terms: Terms, indices: Sequence[str] | None = None, shape: Sequence[int] | None = None
    ) -> Coefficient:
        sizes = tuple(self.shape if shape is None else shape)
        names = tuple(self.operator.indices[: len(sizes)] if indices is None else indices)
        identity = ((tuple(range(len(sizes))), Fraction(1)),)
        operator = OperatorInfo("", names, "", False, self.operator.dimension, (0, 0, 0, 0), sizes, identity, None)
        return evolve(self, operator=operator, expression=OperatorSum.of(terms), flavors=())

    def _beside(self, other: Coefficient | Numeric) -> tuple[Coefficient, Coefficient]:
        """Both with the same parameters, and with the higher loop order."""
        if not isinstance(other, Coefficient):
            return self, self._unnamed(as_sum(other).terms, (), ())
        merger = Merger(self.parameters, [self.expression], other.parameters, [other.expression])
        shared: dict[str, Any] = {"loops": max(self.loops, other.loops), "diagonal": self._diagonal | other._diagonal}
        left = evolve(self, expression=merger.left(self.expression), parameters=merger.parameters, **shared)
        return left, evolve(other, expression=merger.right(other.expression), parameters=merger.parameters, **shared)

    def __add__(self, other: Coefficient | Numeric) -> Coefficient:
        if not _is_operand(other):
            return NotImplemented
        left, right = self._beside(other)
        if left.shape != right.shape and (isinstance(other, Coefficient) or other != 0):
            shapes = (" x ".join(map(str, side.shape)) or "none" for side in (left, right))
            raise WrongFlavor("a sum needs the same flavour indices on both sides, not " + " and ".join(shapes))
        return left._unnamed((OperatorSum.of(left.expression.terms) + OperatorSum.of(right.expression.terms)).terms)

    __radd__ = __add__

    def __neg__(self) -> Coefficient:
        return self * -1

    def __pos__(self) -> Coefficient:
        return self

    def __sub__(self, other: Coefficient | Numeric) -> Coefficient:
        return self + -other if _is_operand(other) else NotImplemented

    def __rsub__(self, other: Numeric) -> Coefficient:
        return -self + other if _is_operand(other) else NotImplemented

    def __mul__(self, other: Coefficient | Numeric) -> Coefficient:
        """A product ends at the last loop order that it holds in full, which is later if both factors start late."""
        if not _is_operand(other):
            return NotImplemented
        if not isinstance(other, Coefficient):
            return self._unnamed(multiply(self.expression.terms, as_sum(other).terms))
        left, right = self._beside(other)
        if left.shape and right.shape:
            raise WrongFlavor("one factor of a product must have no flavour index; take a component or a trace")
        terms: Terms = {}
        loops = left.loops + min(left._first_order(), right._first_order())
        for order in range(loops + 1):
            room = through_loop(right.expression.terms, loops - order)
            add_scaled(terms, multiply(at_loop(left.expression.terms, order), room))
        return evolve((left if left.shape or not right.shape else right)._unnamed(simplify_calls(terms)), loops=loops)

    def _first_order(self) -> int:
        return min((loop_order(factors) for _, factors in self.expression.terms), default=0)

    __rmul__ = __mul__

    def __truediv__(self, other: Coefficient | Numeric) -> Coefficient:
        if not _is_operand(other):
            return NotImplemented
        left, right = self._beside(other)
        if right and not right.at_loop(0) and not left.at_loop(0):  # the loop factors cancel, which costs an order
            inverse: Terms = {(1, ((LOOP, 0, (), -1),)): ONE}
            left, right = (
                evolve(side._unnamed(multiply(side.expression.terms, inverse)), loops=side.loops - 1)
                for side in (left, right)
            )
        return left * right**-1

    def __rtruediv__(self, other: Numeric) -> Coefficient:
        return self**-1 * other if _is_operand(other) else NotImplemented

    def __pow__(self, exponent: int | Fraction | float) -> Coefficient:
        """Expanded through the last loop order that it holds in full."""
        if isinstance(exponent, float) and (4 * exponent).is_integer():
            exponent = Fraction(exponent)
        if isinstance(exponent, bool) or not isinstance(exponent, Integral | Fraction):
            return NotImplemented
        if self.shape:
            raise WrongFlavor(f"{self._label()} has flavour indices; take a component or a trace")
        if not self and exponent < 0:
            raise ZeroDivisionError("division by zero")
        terms = series_power(self.expression.terms, Fraction(exponent), self.loops)
        loops = self.loops + max(int(exponent) - 1, 0) * self._first_order()
        return evolve(self._unnamed(simplify_calls(through_loop(terms, loops))), loops=loops)

    def to_sympy(self, diagonal: bool = True) -> Any:
        """A SymPy expression or, with flavour indices, a matrix or an array.

        Args:
            diagonal: As for `component`.

        Examples:
            >>> eftkit.match("Xi")["ephi"].to_sympy()[2, 2]
            kappaXi**2*ye_33/MXi**4
        """
        return registry.presenter().sympy_converter(self.parameters, diagonal)(self.expression, self.shape)

    def __complex__(self) -> complex:
        from eftkit.result.constant_value import constant_value

        if self.shape:
            raise InputError(f"{self._label()} has flavour indices; choose a component")
        return constant_value(self.expression, self.parameters, self._label(self.operator.name))

    def __float__(self) -> float:
        if (value := complex(self)).imag:
            raise InputError(f"{self._label(self.operator.name)} is complex; use complex()")
        return value.real

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def __bool__(self) -> bool:
        return bool(self.expression)

    def __eq__(self, other: object) -> bool:
        """Equal to another coefficient, an expression of the script interface or a number, as an expression."""
        if _is_operand(other) and any(isinstance(one, Coefficient) and one._holds_array() for one in (self, other)):
            if self.shape != getattr(other, "shape", ()) and (isinstance(other, Coefficient) or other != 0):
                return False
            difference = self - other
            entries = product(*(range(1, size + 1) for size in self.shape))
            return not any(difference.component(*entry, diagonal=False) for entry in entries)
        if isinstance(other, Coefficient):
            return self.expression == other.expression and self._definitions() == other._definitions()
        return self.expression.__eq__(other)

    def _definitions(self) -> dict[str, Any]:
        """What the names of derived parameters in it stand for, which may differ from one result to another."""
        used = (self.parameters[name] for name in used_parameters([self.expression], self.parameters))
        return {p.name: (p.definition.expression, p.definition.power) for p in used if p.definition}

    def _holds_array(self) -> bool:
        """Whether a name in it stands for numbers, which the expression alone does not show."""
        fixed = [name for name, p in self.parameters.items() if p.shape and p.fixed is not None]
        return bool(fixed) and not used_parameters([self.expression], self.parameters).isdisjoint(fixed)

    def __hash__(self) -> int:
        return hash(self.shape if self._holds_array() else self.expression)

    def __repr__(self) -> str:
        return str(registry.presenter().coefficient_text(self))

    def _repr_latex_(self) -> str:
        return str(registry.presenter().coefficient_latex(self))

    _repr_markdown_ = _repr_latex_


def _is_operand(value: object) -> bool:
    return isinstance(value, Coefficient) or is_number(value)


def check_order(order: int, loops: int) -> None:
    if isinstance(order, bool) or not isinstance(order, Integral) or order < 0:
        raise InputError(f"a loop order is 0, 1, ..., not {order!r}")
    if order > loops:
        hint = "; match with loops=1" if order == 1 else ""
        raise InputError(f"the terms of loop order {order} were not computed, and need not be zero{hint}")
