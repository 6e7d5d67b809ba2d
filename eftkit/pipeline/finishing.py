"""Lets the contributions to a result shorten it, and say what it means and how far it reaches."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from attrs import evolve

from eftkit.algebra.calls import simplify_calls
from eftkit.algebra.loops import loop_order
from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.terms import Terms, weight
from eftkit.model.theory import Theory
from eftkit.pipeline.contributions import Contribution, TreeLevel
from eftkit.pipeline.schemes import stated_scheme
from eftkit.reduction.listing import OperatorInfo, Powers, class_name
from eftkit.result.result import Result


def finished(result: Result, tree: TreeLevel, contributions: Sequence[Contribution]) -> Result:
    if not contributions:
        return result
    result = _mapped(result, lambda _, terms: simplify_calls(terms))
    for contribution in contributions:
        result = _within_reach(result, contribution)
        if simplify := contribution.simplify:
            result = _mapped(result, lambda _, terms: simplify(terms))
        if contribution.notes:
            result = evolve(result, notes=(*result.notes, *contribution.notes(tree)))
    return evolve(result, scheme=stated_scheme(contributions))


def _mapped(result: Result, change: Callable[[OperatorInfo, Terms], Terms]) -> Result:
    changed = ((name, one, change(one.operator, one.expression.terms)) for name, one in result.items())
    coefficients = {name: evolve(one, expression=OperatorSum.of(terms)) for name, one, terms in changed if terms}
    return evolve(result, coefficients=coefficients)


def _classes(dimension: int, theory: Theory) -> Iterator[Powers]:
    sizes = {field.type.dimension for field in theory.scope.fields.values()}
    for fermions in range(0, 2 * dimension // 3 + 1, 2):
        for strengths in range((room := dimension - 3 * fermions // 2) // 2 + 1):
            for scalars in range(room - 2 * strengths + 1):
                present = {size for size, count in ((1.5, fermions), (2, strengths), (1, scalars)) if count}
                if present <= sizes and fermions + strengths + scalars > 2:  # fewer fields leave nothing on shell
                    yield fermions, strengths, scalars, room - 2 * strengths - scalars


def _within_reach(result: Result, contribution: Contribution) -> Result:
    """Without the operators that a contribution does not reach, and its incomplete terms in the others."""
    reach = contribution.reach
    if reach is None:
        return result
    omitted = [
        class_name(p) for n in range(5, result.dimension + 1) for p in _classes(n, result.theory) if n > reach(p)
    ]

    def complete(operator: OperatorInfo, terms: Terms) -> Terms:
        room = 2 * (reach(operator.powers) - operator.dimension)
        kept = {t: x for t, x in terms.items() if loop_order(t[1]) < contribution.loops or weight(t[1]) <= room}
        return kept if room >= 0 else {}

    if not omitted:
        return result
    short = sorted(
        {
            own
            for one in result.values()
            if one.operator.dimension <= (own := reach(one.operator.powers)) < result.dimension
        }
    )
    notes = [
        f"Where higher classes are not computed, the terms of '{contribution.name}' end at dimension {own}: they hold "
        "no further powers of the light masses."
        for own in short
    ]
    return evolve(_mapped(result, complete), omitted=(*result.omitted, *omitted), notes=(*result.notes, *notes))
