"""Completes the basis of a sector with generated operators.

An operator is taken only if all its flavour components are independent of those taken before, and if the
relations among them need no equation of motion. Where no plain product will do, one is projected onto a flavour
symmetry, and a Young symmetriser always succeeds.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import permutations, product
from typing import TypeAlias

from attrs import evolve

from eftkit.algebra.symbols import permutation_sign
from eftkit.algebra.terms import Terms, accumulate
from eftkit.model.basis import BasisOperator
from eftkit.reduction.candidates import Candidate, candidates
from eftkit.reduction.content import Content, Sector
from eftkit.reduction.lorentz import Order
from eftkit.reduction.orbits import hermiticity, make_element, operator_terms
from eftkit.reduction.space import Space

Symmetriser: TypeAlias = dict[Order, int]


def sector_name(content: Content, sector: Sector) -> str:
    """Such as lLc_lL_phic2_phi2_D: each field and the derivatives, with their numbers."""
    counts = [(content.species[number].part.name, count) for number, count in Counter(sector[0]).items()]
    counts += [("D", sector[1])] if sector[1] else []
    return "_".join(name + ("x" * name[-1].isdigit() + str(count) if count > 1 else "") for name, count in counts)


def complete(space: Space) -> list[tuple[BasisOperator, Terms]]:
    """Fill the space, and return the operators added."""
    content, sector = space.content, space.sector
    is_real = content.conjugate_sector(sector) == sector
    added: list[tuple[BasisOperator, Terms]] = []

    def attempt(indices: tuple[str, ...], text: str, is_hermitian: bool = False) -> bool:
        """Take an operator if it is independent. False if it has nothing new, so that no variant of it can."""
        operator = BasisOperator(f"{sector_name(content, sector)}_{len(added) + 1}", indices, text, plus_hc=True)
        terms = operator_terms(content, operator)
        member = space.member(make_element(content, operator, terms)) if terms else None
        if member is None or space.spans(member):
            return False
        members = [member]
        if is_real and (sign := is_hermitian or hermiticity(content, terms, len(indices))[0]):
            operator = evolve(operator, plus_hc=False, definition=text if sign > 0 else _times_i(text))
            terms = terms if sign > 0 else operator_terms(content, operator)
            members = [space.member(make_element(content, operator, terms))]  # type: ignore[list-item]
        elif is_real:
            members.append(space.member(make_element(content, operator, terms, is_conjugate=True)))  # type: ignore[arg-type]
        if space.is_symmetric_off_shell(member) and space.extend(members):
            added.append((operator, terms))
        return True

    pool = candidates(content, sector)
    useful: list[Candidate] = []
    plain: Symmetriser = {space.exchanges[0]: 1}
    while space.missing and (candidate := next(pool, None)):
        count = len(added)
        if attempt(tuple(candidate.names.values()), _sum(candidate, plain)) and count == len(added):
            useful.append(candidate)
    mirror = _mirror(content, sector) if is_real else None
    for symmetriser, candidate in product([plain, *_symmetrisers(space)] if space.missing else [], useful):
        indices, text = tuple(candidate.names.values()), _sum(candidate, symmetriser)
        if space.missing and attempt(indices, text) and mirror:
            other = _sum(candidate, {tuple(mirror[old] for old in order): x for order, x in symmetriser.items()})
            for combination in f"{text} + conj({other})", f"i ({text} - conj({other}))":
                if space.missing:
                    attempt(indices, combination, is_hermitian=True)
    if space.missing:
        raise AssertionError(f"no basis was found for the operators {sector_name(content, sector)}")
    return added


def _times_i(text: str) -> str:
    return f"i ({text})" if " + " in text or " - " in text else f"i {text}"


def _sum(candidate: Candidate, symmetriser: Symmetriser) -> str:
    words = [
        f"{'+' if x > 0 else '-'} {f'{abs(x)} ' * (abs(x) > 1)}{candidate.text(o)}" for o, x in symmetriser.items()
    ]
    return " ".join(words).removeprefix("+ ")


def _mirror(content: Content, sector: Sector) -> Order:
    """For each slot, the one that holds its conjugate."""
    fields = sector[0]
    return tuple(fields.index(content.conjugate(n)) + slot - fields.index(n) for slot, n in enumerate(fields))


def _partitions(size: int, largest: int) -> Iterator[tuple[int, ...]]:
    if not size:
        yield ()
    for first in range(min(size, largest), 0, -1):
        yield from ((first, *rest) for rest in _partitions(size - first, first))


def _apply(symmetriser: Symmetriser, slots: Sequence[int], signed: bool) -> Symmetriser:
    """Symmetrise or antisymmetrise the indices that `slots` had at first."""
    result: Symmetriser = {}
    for image in permutations(slots):
        names = dict(zip(slots, image, strict=True))
        for order, x in symmetriser.items():
            accumulate(
                result, tuple(names.get(old, old) for old in order), x * (permutation_sign(image) if signed else 1)
            )
    return result


def _symmetrisers(space: Space) -> Iterator[Symmetriser]:
    """Those of one pair of identical flavoured fields, then the products of Young symmetrisers."""
    fields, plain = space.sector[0], {space.exchanges[0]: 1}
    flavored = space.content.layout(fields).flavored
    blocks = [[slot for slot in flavored if fields[slot] == number] for number in dict.fromkeys(fields)]
    for block, signed in product(blocks, (False, True)):
        if len(block) > 1:
            yield _apply(plain, block[:2], signed)
    for shapes in product(*(_partitions(len(block), len(block)) for block in blocks)):
        symmetriser = plain
        for block, shape in zip(blocks, shapes, strict=True):
            rows = [block[sum(shape[:row]) :][:length] for row, length in enumerate(shape)]
            for row in rows:
                symmetriser = _apply(symmetriser, row, False)
            for column in range(max(shape, default=0)):
                symmetriser = _apply(symmetriser, [row[column] for row in rows if column < len(row)], True)
        yield symmetriser
