"""The invariants of a simple group for fields in labelled slots, found from the generators' matrices.

An invariant is fixed by a few of its components, the pivots. So any tensor network, however it was made, is put in
the basis by evaluating it there, and every Fierz identity holds without being listed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from operator import add
from typing import TypeAlias

from attrs import frozen
from flint import fmpq_mat

from eftkit import limits
from eftkit.algebra.builders import Components, TensorBuilder
from eftkit.algebra.components import contract
from eftkit.algebra.linear import solve_homogeneous
from eftkit.algebra.numbers import ONE, Number, Rational
from eftkit.algebra.terms import accumulate
from eftkit.errors import InputError
from eftkit.model.groups import Matrix, Representation, SimpleGroup

Slots: TypeAlias = tuple[Representation, ...]
States: TypeAlias = tuple[int, ...]
Coordinates: TypeAlias = list[tuple[int, Rational]]


@cache
def _states(group: SimpleGroup, representation: Representation) -> Sequence[Components]:
    return group.states(representation)


@cache
def _action(group: SimpleGroup, representation: Representation) -> Sequence[Matrix]:
    return group.action(representation)


@cache
def weights(group: SimpleGroup, representation: Representation) -> list[tuple[int, ...]]:
    """The eigenvalues of the Cartan algebra on each state."""
    cartan = [n for n, matrix in enumerate(_action(group, group.adjoint)) if all(row == col for row, col in matrix)]
    matrices = _action(group, representation)
    size = len(_states(group, representation))
    return [tuple(int(matrices[n].get((state, state), 0)) for n in cartan) for state in range(size)]


def _neutral_states(group: SimpleGroup, slots: Slots) -> list[States]:
    """The lists of states of zero total weight, joined from the two halves of the slots."""
    halves = []
    for half in slots[: len(slots) // 2], slots[len(slots) // 2 :]:
        by_weight: dict[tuple[int, ...], list[States]] = {(0,) * len(weights(group, group.adjoint)[0]): [()]}
        for representation in half:
            longer: dict[tuple[int, ...], list[States]] = {}
            for total, lists in by_weight.items():
                for state, weight in enumerate(weights(group, representation)):
                    longer.setdefault(tuple(map(add, total, weight)), []).extend((*states, state) for states in lists)
            by_weight = longer
        halves.append(by_weight)
    count = sum(len(lists) * len(halves[1].get(tuple(-x for x in total), ())) for total, lists in halves[0].items())
    if count > limits.NEUTRAL_STATES:
        raise InputError(
            f"the calculation needs the invariants of {' x '.join(own.label for own in slots)} of {group.name}, which "
            f"have {count} components; eftkit solves for at most {limits.NEUTRAL_STATES}, so lower the dimension"
        )
    return sorted(
        first + second
        for total, lists in halves[0].items()
        for second in halves[1].get(tuple(-x for x in total), ())
        for first in lists
    )


@cache
def invariants(group: SimpleGroup, slots: Slots) -> dict[States, dict[States, Rational]]:
    """A basis by its pivots: each invariant is one at its own pivot and zero at the others."""
    neutral = _neutral_states(group, slots)
    equations: dict[tuple[int, States], dict[int, Rational]] = {}
    for root in group.raising():
        for slot, representation in enumerate(slots):
            entries: dict[int, list[tuple[int, Rational]]] = {}
            for (row, column), value in _action(group, representation)[root].items():
                entries.setdefault(row, []).append((column, value))
            for unknown, states in enumerate(neutral):
                for column, value in entries.get(states[slot], ()):
                    key = root, (*states[:slot], column, *states[slot + 1 :])
                    accumulate(equations.setdefault(key, {}), unknown, value)
    solved = solve_homogeneous(sorted(filter(None, equations.values()), key=max))
    basis = {states: {states: ONE} for unknown, states in enumerate(neutral) if unknown not in solved}
    for unknown, rest in solved.items():
        for free, value in rest.items():
            basis[neutral[free]][neutral[unknown]] = value
    return basis


@cache
def _tensor(group: SimpleGroup, slots: Slots, number: int) -> dict[States, Rational]:
    return list(invariants(group, slots).values())[number]


def _coordinates(
    group: SimpleGroup, slots: Slots, order: Sequence[int], component: Callable[[States], Rational]
) -> Coordinates:
    """The tensor with these components, once its slots are put in `order`."""
    back = sorted(range(len(order)), key=order.__getitem__)
    pivots = invariants(group, tuple([slots[old] for old in order]))
    values = [component(tuple([pivot[new] for new in back])) for pivot in pivots]
    return [(number, value) for number, value in enumerate(values) if value]


@cache
def permute(group: SimpleGroup, slots: Slots, number: int, order: tuple[int, ...]) -> Coordinates:
    tensor = _tensor(group, slots, number)
    return _coordinates(group, slots, order, lambda states: tensor.get(states, 0))


@cache
def act(group: SimpleGroup, slots: Slots, number: int, slot: int, order: tuple[int, ...]) -> Coordinates:
    """The field in a slot replaced by F^A T^A acting on it, with F in an added last slot."""
    tensor, matrices = _tensor(group, slots, number), _action(group, slots[slot])

    def component(states: States) -> Rational:
        return sum(
            value * tensor.get((*states[:slot], row, *states[slot + 1 : -1]), 0)
            for (row, column), value in matrices[states[-1]].items()
            if column == states[slot]
        )

    return _coordinates(group, (*slots, group.adjoint), order, component)


@cache
def _inverse_form(group: SimpleGroup, own: Representation, partner: Representation) -> list[tuple[int, int, Rational]]:
    """The inverse of the kinetic term's matrix between the states of a field and of its partner."""
    labels, others, tensors = own.contraction(own is partner)
    forms = [(form.components or {}, indices) for form, indices in tensors]
    products = [
        [
            contract([(first, labels), (second, others), *forms]).get((), Number()).parts
            for second in _states(group, own)
        ]
        for first in _states(group, partner)
    ]
    inverse = fmpq_mat([[parts[0][1] if parts else 0 for parts in row] for row in products]).inv()
    return [(s, t, inverse[s, t]) for s in range(len(products)) for t in range(len(products)) if inverse[s, t]]


@cache
def trace(group: SimpleGroup, slots: Slots, number: int, slot: int) -> Coordinates:
    """The first slot joined to `slot`, which holds its conjugate."""
    tensor, form = _tensor(group, slots, number), _inverse_form(group, slots[slot], slots[0])

    def component(states: States) -> Rational:
        return sum(x * tensor.get((t, *states[: slot - 1], s, *states[slot - 1 :]), 0) for s, t, x in form)

    return _coordinates(group, slots[1:slot] + slots[slot + 1 :], range(len(slots) - 2), component)


@cache
def substitute(
    group: SimpleGroup,
    source_slots: Slots,
    source_number: int,
    slots: Slots,
    number: int,
    slot: int | None,
    order: tuple[int, ...],
) -> Coordinates:
    """The last slot of the source joined to `slot`; a plain product if that is None."""
    source, tensor = _tensor(group, source_slots, source_number), _tensor(group, slots, number)
    if slot is None:
        cut = len(source_slots)
        return _coordinates(
            group, source_slots + slots, order, lambda s: source.get(s[:cut], 0) * tensor.get(s[cut:], 0)
        )
    cut, form = len(source_slots) - 1, _inverse_form(group, source_slots[-1], slots[slot])

    def component(states: States) -> Rational:
        head, before, after = states[:cut], states[cut : cut + slot], states[cut + slot :]
        return sum(
            x * value * tensor.get((*before, t, *after), 0) for s, t, value in form if (x := source.get((*head, s)))
        )

    return _coordinates(group, source_slots[:-1] + slots[:slot] + slots[slot + 1 :], order, component)


@cache
def project(
    group: SimpleGroup,
    slots: Slots,
    indices: tuple[tuple[int, ...], ...],
    tensors: tuple[tuple[TensorBuilder, tuple[int, ...]], ...],
) -> list[tuple[int, int, Rational]]:
    """A network in the basis, as (number, root, rational). `indices` are those of the field in each slot."""
    network = [(builder.components or {}, labels) for builder, labels in tensors]
    found = []
    for number, pivot in enumerate(invariants(group, slots)):
        fields = [(_states(group, r)[state], labels) for r, state, labels in zip(slots, pivot, indices, strict=True)]
        found += [(number, root, x) for root, x in contract([*fields, *network]).get((), Number()).parts]
    return found


@frozen
class Invariants:
    """The invariants of one simple group, for fields in the representations `slots`, by the fields' states.

    Attributes:
        group: The simple group.

    Examples:
        >>> colour = load_theory("SM").groups["SU3"]
        >>> len(Invariants(colour).basis((colour.adjoint,) * 3))  # f and d
        2
    """

    group: SimpleGroup

    def basis(self, slots: Slots) -> dict[States, dict[States, Rational]]:
        """The components of each invariant under its pivot, where it is one and the others are zero."""
        return invariants(self.group, slots)

    def action(self, representation: Representation) -> Sequence[Matrix]:
        """For each state F of the adjoint, the matrix of F^A T^A on the states."""
        return _action(self.group, representation)

    def project(
        self,
        slots: Slots,
        indices: tuple[tuple[int, ...], ...],
        tensors: tuple[tuple[TensorBuilder, tuple[int, ...]], ...],
    ) -> list[tuple[int, int, Rational]]:
        """A network of tensors and of the slots' `indices` in the basis, as (number, root, rational)."""
        return project(self.group, slots, indices, tensors)

    def permute(self, slots: Slots, number: int, order: tuple[int, ...]) -> Coordinates:
        """An invariant in the basis for the slots order[0], order[1], ..., as (number, rational)."""
        return permute(self.group, slots, number, order)

    def act(self, slots: Slots, number: int, slot: int) -> Coordinates:
        """An invariant in which F^A T^A acts on one slot, with F in an added last slot."""
        return act(self.group, slots, number, slot, tuple(range(len(slots) + 1)))
