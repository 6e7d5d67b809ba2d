"""What the core asks of a symmetry group. The groups themselves come from plugins."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeAlias

from attrs import frozen

from eftkit.algebra.builders import Components, Forms, IndexKind, TensorBuilder, joined, width
from eftkit.algebra.numbers import Rational
from eftkit.algebra.symbols import Symmetry
from eftkit.released import opens_old_pickles

Matrix: TypeAlias = Mapping[tuple[int, int], Rational]
Network: TypeAlias = tuple[list[list[int]], list[tuple[TensorBuilder, list[int]]]]
"""One contraction of several fields: the indices of each field, and the tensors between them."""


@opens_old_pickles
@frozen(eq=False)
class Representation:
    """A representation of a simple group; a group returns one object for each label.

    A field in it has one index of each of `kinds`, with a `symmetry`; by default it is symmetric in all. Where that
    does not make it irreducible, `projector` does: X[I] = projector[I, J] X[J], for lists of indices I and J.

    A real or pseudo-real representation may need a `form`, with real rational components, for the condition
    conj(X[I]) = form[I, J] X[J]. One with just two indices acts on each index of the field.

    Attributes:
        label: As a model file writes it.
        conjugate_label: That of its conjugate.
        kinds: Those of a field's indices.
        is_real: Whether it is real, and neither pseudo-real nor complex.
        form: The invariant form, if it needs one.
        symmetry: That of the indices.
        projector: Onto the irreducible part, if the symmetry does not give it.

    Examples:
        >>> sextet = load_theory("SM").groups["SU3"].representation("6")
        >>> sextet.conjugate_label, [kind.size for kind in sextet.kinds]
        ('6bar', [3, 3])
    """

    label: str
    conjugate_label: str
    kinds: tuple[IndexKind, ...]
    is_real: bool
    form: TensorBuilder | None = None
    symmetry: Symmetry | None = None
    projector: TensorBuilder | None = None

    @property
    def blocks(self) -> Symmetry:
        """The sets of alike indices, single ones included, each with its sign under an exchange."""
        return ((tuple(range(len(self.kinds))), 1),) if self.symmetry is None else self.symmetry

    @property
    def forms(self) -> Forms:
        """The form, at each position where it starts to act."""
        form = self.form
        return tuple((start, form) for start in range(0, len(self.kinds), width(form))) if form else ()

    def contraction(
        self, is_real_field: bool
    ) -> tuple[tuple[int, ...], tuple[int, ...], tuple[tuple[TensorBuilder, tuple[int, ...]], ...]]:
        """The indices of the two fields of a quadratic term, and the tensors between them."""
        own = tuple(range(len(self.kinds)))
        other, tensors = joined(self.forms if is_real_field else (), own, len(own))
        return own, tuple(other), tuple(tensors)


class Group(ABC):
    """One gauge factor, or the Lorentz group. A U(1) has charges and no `adjoint`, and needs no other method.

    Attributes:
        name: The member of the family, such as "SU(3)".
        tensors: The invariant tensors that Lagrangian lines may use.
        adjoint: The representation of its gauge field.

    Examples:
        >>> groups = load_theory("SM").groups
        >>> groups["Y"].name, groups["Y"].adjoint
        ('U(1)', None)
    """

    name: str
    tensors: tuple[TensorBuilder, ...] = ()
    adjoint: Representation | None = None


class SimpleGroup(Group):
    """A non-abelian factor.

    The reducer works in a basis of *states* for each representation, chosen so that the states of the adjoint act
    as rational matrices, those of the Cartan algebra diagonally.

    Attributes:
        adjoint: The representation of its gauge field.

    Examples:
        >>> colour = load_theory("SM").groups["SU3"]
        >>> colour.adjoint.label, colour.representation("3").conjugate_label
        ('8', '3bar')
    """

    adjoint: Representation

    @abstractmethod
    def representation(self, label: str) -> Representation | None:
        """The representation with this label; None for the trivial one. Raises ValueError for an unknown label."""

    def caveat(self, label: str) -> str | None:
        """A warning for a known label that its author may have meant otherwise."""
        return None

    @abstractmethod
    def generators(self, kind: IndexKind) -> Components:
        """The hermitian generators on one index, as components [adjoint, row, column]."""

    @abstractmethod
    def states(self, representation: Representation) -> Sequence[Components]:
        """A basis of the representation, each state as the components of a field."""

    @abstractmethod
    def action(self, representation: Representation) -> Sequence[Matrix]:
        """For each adjoint state F, the matrix of F^A T^A on the states, by (row, column)."""

    @abstractmethod
    def raising(self) -> Sequence[int]:
        """The adjoint states of the simple roots."""

    @abstractmethod
    def networks(self, representations: Sequence[Representation | None]) -> Iterator[Network]:
        """Contractions that span the invariants of these fields, the simplest first."""


@frozen
class GroupFamily:
    """Groups that a theory can name.

    Args:
        name: Such as "SU(N)".
        build: `build(label, name)` returns the factor `label` of the type `name`, such as ("SU3", "SU(3)"), or None if
            `name` is not of this family.

    Examples:
        >>> class Reals(Group):
        ...     name = "R"
        >>> family = GroupFamily("R", lambda label, name: Reals() if name == "R" else None)
        >>> family.build("X", "R").name, family.build("X", "SU(2)")
        ('R', None)
    """

    name: str
    build: Callable[[str, str], Group | None]
