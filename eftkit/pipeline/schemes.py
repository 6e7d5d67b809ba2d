"""Keeps the scheme of a loop result when its tree level goes from one basis to another."""

from __future__ import annotations

from collections.abc import Sequence

from attrs import evolve

from eftkit.algebra.loops import LOOP, through_loop
from eftkit.algebra.numbers import ONE
from eftkit.algebra.terms import Terms, multiply
from eftkit.errors import InputError
from eftkit.model.basis import Basis
from eftkit.pipeline.assembly import reduce_operators
from eftkit.pipeline.contributions import ONE_LOOP, Contribution, TreeLevel
from eftkit.reduction.slotted import SlottedOperator
from eftkit.result.result import Result


def stated_scheme(contributions: Sequence[Contribution]) -> str:
    return "; ".join(dict.fromkeys(filter(None, (one.scheme for one in contributions))))


def within_scheme(scheme: str, contributions: Sequence[Contribution]) -> list[Contribution]:
    """Without those whose scheme a loop result does not state. The loops themselves have a part in every one."""
    return [
        one for one in contributions if one.name == ONE_LOOP or not one.scheme or f"; {one.scheme}; " in f"; {scheme}; "
    ]


def scheme_terms(source: Result, target: Result, contributions: Sequence[Contribution]) -> list[SlottedOperator]:
    """What the contributions gain, with their loop factors, if the tree level `source` is written as `target`."""
    found = []
    for contribution in (one for one in contributions if one.loops and one.scheme):
        if contribution.change_basis is None:
            raise InputError(
                f"the contribution '{contribution.name}' cannot carry its scheme from the basis {source.basis.name} "
                f"to {target.basis.name}"
            )
        factor: Terms = {(1, ((LOOP, 0, (), contribution.loops),)): ONE}
        gained = contribution.change_basis(source, target)
        found += [evolve(operator, coefficient=multiply(factor, operator.coefficient)) for operator in gained]
    return found


def check_kept_operators(tree: TreeLevel, basis: Basis, loops: int) -> None:
    if loops and tree.basis != basis and tree.dimension > 6:
        raise InputError(
            f"at one loop the basis {basis.name} ends at dimension six: what it keeps and drops would mix operators "
            "with fermions, which are not computed above six, into those without"
        )


def kept_operator_terms(tree: TreeLevel, basis: Basis, contributions: Sequence[Contribution]) -> list[SlottedOperator]:
    """Contributions are computed for an on-shell basis, that of `tree`. These terms take them to `basis`."""
    if tree.basis == basis or not any(one.loops for one in contributions):
        return []
    model, terms = tree.model, through_loop(tree.lagrangian.terms, 0)
    source, target = (
        reduce_operators(model.theory, own, tree.dimension, model.parameters, terms, builders=model.scope.builders)
        for own in (tree.basis, basis)
    )
    return scheme_terms(source, target, contributions)
