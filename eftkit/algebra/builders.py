"""Builders make tensors of one name, and may know their kinds of index, symmetry, conjugate and components."""

from __future__ import annotations

import threading
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, partial
from operator import index as as_index
from typing import Any, TypeAlias
from weakref import WeakValueDictionary

from attrs import field, frozen

from eftkit.algebra.numbers import Number
from eftkit.algebra.operators import Tensor, boson, dimension_weight
from eftkit.algebra.symbols import KDELTA, Symbol, Symmetry, symbol

Components: TypeAlias = Mapping[tuple[int, ...], Number]
"""The nonzero components of a tensor, by index values counted from zero. Lorentz vector indices are lower."""


@frozen(cache_hash=True)
class IndexKind:
    """What an index runs over. It contracts with the kind of the same space and the opposite variance.

    Attributes:
        space: As shown to users, such as "SU2 doublet".
        group: The label of the group, or None for flavour.
        size: The number of values.
        variance: +1 and -1 for a representation and its dual; 0 if an index contracts with its own kind.
        metric: The diagonal, where a contraction is not a plain sum.

    Examples:
        >>> LOWER.space, LOWER.variance, LOWER.dual.variance
        ('undotted spinor', -1, 1)
    """

    space: str
    group: str | None
    size: int
    variance: int = 0
    metric: tuple[int, ...] | None = None

    @property
    def dual(self) -> IndexKind:
        return IndexKind(self.space, self.group, self.size, -self.variance, self.metric)


def flavor_kind(size: int) -> IndexKind:
    """The kind of a flavour index, for the `kinds` of a builder.

    Args:
        size: The number of flavours.

    Examples:
        >>> flavor_kind(3).size
        3
    """
    return IndexKind(f"flavour (1 to {size})", None, size)


@frozen
class Conjugate:
    """conj(T[i0, i1, ...]) = sign * name[i_order[0], i_order[1], ...].

    A real field in a representation with an invariant form lists that form for each position that needs it:
    conj(T[a]) = form[a, b] T[b]. A form with 2n indices acts on n positions from that one on.

    Attributes:
        name: The tensor that is the conjugate.
        order: The order of its indices, if that changes.
        sign: 1 or -1.
        forms: Pairs of a position and the head of a form.

    Examples:
        >>> h = TensorBuilder("h", conjugate=Conjugate("h", order=(1, 0)))  # hermitian
        >>> OperatorSum.of(conjugate(OpSum(h(-1, -2)).terms, by_name([h])))
        h(-2,-1)
    """

    name: str
    order: tuple[int, ...] | None = None
    sign: int = 1
    forms: tuple[tuple[int, Symbol], ...] = ()


def symmetric(*positions: int) -> Symmetry:
    """The `symmetry` of a builder that is symmetric in some of its indices.

    Args:
        *positions: Those indices, counted from 0.

    Examples:
        >>> m = TensorBuilder("m", symmetry=symmetric(0, 1))
        >>> m(-1, -2) - m(-2, -1) == 0
        True
    """
    return ((positions, 1),)


def antisymmetric(*positions: int) -> Symmetry:
    """The `symmetry` of a builder that is antisymmetric in some of its indices.

    Args:
        *positions: Those indices, counted from 0.

    Examples:
        >>> Op(TensorBuilder("f", symmetry=antisymmetric(0, 1))(0, 0)) == 0
        True
    """
    return ((positions, -1),)


@frozen(eq=False, repr=False)
class DefinedSymbol(Symbol):
    """The head of a tensor that carries its own components, so that two definitions under one name stay apart."""

    kinds: tuple[IndexKind, ...]
    either_variance: bool
    conjugate: Conjugate | None
    components: tuple[tuple[tuple[int, ...], Number], ...]

    def builder(self, name: str | None = None) -> TensorBuilder:
        """A builder of this definition, perhaps under another name."""
        return TensorBuilder(
            name or self.name,
            dimension=Fraction(self.weight, 2),
            kinds=self.kinds,
            either_variance=self.either_variance,
            symmetry=self.symmetry,
            conjugate=self.conjugate,
            compute_components=partial(dict, self.components),
        )

    def __reduce__(self) -> tuple[Any, ...]:
        plain = symbol(self.name, False, self.weight, False, self.symmetry)
        return _defined, (plain, self.kinds, self.either_variance, self.conjugate, self.components)


_DEFINED: WeakValueDictionary[tuple[Any, ...], DefinedSymbol] = WeakValueDictionary()  # by their whole content
_defining = threading.Lock()


def _defined(plain: Symbol, *definition: Any) -> DefinedSymbol:
    key = f"{plain.key}\0{zlib.crc32(repr(definition).encode())}"
    head = DefinedSymbol(plain.name, False, plain.weight, False, plain.symmetry, key, *definition)
    with _defining:
        return _DEFINED.setdefault((plain, *definition), head)


def _as_conjugate(value: Conjugate | str | None) -> Conjugate | None:
    return Conjugate(value) if isinstance(value, str) else value


@frozen(eq=False, repr=False)
class TensorBuilder:
    """Makes a constant tensor when it is called with the indices.

    Args:
        name: The tensor's name.
        dimension: What it counts as in the expansion; nonzero only for a light mass.
        kinds: The kind of each index.
        either_variance: Marks an epsilon, which also takes the dual kinds.
        symmetry: The permutations of its indices that leave it alone, each with its sign.
        conjugate: Its complex conjugate, or the name of that.
        compute_components: Returns its nonzero components by their indices. The tensor then carries them.
        latex: Its symbol.
        standard: A theory or a plugin lists it, so its name alone means it, and it carries no components.

    Examples:
        >>> y = TensorBuilder("y")
        >>> y(0, 1)
        y(0,1)
    """

    name: str
    dimension: float | Fraction = field(default=0, kw_only=True)
    kinds: tuple[IndexKind, ...] | None = field(default=None, kw_only=True)
    either_variance: bool = field(default=False, kw_only=True)
    symmetry: Symmetry = field(default=(), kw_only=True)
    conjugate: Conjugate | None = field(default=None, kw_only=True, converter=_as_conjugate)
    compute_components: Callable[[], Components] | None = field(default=None, kw_only=True)
    latex: str | None = field(default=None, kw_only=True)
    standard: bool = field(default=False, kw_only=True)

    @cached_property
    def symbol(self) -> Symbol:
        return self._make_symbol()

    def _make_symbol(self) -> Symbol:
        if self.name == KDELTA.name:
            return KDELTA
        plain = symbol(self.name, False, dimension_weight(self.dimension), False, self.symmetry)
        if self.standard or not self.kinds or self.components is None:
            return plain
        components = tuple(sorted((at, Number.of(value)) for at, value in self.components.items()))
        return _defined(plain, tuple(self.kinds), self.either_variance, self.conjugate, components)

    @cached_property
    def components(self) -> Components | None:
        """The exact components, if the tensor has them."""
        return self.compute_components() if self.compute_components else None

    def __call__(self, *indices: int) -> Tensor:
        expected = 2 if self.symbol is KDELTA else len(indices) if self.kinds is None else len(self.kinds)
        if len(indices) != expected:
            raise ValueError(f"{self.name} takes {expected} indices, not {len(indices)}")
        return Tensor.of((self.symbol, 0, tuple(map(as_index, indices)), 1))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.name!r})"


@frozen(eq=False, repr=False)
class FieldBuilder(TensorBuilder):
    """Makes a field when it is called with the indices. Its keywords are those of `TensorBuilder`.

    Args:
        name: The field's name.
        dimension: Its mass dimension.
        statistics: `boson` or `fermion`.

    Examples:
        >>> psi = FieldBuilder("psi", 1.5, fermion)
        >>> Op(psi(0), psi(0)) == 0
        True
    """

    dimension: float | Fraction = field()
    statistics: bool = boson

    def _make_symbol(self) -> Symbol:
        return symbol(self.name, True, dimension_weight(self.dimension), not self.statistics, self.symmetry)


Forms: TypeAlias = tuple[tuple[int, TensorBuilder], ...]
"""Matrices on the indices of a field, each with the first position that it acts on."""


def width(matrix: TensorBuilder) -> int:
    """The number of indices that a form or a projector acts on."""
    return len(matrix.kinds) // 2 if matrix.kinds else 1


def joined(
    forms: Forms, indices: Sequence[int], fresh: int
) -> tuple[list[int], list[tuple[TensorBuilder, tuple[int, ...]]]]:
    """(J, the matrices with their indices) for forms[indices, J] X[J]. A new index is `fresh` plus its position."""
    inner, matrices = list(indices), []
    for start, form in forms:
        end = start + width(form)
        inner[start:end] = range(fresh + start, fresh + end)
        matrices.append((form, (*indices[start:end], *inner[start:end])))
    return inner, matrices


def standard_tensor(name: str) -> TensorBuilder | None:
    """The tensor with components that a plugin offers to scripts under this name."""
    from eftkit import registry

    found: tuple[TensorBuilder | None, str] = registry.registered("tensor").get(name, (None, ""))
    return found[0]


def by_name(builders: Iterable[TensorBuilder]) -> dict[str, TensorBuilder]:
    """Builders as a mapping from their names.

    Args:
        builders: The builders.

    Examples:
        >>> list(by_name([epsUp, epsDown]))
        ['epsUp', 'epsDown']
    """
    return {builder.name: builder for builder in builders}


kdelta = TensorBuilder("kdelta", conjugate="kdelta", latex=r"\delta")
