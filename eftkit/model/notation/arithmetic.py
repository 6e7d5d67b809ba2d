"""Products, powers, derivatives and functions of the polynomials of one line, within the limits."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import count
from typing import NoReturn

from attrs import evolve

from eftkit import limits
from eftkit.algebra.builders import kdelta
from eftkit.algebra.conjugation import conjugate
from eftkit.algebra.elementary import power
from eftkit.algebra.numbers import UNIT, Number
from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.symbols import KDELTA
from eftkit.algebra.terms import Terms, add_product, multiply
from eftkit.algebra.unit_vectors import unit_vector
from eftkit.errors import InputError, Place
from eftkit.model.fields import Field
from eftkit.model.notation.bilinears import two_component
from eftkit.model.notation.constants import Constant
from eftkit.model.notation.monomials import (
    Atom,
    Monomial,
    Polynomial,
    conjugate_monomial,
    enclose,
)
from eftkit.model.notation.numbered import Units, has_numbers, with_units
from eftkit.model.parameters import Parameter
from eftkit.model.scope import Scope


def written_index(index: str) -> str:
    """An index as the user wrote it, without the mark that keeps its copies apart."""
    return index.partition("'")[0]


class LineArithmetic:
    """Counts the work, and names the place of each error."""

    def __init__(self, scope: Scope, line: Place, units: Units | None, ranges: Mapping[str, int] | None) -> None:
        self.scope, self.line, self.place = scope, line, line
        self.units, self.ranges = units or self.declared_unit, ranges or {}
        self.copies = self.work = 0
        self.fresh = count()
        self.kept: set[str] = set()  # the indices of definitions, which no parenthesis within them sums

    def fail(self, cause: str) -> NoReturn:
        raise InputError(cause, self.place)

    def declared_unit(self, number: int, size: int | None) -> Parameter:
        unit = self.scope.parameters.get(unit_vector(number, size or 0).name)
        return unit or self.fail("a number can stand for a flavour in a model only; here, name the index")

    def without_numbers(self, terms: Polynomial) -> Polynomial:
        self.spend(sum(index.isdigit() for one in terms for atom in one.atoms for index in atom.indices))
        try:
            return [
                with_units(m, self.scope, self.units, self.fresh, self.ranges) if has_numbers(m) else m for m in terms
            ]
        except InputError as error:
            self.fail(error.cause)

    def spend(self, terms: int) -> None:
        self.work += terms
        if self.work > limits.TERMS:
            self.fail(f"the line expands to more than {limits.TERMS} terms")

    def multiply(self, left: Polynomial, right: Polynomial) -> Polynomial:
        self.spend(len(left) * len(right) - 1)
        result = []
        for a in left:
            for b in right:
                both = a.enclosed & b.enclosed
                atoms = a.atoms + (self.own_copies(b.atoms, both) if both else b.atoms)
                if len(atoms) > limits.FACTORS:
                    self.fail(f"a product has more than {limits.FACTORS} factors")
                number = a.number if b.number is UNIT else self.bounded(a.number * b.number)
                result.append(
                    Monomial(number, atoms, a.enclosed | b.enclosed, a.loose | b.loose, a.split | b.split | both)
                )
        return result

    def bounded(self, number: Number) -> Number:
        bits = max((max(abs(v.numerator), v.denominator, abs(r)).bit_length() for r, v in number.parts), default=0)
        if bits > 4 * limits.NUMBER_DIGITS:
            self.fail(f"a number grows past the limit of about {limits.NUMBER_DIGITS} digits")
        if len(number.parts) > limits.ROOTS:
            self.fail(f"a number is a sum of more than {limits.ROOTS} different square roots")
        return number

    def own_copies(self, atoms: tuple[Atom, ...], indices: frozenset[str]) -> tuple[Atom, ...]:
        self.copies += 1

        def renamed(names: tuple[str, ...]) -> tuple[str, ...]:
            return tuple(f"{name}'{self.copies}" if name in indices else name for name in names)

        return tuple(evolve(a, indices=renamed(a.indices), derivatives=renamed(a.derivatives)) for a in atoms)

    def applied(
        self, name: str, arguments: Sequence[Polynomial], function: Callable[[list[OperatorSum]], OperatorSum]
    ) -> Polynomial:
        """A function of constants. An index that stands twice in a term of an argument is summed there."""
        size = sum(len(atom.name) for argument in arguments for monomial in argument for atom in monomial.atoms)
        if size > limits.LINE_CHARACTERS:
            self.fail(f"multiplied out, what stands in {name} is longer than {limits.LINE_CHARACTERS} characters")
        self.spend(size // 20)
        monomials = [[enclose(one, self.kept) for one in self.without_numbers(own)] for own in arguments]
        names = sorted({index for argument in monomials for monomial in argument for index in monomial.loose})
        summed = frozenset(index for argument in monomials for monomial in argument for index in monomial.enclosed)
        if both := summed.intersection(names):
            self.fail(f"in {name} the index {written_index(min(both))} is summed in one term and open in another")
        labels = {index: ~n for n, index in enumerate(names)} | {index: n for n, index in enumerate(sorted(summed))}
        sums = [self.constant_sum(name, argument, labels) for argument in monomials]
        try:
            products = function(sums).operators
        except InputError as error:
            self.fail(error.cause)
        self.spend(len(products))
        found = []
        for product in products:
            self.copies += 1
            atoms = tuple(
                Atom(
                    kdelta if head is KDELTA else Constant.of(head, self.scope.parameters),
                    tuple(names[~i] if i < 0 else f"j{i}'{self.copies}" for i in indices),
                    exponent=exponent,
                )
                for head, _, indices, exponent in product.factors
            )
            atoms += tuple(evolve(a, exponent=0) for a in atoms if a.head is not kdelta and set(a.indices) - set(names))
            held = {index for atom in atoms for index in atom.indices}
            owners = [a for terms in monomials for m in terms for a in m.atoms if isinstance(a.head, Parameter)]
            lost = {a.indices: evolve(a, exponent=0) for a in owners if a.indices and set(a.indices) <= {*names} - held}
            found.append(Monomial(product.coefficient, (*atoms, *lost.values()), loose=frozenset(names), split=summed))
        return found

    def modulus(self, constant: OperatorSum) -> OperatorSum:
        """Entry by entry, as any function."""
        self.spend(len(constant.terms) ** 2)
        square = multiply(constant.terms, conjugate(constant.terms, self.scope.builders))
        return power(OperatorSum.of(square), Fraction(1, 2))

    def constant_sum(self, name: str, monomials: Polynomial, labels: dict[str, int]) -> OperatorSum:
        terms: Terms = {}
        for monomial in monomials:
            for atom in monomial.atoms:
                if atom.head is not kdelta and not isinstance(atom.head, Parameter):
                    self.fail(f"{name} takes numbers, masses and couplings only, not {atom.name}")
                if isinstance(atom.head, Parameter) and atom.head.light_dimension:
                    self.fail(f"{atom.name} is a light scale, so the expansion cannot have it in {name}")
            for number, factors in two_component(monomial, labels, self.scope.builders):
                for root, value in number.parts:
                    add_product(terms, value, root, factors)
        return OperatorSum.of(terms)

    def derivative(self, monomial: Monomial, index: str) -> Polynomial:
        atoms, found = monomial.atoms, []
        if index in monomial.enclosed:
            atoms = self.own_copies(atoms, frozenset([index]))
        for position, atom in enumerate(atoms):
            if isinstance(atom.head, Field):
                derived = evolve(atom, derivatives=(index, *atom.derivatives))
                product = (*atoms[:position], derived, *atoms[position + 1 :])
                found.append(enclose(evolve(monomial, atoms=product), self.kept))
        self.spend(len(found))
        return found

    def conjugate(self, terms: Polynomial) -> Polynomial:
        self.spend(len(terms))
        for monomial in terms:
            bars = [atom.conjugated for atom in monomial.atoms if atom.is_fermion]
            if bars != [True, False] * (len(bars) // 2):
                self.fail("only whole bilinears bar(psi) ... chi have a conjugate; for one fermion use bar() or cc()")
        return [conjugate_monomial(monomial) for monomial in terms]

    def power(self, terms: Polynomial, exponent: Fraction) -> Polynomial:
        if len(terms) == 1 and all(isinstance(atom.head, Parameter) for atom in terms[0].atoms):
            monomial = terms[0]
            is_real = all(atom.head.kind == "real" for atom in monomial.atoms)  # type: ignore[union-attr]
            is_plain = all(atom.exponent == 1 for atom in monomial.atoms) and len(
                {a.name for a in monomial.atoms}
            ) == len(monomial.atoms)
            is_modulus = exponent.denominator > 1 and not (is_real and is_plain)
            # The other entries of a coupling may be zero or negative, so the one with a number is taken out first.
            entries = [atom.head for atom in monomial.atoms if any(map(str.isdigit, atom.indices))]
            may_vanish = exponent < 0 and not all(isinstance(head, Parameter) and head.is_mass for head in entries)
            is_entry = may_vanish or (exponent.denominator > 1 and entries)
            is_defined = exponent > 1 and any(atom.uncounted for atom in monomial.atoms)
            if not ((monomial.enclosed and exponent != 1) or is_modulus or is_entry or is_defined):
                return [self.constant_power(monomial, exponent)]
        if exponent < 0 or exponent.denominator > 1:
            if not all(atom.head is kdelta or isinstance(atom.head, Parameter) for m in terms for atom in m.atoms):
                self.fail("only numbers, masses and couplings can divide or stand under a root")
            return self.applied("a divisor or a root", [terms], lambda sums: power(sums[0], exponent))
        result = [Monomial(UNIT)]
        for _ in range(int(exponent)):
            result = self.multiply(result, [enclose(monomial, self.kept) for monomial in terms])
        return result

    def constant_power(self, monomial: Monomial, exponent: Fraction) -> Monomial:
        number = monomial.number
        if exponent.denominator == 2:
            radicand = number.as_fraction()
            if radicand is None or abs(radicand.numerator) * radicand.denominator > limits.RADICAND:
                self.fail(f"a square root takes a fraction whose two parts multiply to at most {limits.RADICAND}")
            number = Number.sqrt(radicand)
        if exponent < 0 and not number:
            self.fail("division by zero")
        atoms = []
        for atom in monomial.atoms:
            power = atom.exponent * exponent
            if abs(power) > limits.POWER:
                self.fail(f"a power of {atom.name} is larger than {limits.POWER}")
            if power < 0 and isinstance(atom.head, Parameter) and atom.head.light_dimension:
                self.fail(f"{atom.name} is a light scale, so the expansion cannot divide by it")
            atoms.append(evolve(atom, exponent=power.numerator if power.denominator == 1 else power))
        raised = UNIT
        for _ in range(abs(exponent.numerator)):
            raised = self.bounded(raised * number)
        return evolve(monomial, number=self.bounded(raised**-1) if exponent < 0 else raised, atoms=tuple(atoms))
