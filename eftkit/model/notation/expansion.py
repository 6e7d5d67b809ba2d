"""Multiplies a parsed line out into monomials, still in four-component notation."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import factorial
from typing import TypeAlias

from attrs import evolve

from eftkit import registry
from eftkit.algebra.functions import call, call_factor
from eftkit.algebra.loops import LOOP, SCALE
from eftkit.algebra.numbers import IMAGINARY_UNIT, UNIT, Number
from eftkit.algebra.transcendental import PI
from eftkit.errors import InputError, Place, warn
from eftkit.model.fields import Field
from eftkit.model.notation.advice import unknown_name, wrong_count
from eftkit.model.notation.arithmetic import LineArithmetic
from eftkit.model.notation.arithmetic import written_index as written_index
from eftkit.model.notation.constants import LOOP_NAME, Constant
from eftkit.model.notation.monomials import (
    DIRAC_MATRICES,
    Atom,
    Monomial,
    Polynomial,
    as_used,
    conjugate_monomial,
    enclose,
    index_counts,
)
from eftkit.model.notation.numbered import Units, check_numbers
from eftkit.model.notation.syntax import Application, Call, Factorial, Literal, Name, Power, Product, Sum, Tree
from eftkit.model.parameters import MATRIX_KINDS, Parameter
from eftkit.model.scope import Abbreviation, Scope

Expansion: TypeAlias = list[tuple[Place, Polynomial, bool]]
_CONSTANTS = {LOOP_NAME: LOOP} | dict.fromkeys((PI.name, "π"), call_factor(PI, [], ())[0])


def expand(
    tree: Sum, scope: Scope, line: Place, units: Units | None = None, ranges: Mapping[str, int] | None = None
) -> Expansion:
    """For each summand of a line: its place, its monomials, and whether it is an `h.c.`

    The `units` of flavour numbers are by default those in the scope. `ranges` are those of free flavour indices.
    """
    expander = _Expander(scope, line, units, ranges)
    found = []
    for summand, terms in zip(tree.summands, expander.summands(tree, top=True), strict=True):
        expander.place = line.quoting(summand.text)
        found.append((expander.place, expander.without_numbers(terms), not summand.factors))
    return found


def check_definitions(scope: Scope, units: Units | None = None) -> None:
    """Each term of a definition must have its indices, and no other that is open. They share the limit of one line."""
    expander = _Expander(scope, Place(""), units, None)
    for definition in scope.definitions.values():
        expander.line = expander.place = definition.place
        for monomial in expander.abbreviated(definition, definition.indices):
            counts = index_counts(monomial)
            if monomial.number and (missing := [index for index in definition.indices if index not in counts]):
                expander.fail(f"a term of {definition.name} lacks its index {missing[0]}")
            if extra := [index for index, n in counts.items() if n == 1 and index not in definition.indices]:
                index = written_index(extra[0])
                expander.fail(f"the index {index} is open in {definition.name}; contract it, or add it to that name")


class _Expander(LineArithmetic):
    def __init__(self, scope: Scope, line: Place, units: Units | None, ranges: Mapping[str, int] | None) -> None:
        super().__init__(scope, line, units, ranges)
        self.mark = ""  # within a definition: ends the name of each index, to keep it apart from those outside
        self.numbers: dict[str, str] = {}  # and the indices for which its use has numbers

    def index(self, written: str) -> str:
        return written if written.isdigit() else self.numbers.get(written, written + self.mark)

    def abbreviated(self, definition: Abbreviation, indices: Sequence[str]) -> Polynomial:
        """The terms of a definition, with the given indices for its own."""
        self.copies += 1
        outer, self.mark = (self.mark, self.numbers), f"'{self.copies}"
        pairs = list(zip(definition.indices, indices, strict=True))
        self.numbers = {own: given for own, given in pairs if given.isdigit()}
        names = {own + self.mark: given for own, given in pairs if not given.isdigit()}
        self.kept |= names.keys()
        terms = self.evaluate(definition.body)
        self.mark, self.numbers = outer
        self.spend(sum(1 + len(monomial.atoms) // 8 for monomial in terms))
        return [as_used(monomial, names) for monomial in terms]

    def summands(self, tree: Sum, top: bool = False) -> list[Polynomial]:
        found: list[Polynomial] = []
        if sum(not summand.factors for summand in tree.summands) > 1:
            cause = "each 'h.c.' conjugates all before it, so the terms before the first count twice; split the line"
            warn(self.line.describe(cause), stacklevel=2)
        for summand in tree.summands:
            if top:
                self.place = self.line.quoting(summand.text)
            terms = self.product(summand) if summand.factors else self.conjugate([m for s in found for m in s])
            found.append(terms if summand.sign > 0 else [evolve(m, number=-m.number) for m in terms])
        return found

    def product(self, tree: Product) -> Polynomial:
        result = self.evaluate(tree.factors[0])
        for factor in tree.factors[1:]:
            result = self.multiply(result, self.evaluate(factor))
        if any(monomial.split & monomial.loose for monomial in result):
            index = written_index(min(min(m.split & m.loose) for m in result if m.split & m.loose))
            self.fail(f"the index {index} is summed in two parentheses and also stands outside them; rename it")
        return result

    def evaluate(self, tree: Tree) -> Polynomial:
        if isinstance(tree, Name):
            if tree.name == "i" and not tree.indices:
                return [Monomial(IMAGINARY_UNIT)]
            indices = tuple(map(self.index, tree.indices)) if self.mark else tree.indices
            if not tree.is_builtin and (definition := self.scope.definitions.get((tree.name, len(indices)))):
                return self.abbreviated(definition, indices)
            atom = self.atom(evolve(tree, indices=indices) if self.mark else tree)
            if not any(map(str.isdigit, indices)):
                return [Monomial(UNIT, (atom,), loose=frozenset(indices))]
            try:
                check_numbers(atom, self.scope)
            except InputError as error:
                self.fail(error.cause)
            return [Monomial(UNIT, (atom,), loose=frozenset(index for index in indices if not index.isdigit()))]
        if isinstance(tree, Factorial):
            return [Monomial(Number.of(factorial(tree.number)))]
        if isinstance(tree, Literal):
            return [Monomial(Number.of(tree.value))]
        if isinstance(tree, Power):
            if isinstance(tree.base, Call) and tree.base.function == "abs" and tree.exponent == 2:
                terms = self.evaluate(tree.base.argument)
                return self.multiply(terms, self.conjugate(terms))  # which may sum an index, as k[u]^2 does
            return self.power(self.evaluate(tree.base), tree.exponent)
        if isinstance(tree, Call):
            return self.call(tree)
        if isinstance(tree, Application):
            function = registry.lookup("function", tree.function)
            arguments = [self.evaluate(argument) for argument in tree.arguments]
            return self.applied(function.name, arguments, lambda sums: call(function, *sums, options=tree.options))
        terms = [monomial for summand in self.summands(tree) for monomial in summand]
        if not any(monomial.atoms for monomial in terms):
            total = Number()
            for monomial in terms:
                total = self.bounded(total + monomial.number)
            return [Monomial(total)]
        return [enclose(monomial, self.kept) for monomial in terms]

    def atom(self, tree: Name) -> Atom:
        name, scope, given = tree.name, self.scope, len(tree.indices)
        declared = scope.meaning(name)
        if name == SCALE.name or (name in _CONSTANTS and (tree.is_builtin or not declared)):
            if given:
                self.fail(f"{name} takes no index")
            return Atom(Constant.of(_CONSTANTS.get(name, SCALE)), ())
        if tree.is_builtin:
            self.fail(f"{name} has empty brackets; write its indices, or leave them out")
        head = name if DIRAC_MATRICES.get(name) == given or (name in DIRAC_MATRICES and not declared) else declared
        if head is None:
            self.fail(unknown_name(name, given, scope))
        if isinstance(head, Parameter):
            if head.kind in MATRIX_KINDS and given != 2:
                self.fail(f"{name} is {head.kind}, so it takes 2 indices, not {given}")
            return Atom(head, tree.indices)
        if isinstance(head, str):
            spaces = ["Lorentz vector"] * DIRAC_MATRICES[head]
        else:
            kinds = head.written_kinds() if isinstance(head, Field) else head.kinds
            spaces = ["any"] * 2 if kinds is None else [kind.space for kind in kinds]
        if len(spaces) != given:
            self.fail(wrong_count(name, spaces, [*map(written_index, tree.indices)], scope))
        return Atom(head, tree.indices)

    def call(self, tree: Call) -> Polynomial:
        terms = self.evaluate(tree.argument)
        if tree.function == "conj":
            return self.conjugate(terms)
        if tree.function == "sqrt":
            return self.power(terms, Fraction(1, 2))
        if tree.function == "abs":
            return self.applied("abs", [terms], lambda sums: self.modulus(sums[0]))
        if tree.function in ("Re", "Im"):
            half = UNIT / 2 if tree.function == "Re" else IMAGINARY_UNIT / -2
            halves = [evolve(monomial, number=monomial.number * half) for monomial in terms]
            return halves + self.conjugate(halves)
        if tree.function == "D":
            if (index := self.index(tree.index)).isdigit():
                self.fail(f"{index} picks a component of a derivative, which is not Lorentz invariant")
            return [derived for monomial in terms for derived in self.derivative(monomial, index)]
        for monomial in terms:
            fermions = [atom for atom in monomial.atoms if atom.is_fermion]
            if len(fermions) != 1 or fermions[0].conjugated:
                self.fail(f"{tree.function}(...) takes one fermion, without a bar")
            if tree.function == "cc" and any(isinstance(atom.head, str) for atom in monomial.atoms):
                self.fail("cc(...) takes no Dirac matrix; cc(PL psi) is PR cc(psi), and cc(PR psi) is PL cc(psi)")
        conjugates = [conjugate_monomial(monomial) for monomial in terms]
        if tree.function == "bar":
            return conjugates
        return [evolve(monomial, atoms=tuple(map(_as_charge_conjugate, monomial.atoms))) for monomial in conjugates]


def _as_charge_conjugate(atom: Atom) -> Atom:
    return evolve(atom, conjugated=False, charge_conjugated=not atom.charge_conjugated) if atom.is_fermion else atom
