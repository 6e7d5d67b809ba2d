"""Factorises products of tensors into a coefficient, fields in slots, and one invariant for each group."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from eftkit.algebra.builders import TensorBuilder
from eftkit.algebra.numbers import ONE, Rational, multiply_roots
from eftkit.algebra.spinors import LORENTZ
from eftkit.algebra.symbols import KDELTA, Factor, Factors, permutation_sign
from eftkit.algebra.terms import Term, Terms, add_product, unfold_powers
from eftkit.reduction import invariants
from eftkit.reduction.content import Content, Fields, Gauge, Monomial, Operators
from eftkit.reduction.flavor import Ring, add_into
from eftkit.reduction.networks import SlotEnds, Tensors, spinor_form


def _renumbered(groups: Sequence[Sequence[int]], tensors: Tensors) -> tuple[tuple[tuple[int, ...], ...], Tensors]:
    """A network with its indices counted from zero, so that equal networks meet in the caches."""
    local: dict[int, int] = {}
    fields = tuple([tuple([local.setdefault(index, len(local)) for index in indices]) for indices in groups])
    named = [
        (builder, tuple([local.setdefault(index, len(local)) for index in indices])) for builder, indices in tensors
    ]
    return fields, tuple(named)


def factorise(
    content: Content, factors: Factors, builders: Mapping[str, TensorBuilder]
) -> tuple[Fields, list[Factor], Iterator[tuple[Monomial, int, Rational]]]:
    """(fields, coefficient, the rest as (monomial, root, rational)) for a gauge- and Lorentz-invariant product."""
    written, coefficient = [], []
    networks: dict[str | None, list[tuple[TensorBuilder, tuple[int, ...]]]] = {}
    for factor in factors:
        builder = builders.get(factor[0].name)
        if factor[0].is_field:
            written.append(factor)
        elif builder and builder.kinds and builder.components is not None:
            networks.setdefault(builder.kinds[0].group, []).extend((builder, f[2]) for f in unfold_powers([factor]))
        else:
            coefficient.append(factor)
    order = sorted(range(len(written)), key=lambda position: content.by_name[written[position][0].name].number)
    sign = permutation_sign([position for position in order if written[position][0].odd])
    species = [content.by_name[written[position][0].name] for position in order]
    fields = tuple([s.number for s in species])

    lorentz_indices = []
    gauge_indices: dict[str, list[tuple[int, ...]]] = {label: [] for label in content.groups}
    for slot, (position, one) in enumerate(zip(order, species, strict=True)):
        _, derivatives, indices, _ = written[position]
        end = derivatives + len(one.part.lorentz)
        lorentz_indices += [indices[:derivatives], indices[derivatives:end]]
        for label, charge in one.part.charges.items():
            if label in gauge_indices:
                start, end = end, end + len(charge.kinds)  # type: ignore[union-attr]
                gauge_indices[label].append(indices[start:end])
        if one.part.generations:
            coefficient.append((KDELTA, 0, (indices[-1], ~slot), 1))

    gauge: list[tuple[Gauge, int, Rational]] = [((), 1, ONE * sign)]
    for (label, group), slots in zip(content.groups.items(), content.layout(fields).representations, strict=True):
        projection = invariants.project(
            group, slots, *_renumbered(gauge_indices[label], tuple(networks.get(label, ())))
        )
        gauge = [
            ((*numbers, number), product_root, x * y * scale)
            for numbers, root, x in gauge
            for number, other_root, y in projection
            for scale, product_root in [multiply_roots(root, other_root)]
        ]
    groups, tensors = _renumbered(lorentz_indices, tuple(networks.get(LORENTZ, ())))
    ends: tuple[SlotEnds, ...] = tuple(
        (groups[2 * slot], tuple(zip(groups[2 * slot + 1], one.part.lorentz, strict=True)))
        for slot, one in enumerate(species)
    )

    def monomials() -> Iterator[tuple[Monomial, int, Rational]]:
        for spins, structures in spinor_form(ends, tensors).items() if gauge else ():
            chiral = tuple([one.number + (spin != one.spin) for one, spin in zip(species, spins, strict=True)])
            move = content.reordering(chiral)
            for structure, root, x in structures:
                for numbers, other_root, y in gauge:
                    scale, product_root = multiply_roots(root, other_root)
                    monomial = chiral, structure, numbers
                    for image, z in content.permute(monomial, move) if move.fields != chiral else [(monomial, 1)]:
                        yield image, product_root, x * y * z * scale

    return fields, coefficient, monomials()


def convert(
    content: Content, ring: Ring, terms: Mapping[Term, Rational], builders: Mapping[str, TensorBuilder]
) -> Operators:
    """A Lagrangian in slots. A term without fields is a constant, and is left out."""
    total: Operators = {}
    for (root, factors), value in terms.items():
        fields, coefficient, monomials = factorise(content, factors, builders)
        single: Terms = {}
        add_product(single, value, root, coefficient)
        polynomial = ring.of(single)
        for monomial, extra_root, x in monomials if fields else ():
            add_into(total, monomial, ring.rename(polynomial, None, extra_root), x)
    return total
