"""The six built-in heavy fields, with the quadratic terms of section 2.2 of arXiv:1710.06445.

Each solves its equation of motion for the field in the mass term, so the solution still holds derivatives of the
field itself. `integrate` iterates it as far as the dimension needs.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import ClassVar, Protocol, TypeAlias

from attrs import field, frozen

from eftkit.algebra.builders import FieldBuilder, Forms, TensorBuilder, joined
from eftkit.algebra.operators import D, Op, Operator, OperatorSum, OpSum, Tensor, boson, fermion, i_op, power_op
from eftkit.algebra.spinors import epsDown, epsDownDot, epsUp, epsUpDot, sigma4, sigma4bar
from eftkit.algebra.symbols import Factor
from eftkit.algebra.terms import Terms, add_product, replace_factor
from eftkit.released import opens_old_pickles

Solutions: TypeAlias = Mapping[str, OperatorSum] | Iterable[tuple[str, OperatorSum]]


class HeavyField(Protocol):
    """What `integrate` needs of a heavy field.

    One whose solution holds a `kdelta` between its own indices also has `index_sizes`: the ranges of its first indices.

    Examples:
        >>> S, J = FieldBuilder("S", 1), FieldBuilder("J", 2)
        >>> field: HeavyField = RealScalar("S", 0, has_flavor=False)
        >>> list(dict(field.equations_of_motion(OpSum(Op(S(), J())))))
        ['S']
    """

    def equations_of_motion(self, interaction_lagrangian: OperatorSum) -> Solutions:
        """The solution for each of the field's names, with free indices -1, -2, ... It may hold heavy fields."""

    def quadratic_terms(self) -> OperatorSum:
        """The kinetic and mass terms."""


class BuiltinField:
    """Index bookkeeping that the six types share.

    `forms` lists, for a real field in a representation such as the SU(2) quintuplet, the positions of the indices
    that contract through an invariant tensor, each with that tensor. `projectors` lists likewise those that keep a
    traceless or mixed-symmetry field irreducible. `mass` names the mass, by default "M" + name.
    """

    __slots__ = ()

    name: str
    num_of_inds: int
    has_flavor: bool
    forms: Forms
    projectors: Forms
    mass: str | None
    _lorentz_indices: ClassVar[int] = 1

    def __attrs_post_init__(self) -> None:
        if self.num_of_inds < self._lorentz_indices + self.has_flavor:
            needs = ["a Lorentz index"] * self._lorentz_indices + ["a flavour index"] * self.has_flavor
            raise ValueError(
                f"{self.name} has {self.num_of_inds} indices but needs {' and '.join(needs)}"
                + ("; pass has_flavor=False for a field without flavour" if self.has_flavor else "")
            )

    @property
    def is_exact(self) -> bool:
        """Whether the solution is complete, so that the action is stationary at it."""
        return True

    def _mass(self, exponent: int, last_index: int) -> Operator:
        return power_op(self.mass or "M" + self.name, exponent, [last_index] if self.has_flavor else [])

    def _paired(self, indices: list[int]) -> tuple[list[int], Operator]:
        """The indices of the partner in a quadratic term, and the forms that join the two."""
        partner, joins = joined(self.forms, indices, self.num_of_inds + 10)
        return partner, Op(*(form(*own) for form, own in joins))

    def _source(self, interactions: OperatorSum, name: str) -> OperatorSum:
        """The part of a variation that lies in the field's representation."""
        source = interactions.variation(name)
        if not self.projectors:
            return source
        inner, matrices = joined(self.projectors, [~position for position in range(self.num_of_inds)], 0)
        return _acting([projector(*own).factor for projector, own in matrices], inner, source)

    def _solve(self, source: OperatorSum, mass_power: int, spinor_form: TensorBuilder | None = None) -> OperatorSum:
        """The source, with free indices, divided by the mass term."""
        free = [~position for position in range(self.num_of_inds)]
        inner, joins = self._paired(free)
        factors = self._mass(-mass_power, -self.num_of_inds).factors + joins.factors
        if spinor_form:
            inner[0] = 0
            factors += (spinor_form(-1, 0).factor,)
        return _acting(factors, inner, source)


def _acting(factors: Iterable[Factor], indices: list[int], source: OperatorSum) -> OperatorSum:
    """The factors times the source, with `indices` for its free ones."""
    slot = FieldBuilder("source", 0)(*indices).factor
    total: Terms = {}
    for value, root, product in replace_factor((1, (slot, *factors)), 1, 0, source.terms):
        add_product(total, value, root, product)
    return OperatorSum.of(total)


class _Boson(BuiltinField):
    __slots__ = ()

    order: int | None
    max_dim: float | None

    @property
    def _names(self) -> tuple[str, str]:
        return self.name, getattr(self, "c_name", self.name)

    @property
    def is_exact(self) -> bool:
        return self.order is None and self.max_dim is None

    def _kinetic_and_mass(self) -> tuple[OperatorSum, OperatorSum]:
        plain, conjugate = (FieldBuilder(name, 1, boson) for name in self._names)
        mu, own = self.num_of_inds, list(range(self.num_of_inds))
        partner, joins = self._paired(own)
        kinetic = OpSum(Op(D(mu, conjugate(*own)), D(mu, plain(*partner))))
        mass = OpSum(-self._mass(2, mu - 1) * Op(conjugate(*own), plain(*partner)))
        if self._lorentz_indices:
            kinetic = Op(D(0, conjugate(mu, *own[1:])), D(mu, plain(*partner))) - kinetic
            mass = -mass
        scale = joins / (2 if plain.name == conjugate.name else 1)
        return kinetic * scale, mass * scale

    def quadratic_terms(self) -> OperatorSum:
        return OpSum(*self._kinetic_and_mass())

    def equations_of_motion(self, interaction_lagrangian: OperatorSum) -> dict[str, OperatorSum]:
        solutions, kinetic = {}, self._kinetic_and_mass()[0]
        sign = -1 if self._lorentz_indices else 1
        for name, partner in (self._names, self._names[::-1]):
            first = self._solve(self._source(interaction_lagrangian, partner), 2) * sign
            step = self._solve(kinetic.variation(partner), 2) * sign
            solutions[name] = first + step if self.is_exact else self._expand(first, step)
        return solutions

    def _expand(self, first: OperatorSum, step: OperatorSum) -> OperatorSum:
        """The series in (D/M)^2, cut at `order` and `max_dim`."""
        total, latest, count = OperatorSum.of({}), first.terms, 0
        while self.order is None or count <= max(self.order, 1):
            latest = {
                t: v for t, v in latest.items() if self.max_dim is None or Operator.of(t[1]).dimension <= self.max_dim
            }
            if not latest:
                break
            total += OperatorSum.of(latest)
            following: Terms = {}
            for term, scale in step.terms.items():
                position = next(p for p, factor in enumerate(term[1]) if factor[0].is_field)
                for value, root, product in replace_factor(term, scale, position, latest):
                    add_product(following, value, root, product)
            latest, count = following, count + 1
        return total


@opens_old_pickles
@frozen
class _RealBoson(_Boson):
    name: str
    num_of_inds: int
    has_flavor: bool = True
    order: int | None = None
    max_dim: float | None = None
    forms: Forms = field(default=(), kw_only=True)
    projectors: Forms = field(default=(), kw_only=True)
    mass: str | None = field(default=None, kw_only=True)


@opens_old_pickles
@frozen
class _ComplexBoson(_Boson):
    name: str
    c_name: str
    num_of_inds: int
    has_flavor: bool = True
    order: int | None = None
    max_dim: float | None = None
    forms: Forms = field(default=(), kw_only=True)
    projectors: Forms = field(default=(), kw_only=True)
    mass: str | None = field(default=None, kw_only=True)


@opens_old_pickles
@frozen
class RealScalar(_RealBoson):
    """A heavy real scalar.

    Args:
        name: The field's name. Its mass is "M" + name.
        num_of_inds: The number of its indices.
        has_flavor: Whether the last is a flavour index, which the mass then has too.
        order: Cuts the solution at that power of (D/M)^2, the first at least. By default nothing is cut.
        max_dim: Cuts it at that dimension, with heavy fields counting as one.

    Examples:
        >>> S, a = FieldBuilder("S", 1), FieldBuilder("a", 1)
        >>> integrate([RealScalar("S", 0, has_flavor=False)], Op(S(), a(), a()), 4)
        (1/2) (MS^(-2)) a a a a
    """

    _lorentz_indices = 0


@opens_old_pickles
@frozen
class ComplexScalar(_ComplexBoson):
    """A heavy complex scalar.

    Args:
        name: The field's name. Its mass is "M" + name.
        c_name: That of its conjugate.
        num_of_inds: The number of its indices.
        has_flavor: Whether the last is a flavour index.
        order: As for `RealScalar`.
        max_dim: As for `RealScalar`.

    Examples:
        >>> S, Sc, J, Jc = (FieldBuilder(name, 2 if "J" in name else 1) for name in ("S", "Sc", "J", "Jc"))
        >>> integrate([ComplexScalar("S", "Sc", 0, has_flavor=False)], Op(Sc(), J()) + Op(Jc(), S()), 4)
        (MS^(-2)) J Jc
    """

    _lorentz_indices = 0


@opens_old_pickles
@frozen
class RealVector(_RealBoson):
    """A heavy real vector.

    Args:
        name: The field's name. Its mass is "M" + name.
        num_of_inds: The number of its indices, of which the first is the Lorentz index.
        has_flavor: Whether the last is a flavour index.
        order: As for `RealScalar`.
        max_dim: As for `RealScalar`.

    Examples:
        >>> V, J = FieldBuilder("V", 1), FieldBuilder("J", 3)
        >>> integrate([RealVector("V", 1, has_flavor=False)], Op(V(0), J(0)))
        (-1/2) (MV^(-2)) J(0) J(0)
    """


@opens_old_pickles
@frozen
class ComplexVector(_ComplexBoson):
    """A heavy complex vector.

    Args:
        name: The field's name. Its mass is "M" + name.
        c_name: That of its conjugate.
        num_of_inds: The number of its indices, of which the first is the Lorentz index.
        has_flavor: Whether the last is a flavour index.
        order: As for `RealScalar`.
        max_dim: As for `RealScalar`.

    Examples:
        >>> W, Wc, J, Jc = (FieldBuilder(name, 3 if "J" in name else 1) for name in ("W", "Wc", "J", "Jc"))
        >>> integrate([ComplexVector("W", "Wc", 1, has_flavor=False)], Op(Wc(0), J(0)) + Op(W(0), Jc(0)))
        (-1) (MW^(-2)) J(0) Jc(0)
    """


def _weyl(name: str, spinor: int, others: Iterable[int]) -> Tensor:
    return FieldBuilder(name, 1.5, fermion)(spinor, *others)


def _weyl_kinetic(conjugate: str, sigma: TensorBuilder, name: str, size: int) -> OperatorSum:
    """i/2 (psi^dagger sigma D psi - D psi^dagger sigma psi), which is hermitian term by term."""
    left, right, mu = _weyl(conjugate, 0, range(1, size)), _weyl(name, size, range(1, size)), size + 1
    matrix = sigma(mu, 0, size)
    return (Op(left, matrix, D(mu, right)) - Op(D(mu, left), matrix, right)) * i_op / 2


@opens_old_pickles
@frozen
class VectorLikeFermion(BuiltinField):
    """A heavy Dirac fermion, given by its two-component halves and their conjugates.

    Args:
        name: Its mass is "M" + name.
        L_name: The name of the left-handed half.
        R_name: That of the right-handed half.
        Lc_name: That of the conjugate of the left-handed half.
        Rc_name: That of the conjugate of the right-handed half.
        num_of_inds: The number of indices of each, of which the first is the spinor index.
        has_flavor: Whether the last is a flavour index.

    Examples:
        >>> L, Rc, J, K = (FieldBuilder(name, 1.5, fermion) for name in ("L", "Rc", "J", "K"))
        >>> heavy = VectorLikeFermion("F", "L", "R", "Lc", "Rc", 1, has_flavor=False)
        >>> integrate([heavy], Op(J(0), L(0)) + Op(Rc(0), K(0)), 3)
        (MF^(-1)) J(0) K(0)
    """

    name: str
    L_name: str
    R_name: str
    Lc_name: str
    Rc_name: str
    num_of_inds: int
    has_flavor: bool = True
    forms: Forms = field(default=(), kw_only=True)
    projectors: Forms = field(default=(), kw_only=True)
    mass: str | None = field(default=None, kw_only=True)

    @cached_property
    def _kinetic(self) -> OperatorSum:
        left = _weyl_kinetic(self.Lc_name, sigma4bar, self.L_name, self.num_of_inds)
        return left + _weyl_kinetic(self.Rc_name, sigma4, self.R_name, self.num_of_inds)

    def quadratic_terms(self) -> OperatorSum:
        others = range(1, self.num_of_inds)
        pairs = (self.Lc_name, self.R_name), (self.Rc_name, self.L_name)
        mass = OpSum(*(Op(_weyl(bar, 0, others), _weyl(name, 0, others)) for bar, name in pairs))
        return self._kinetic - self._mass(1, self.num_of_inds - 1) * mass

    def equations_of_motion(self, interaction_lagrangian: OperatorSum) -> dict[str, OperatorSum]:
        left, right, left_bar, right_bar = self.L_name, self.R_name, self.Lc_name, self.Rc_name
        pairs = (left, right_bar, 1), (right, left_bar, 1), (left_bar, right, -1), (right_bar, left, -1)
        return {
            name: self._solve(self._kinetic.variation(partner) + self._source(interaction_lagrangian, partner), 1)
            * sign
            for name, partner, sign in pairs
        }


@opens_old_pickles
@frozen
class MajoranaFermion(BuiltinField):
    """A heavy Majorana fermion, given by a left-handed field and its conjugate.

    Args:
        name: The field's name. Its mass is "M" + name.
        c_name: That of its conjugate.
        num_of_inds: The number of its indices, of which the first is the spinor index.
        has_flavor: Whether the last is a flavour index.

    Examples:
        >>> N, J = FieldBuilder("N", 1.5, fermion), FieldBuilder("J", 2.5, fermion)
        >>> effective = integrate([MajoranaFermion("N", "Nc", 1, has_flavor=False)], Op(J(0), N(0)), 5)
        >>> apply_rules(effective, group_identities("Lorentz"))
        (1/2) (MN^(-1)) epsDown(0,1) J(0) J(1)
    """

    name: str
    c_name: str
    num_of_inds: int = 0  # by default, the spinor index and any flavour index
    has_flavor: bool = True
    forms: Forms = field(default=(), kw_only=True)
    projectors: Forms = field(default=(), kw_only=True)
    mass: str | None = field(default=None, kw_only=True)

    def __attrs_post_init__(self) -> None:
        object.__setattr__(self, "num_of_inds", self.num_of_inds or 1 + self.has_flavor)
        BuiltinField.__attrs_post_init__(self)

    @cached_property
    def _kinetic(self) -> OperatorSum:
        return _weyl_kinetic(self.c_name, sigma4bar, self.name, self.num_of_inds)

    def quadratic_terms(self) -> OperatorSum:
        size = self.num_of_inds
        partner, joins = self._paired(list(range(size)))
        plain, conjugate = (
            Op(epsilon(0, size), _weyl(name, 0, range(1, size)), _weyl(name, size, partner[1:]))
            for name, epsilon in ((self.name, epsUp), (self.c_name, epsUpDot))
        )
        return self._kinetic + self._mass(1, size - 1) * ((plain - conjugate) * joins) / 2

    def equations_of_motion(self, interaction_lagrangian: OperatorSum) -> dict[str, OperatorSum]:
        return {
            name: self._solve(self._kinetic.variation(name) + self._source(interaction_lagrangian, name), 1, form)
            * sign
            for name, form, sign in ((self.name, epsDown, -1), (self.c_name, epsDownDot, 1))
        }
