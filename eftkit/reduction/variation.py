"""The change of a Lagrangian under an infinitesimal field redefinition.

A redefinition is kept as its *sources*: the equation-of-motion terms that it removes, each with the free equation
E of one field in its last slot. The kinetic terms change by kappa (delta partner) . E, with kappa = -1/2 for a
boson and -i for a fermion, and that fixes the variation of the partner.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cache
from itertools import product
from typing import TypeAlias

from attrs import frozen

from eftkit.algebra.linear import Echelon
from eftkit.algebra.numbers import ONE, Rational, rational
from eftkit.reduction import invariants, lorentz
from eftkit.reduction.content import Content, Fields, Gauge, Monomial, Operators, Reordering, combine
from eftkit.reduction.flavor import JOINED, Labels, Polynomial, Ring, add_into
from eftkit.reduction.kinematics import EQUATION, Remainder
from eftkit.reduction.lorentz import Combination, Spins

Sources: TypeAlias = Operators
Targets: TypeAlias = dict[int, dict[tuple[Fields, int], list[tuple[Monomial, Polynomial]]]]
"""The terms of a Lagrangian by the species to be varied, then by their fields and its slot."""


@frozen(eq=False)
class _Junction:
    """How the fields of a source and of a term come together."""

    source_fields: Fields
    fields: Fields
    move: Reordering
    scale: int
    root: int
    source_labels: Labels
    labels: Labels
    gauge_slots: tuple[int | None, ...]


class Calculus:
    """The operations on monomials that depend on the fields alone, with their caches."""

    def __init__(self, content: Content) -> None:
        self.content = content
        self.junction = cache(self._junction)
        self.joined_gauge = cache(self._joined_gauge)
        self.acted_gauge = cache(self._acted_gauge)
        self.source_spins = cache(self._source_spins)
        self.source_identities = cache(self._source_identities)
        self.as_source = cache(self._as_source)

    def varied_by(self, number: int) -> int:
        """The species whose variation multiplies the equation of motion of this one."""
        factor = self.content.species[number].factor
        return self.content.variations[factor] if factor else self.content.conjugate(number)

    def _source_spins(self, fields: Fields, slot: int) -> Spins:
        spins = self.content.layout(fields).spins
        return (*spins[:slot], lorentz.equation_spin(spins[slot])[0], *spins[slot + 1 :])

    def _source_identities(self, fields: Fields, derivatives: int) -> Echelon:
        spins, identities = self.source_spins(fields, len(fields) - 1), Echelon()
        for counts in lorentz.distributions(derivatives, len(fields) - 1):
            for structure, gauge in product(lorentz.structures(spins, (*counts, 0)), self.content.gauge_basis(fields)):
                for difference in self.content.swaps((fields, structure, gauge), spins, len(fields) - 1):
                    identities.add(difference)
        return identities

    def _as_source(self, monomial: Monomial, slot: int) -> tuple[Labels | None, dict[Monomial, Rational]]:
        """The term with an equation of motion in `slot` as sources, in a form in which equal ones cancel."""
        content, (fields, structure, gauge) = self.content, monomial
        base = content.species[fields[slot]].base  # by the Bianchi identity, both helicities have the same equation
        merged = (*fields[:slot], base, *fields[slot + 1 :])
        move = content.reordering(merged, (*range(slot), *range(slot + 1, len(fields)), slot))
        moved = dict(content.permute((merged, structure, gauge), move, self.source_spins(fields, slot)))
        sources = self.source_identities(move.fields, sum(structure[0])).reduce(moved)[0]
        return move.labels if move.moves_flavor else None, sources

    def _junction(self, source_fields: Fields, fields: Fields, slot: int) -> _Junction:
        content, cut = self.content, len(source_fields) - 1
        layout = content.layout(fields)
        move = content.reordering(source_fields[:-1] + fields[:slot] + fields[slot + 1 :])
        new = [~move.order.index(old) for old in range(len(move.order))]
        odd = slot in layout.odd
        sign = -1 if odd and layout.odd.index(slot) % 2 else 1
        return _Junction(
            source_fields,
            fields,
            move,
            sign * move.sign * (-1 if odd else 2),  # -1/kappa, with the i in the root
            -1 if odd else 1,
            (*new[:cut], JOINED)[: max(content.layout(source_fields).flavored, default=-1) + 1],
            (*new[cut : cut + slot], JOINED, *new[cut + slot :])[: max(layout.flavored, default=-1) + 1],
            tuple(slots.index(slot) if slot in slots else None for slots in layout.charged),
        )

    def _joined_gauge(self, junction: _Junction, source: Gauge, gauge: Gauge) -> list[tuple[Gauge, Rational]]:
        content = self.content
        each = zip(
            content.groups.values(),
            content.layout(junction.source_fields).representations,
            source,
            content.layout(junction.fields).representations,
            gauge,
            junction.gauge_slots,
            junction.move.gauge_orders,
            strict=True,
        )
        return [(joined, x * junction.scale) for joined, x in combine([invariants.substitute(*a) for a in each])]

    def _acted_gauge(self, fields: Fields, gauge: Gauge, slot: int, added: int) -> list[tuple[Gauge, Rational]]:
        """The gauge structure once a gauge field of the species `added` acts on a slot and is sorted in."""
        content = self.content
        label = content.species[added].factor or ""
        charge = content.species[fields[slot]].part.charges[label]
        if isinstance(charge, Fraction):
            return [(gauge, rational(charge))]
        layout, position = content.layout(fields), list(content.groups).index(label)
        order = content.reordering((*fields, added)).gauge_orders[position]
        slots, own = layout.representations[position], layout.charged[position].index(slot)
        acted = invariants.act(content.groups[label], slots, gauge[position], own, order)
        return [((*gauge[:position], number, *gauge[position + 1 :]), x) for number, x in acted]


class Variations:
    """Variations with their coefficients. `couplings` holds each gauge coupling as it stands in D."""

    def __init__(self, calculus: Calculus, ring: Ring, couplings: Mapping[str, Polynomial]) -> None:
        self.calculus, self.content, self.ring, self.couplings = calculus, calculus.content, ring, couplings

    def _times_coupling(self, polynomial: Polynomial, fields: Fields, label: str) -> Polynomial:
        """Times i g."""
        labels = self.content.reordering(fields).labels
        return self.ring.multiply(polynomial, labels, self.couplings[label], (), -1)

    def _add_acted(
        self, total: Operators, fields: Fields, gauge: Gauge, slot: int, added: int, parts: Combination, by: Polynomial
    ) -> None:
        """Add structures whose last slot holds a gauge field that acts on `slot`."""
        move, spins = self.content.reordering((*fields, added)), self.content.layout((*fields, added)).spins
        for new_gauge, x in self.calculus.acted_gauge(fields, gauge, slot, added):
            for structure, y in parts.items():
                for new_structure, z in lorentz.permute(spins, structure, move.order).items():
                    add_into(total, (move.fields, new_structure, new_gauge), by, x * y * z)

    def resolve(self, remainders: Mapping[tuple[Fields, Remainder, Gauge], Polynomial]) -> tuple[Operators, Sources]:
        """The operators with field strengths that commutators give, and the equation-of-motion terms."""
        content = self.content
        operators: Operators = {}
        sources: Sources = {}
        for (fields, (what, slot, structure), gauge), polynomial in remainders.items():
            if what == EQUATION:
                labels, images = self.calculus.as_source((fields, structure, gauge), slot)
                moved = self.ring.rename(polynomial, labels)
                for source, x in images.items():
                    add_into(sources, source, moved, x)
                continue
            for label in content.species[fields[slot]].part.charges:
                coefficient = self._times_coupling(polynomial, fields, label)
                self._add_acted(
                    operators, fields, gauge, slot, content.strengths[label] + what, {structure: ONE}, coefficient
                )
        return operators, sources

    def _gauge_variation(self, lagrangian: Operators, label: str) -> Operators:
        """The change under a shift of one gauge field, which stands in the last slot."""
        content, added = self.content, self.content.variations[label]
        total: Operators = {}
        for (fields, structure, gauge), polynomial in lagrangian.items():
            spins = content.layout(fields).spins
            for slot, number in enumerate(fields):
                if structure[0][slot] and label in content.species[number].part.charges:
                    parts = lorentz.vary_derivatives(spins, structure, slot)
                    self._add_acted(
                        total, fields, gauge, slot, added, parts, self._times_coupling(polynomial, fields, label)
                    )
                if content.species[number].factor == label:
                    varied = (*fields[:slot], added, *fields[slot + 1 :])
                    move = content.reordering(varied)
                    for new_gauge, x in content.permuted_gauge(varied, gauge, move):
                        for new_structure, y in lorentz.vary_strength(spins, structure, slot).items():
                            add_into(total, (move.fields, new_structure, new_gauge), polynomial, x * y)
        return total

    def targets(
        self, lagrangian: Operators, number: int
    ) -> dict[tuple[Fields, int], list[tuple[Monomial, Polynomial]]]:
        """The terms that change with one species, by their fields and its slot."""
        if label := self.content.species[number].factor:
            lagrangian = self._gauge_variation(lagrangian, label)
        found: dict[tuple[Fields, int], list[tuple[Monomial, Polynomial]]] = {}
        for monomial, polynomial in lagrangian.items():
            for slot, other in enumerate(monomial[0]):
                if other == number:
                    found.setdefault((monomial[0], slot), []).append((monomial, polynomial))
        return found

    def varied_species(self, sources: Sources) -> Iterator[int]:
        return iter(dict.fromkeys(self.calculus.varied_by(fields[-1]) for fields, _, _ in sources))

    def vary(self, sources: Sources, targets: Targets) -> Operators:
        """The first-order change of the targets under the redefinition that removes `sources`."""
        calculus, multiply, layout = self.calculus, self.ring.multiply, self.content.layout
        total: Operators = {}
        for (source_fields, source_structure, source_gauge), source_polynomial in sources.items():
            source_spins = calculus.source_spins(source_fields, len(source_fields) - 1)
            for (fields, slot), terms in targets[calculus.varied_by(source_fields[-1])].items():
                junction, spins = calculus.junction(source_fields, fields, slot), layout(fields).spins
                new_fields, order = junction.move.fields, junction.move.order
                for (_, structure, gauge), polynomial in terms:
                    gauges = calculus.joined_gauge(junction, source_gauge, gauge)
                    parts = gauges and lorentz.substitute(source_spins, source_structure, spins, structure, slot, order)
                    if not parts or not new_fields:
                        continue
                    coefficient = multiply(
                        source_polynomial, junction.source_labels, polynomial, junction.labels, junction.root
                    )
                    for new_gauge, x in gauges:
                        for new_structure, y in parts.items():
                            add_into(total, (new_fields, new_structure, new_gauge), coefficient, x * y)
        return total
