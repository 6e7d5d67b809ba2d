"""Integration by parts, commutators and equations of motion, solved once for each list of spins.

With the fields in labelled slots, none of this depends on their names, gauge indices or flavours:

    structure = on-shell structures + total derivatives + equation-of-motion terms + commutator terms.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from typing import TypeAlias

from eftkit.algebra.linear import Echelon, Vector
from eftkit.algebra.numbers import ONE, Rational
from eftkit.algebra.terms import accumulate, add_scaled
from eftkit.reduction import lorentz
from eftkit.reduction.lorentz import SCALAR, Combination, Spins, Structure

EQUATION = 2
Remainder: TypeAlias = tuple[int, int, Structure]
"""(what, slot, structure). For EQUATION the slot holds its field's free equation of motion. For 0 or 1 a field
strength of that helicity, in an added last slot, acts on the slot."""


class Kinematics:
    def __init__(self, spins: Spins, derivatives: int) -> None:
        self.spins, self.derivatives = spins, derivatives
        # The last structures are eliminated first: those with their derivatives bunched up, or on fields with spin.
        counts = sorted(
            lorentz.distributions(derivatives, len(spins)),
            key=lambda counts: (max(counts, default=0), sum(n * sum(s) for n, s in zip(counts, spins, strict=True))),
        )
        self._structures = [structure for shared in counts for structure in lorentz.structures(spins, shared)]
        self._columns = {structure: column for column, structure in enumerate(self._structures)}
        # Between two fields the choice of whose equation to use changes the result by a chiral rotation. Using half
        # of each keeps the redefinition, and so the Lagrangian, hermitian.
        plans = [([0], [1]), ([1], [0])] if len(spins) == 2 else [(list(range(len(spins))), [])]
        self._solvers = [self._solve(first, last) for first, last in plans]
        self.on_shell = [s for s, column in self._columns.items() if column not in self._solvers[0].rows]
        self._known: dict[Structure, tuple[Combination, dict[Remainder, Rational]]] = {}

    def _solve(self, first: Sequence[int], last: Sequence[int]) -> Echelon:
        solver = Echelon()
        for relations in self._equations(first), self._total_derivatives(), self._commutators(), self._equations(last):
            for combination, tail in relations:
                solver.add({self._columns[structure]: ONE * x for structure, x in combination.items()}, tail)
        return solver

    def _total_derivatives(self) -> Iterator[tuple[Combination, Vector]]:
        extended = (*self.spins, SCALAR)
        for counts in lorentz.distributions(self.derivatives - 1, len(self.spins)):
            for structure in lorentz.structures(extended, (*counts, 1)):
                yield lorentz.total_derivative(extended, structure), {}

    def _equations(self, slots: Sequence[int]) -> Iterator[tuple[Combination, Vector]]:
        for slot in slots if len(self.spins) > 1 else ():
            spin, used = lorentz.equation_spin(self.spins[slot])
            spins = (*self.spins[:slot], spin, *self.spins[slot + 1 :])
            for counts in lorentz.distributions(self.derivatives - used, len(spins) - 1):
                for structure in lorentz.structures(spins, (*counts[:slot], 0, *counts[slot:])):
                    yield (
                        lorentz.expand_equation(spins, structure, slot, self.spins[slot]),
                        {(slot, -1, structure): ONE},
                    )

    def _commutators(self) -> Iterator[tuple[Combination, Vector]]:
        for structure in self._structures:
            for slot, count in enumerate(structure[0]):
                for depth in range(count - 1):
                    difference = {structure: 1}
                    add_scaled(difference, lorentz.swap_derivatives(self.spins, structure, slot, depth), -1)
                    yield difference, {(slot, depth, structure): ONE}

    def decompose(self, structure: Structure) -> tuple[Combination, dict[Remainder, Rational]]:
        """The on-shell part of a structure, and what else it holds beside total derivatives."""
        if structure not in self._known:
            remainders: dict[Remainder, Rational] = {}
            for solver in self._solvers:
                on_shell, used = solver.reduce({self._columns[structure]: ONE})
                for (slot, depth, origin), value in used.items():
                    share = value / len(self._solvers)
                    if depth < 0:
                        accumulate(remainders, (EQUATION, slot, origin), share)
                        continue
                    for side in (0, 1):
                        for image, x in lorentz.commutator(self.spins, origin, slot, depth, side).items():
                            accumulate(remainders, (side, slot, image), share * x)
            self._known[structure] = {self._structures[column]: x for column, x in on_shell.items()}, remainders
        return self._known[structure]


@cache
def kinematics(spins: Spins, derivatives: int) -> Kinematics:
    return Kinematics(spins, derivatives)
