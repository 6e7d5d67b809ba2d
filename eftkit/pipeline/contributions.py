"""What plugins add to the effective Lagrangian, beside the exchange of heavy fields at tree level."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from attrs import evolve, field, frozen

from eftkit import registry
from eftkit.algebra.canonical import canonical
from eftkit.algebra.loops import LOOP
from eftkit.algebra.operators import Operator, OperatorSum, Tensor, as_sum
from eftkit.algebra.symbols import Factors
from eftkit.algebra.terms import Terms, add_product
from eftkit.errors import InputError, PluginError, warn
from eftkit.integration.heavy_fields import HeavyField
from eftkit.model.basis import Basis
from eftkit.model.model import Model
from eftkit.reduction.listing import Powers
from eftkit.reduction.slotted import SlottedOperator
from eftkit.result.result import Result

HIGHEST_LOOP = 1
ONE_LOOP = "one loop"  # the contribution of eftkit_loop


@frozen(eq=False)
class TreeLevel:
    """A model after its heavy fields are integrated out.

    Attributes:
        model: The model, in its mass eigenstates.
        heavy_fields: The objects that were integrated out.
        lagrangian: The effective one, off shell. It adds to the theory's own.
        dimension: The highest dimension kept.
        basis: The basis that the result will be in.

    Examples:
        >>> model = eftkit.load_model("Xi")
        >>> list(tree_level(model, 6, load_basis("Warsaw", model.theory)).solutions)
        ['Xi']
    """

    model: Model
    heavy_fields: tuple[HeavyField, ...]
    lagrangian: OperatorSum
    dimension: int
    basis: Basis

    @cached_property
    def solutions(self) -> dict[str, OperatorSum]:
        """Each part of each heavy field in terms of light fields, with the free indices -1, -2, ..."""
        from eftkit.integration.solve import solve_heavy_fields

        return solve_heavy_fields(self.heavy_fields, self.model.lagrangian, self.dimension)


@frozen
class Contribution:
    """Terms that a plugin adds to the effective Lagrangian of a matching.

    Args:
        name: What `eftkit plugins` calls it.
        loops: Its order. eftkit multiplies the terms by 1/(16 pi^2) to this power, and reduces them.
        compute: `compute(tree)` gives hermitian terms of light fields. None says that it has no part in this model,
            whose result then gets nothing of what follows.
        scheme: Stated in every output of a result that has them.
        simplify: May shorten each final coefficient.
        reach: `reach(powers)` is the highest dimension through which the terms are complete for operators with these
            numbers of fermions, field strengths, scalars and derivatives. What lies beyond is named as not computed.
        notes: `notes(tree)` gives sentences for every output.
        change_basis: `change_basis(source, target)` gives what the terms gain in their scheme if the tree-level result
            `source` is written as `target`, in another basis. Without it, a scheme stays in its basis.

    Examples:
        >>> from eftkit_sm import phi, phic
        >>> sextic = Contribution("sextic", 0, lambda tree: OpSum(Op(*(f(n) for n in range(3) for f in (phi, phic)))))
    """

    name: str
    loops: int
    compute: Callable[[TreeLevel], OperatorSum | Iterable[SlottedOperator] | None]
    scheme: str = ""
    simplify: Callable[[Terms], Terms] | None = field(default=None, kw_only=True)
    reach: Callable[[Powers], int] | None = field(default=None, kw_only=True)
    notes: Callable[[TreeLevel], Iterable[str]] | None = field(default=None, kw_only=True)
    change_basis: Callable[[Result, Result], Iterable[SlottedOperator]] | None = field(default=None, kw_only=True)


def check_loops(loops: int) -> None:
    if isinstance(loops, bool) or not isinstance(loops, int) or not 0 <= loops <= HIGHEST_LOOP:
        raise InputError(f"the number of loops must be 0 or {HIGHEST_LOOP}, not {loops!r}")


def registered_through(loops: int) -> list[Contribution]:
    return [item for item, _ in registry.registered("contribution").values() if item.loops <= loops]


def contributions_through(loops: int) -> list[Contribution]:
    """The registered contributions of at most this order. The loops themselves must be among them."""
    check_loops(loops)
    found = registered_through(loops)
    if loops and not any(item.name == ONE_LOOP for item in found):
        raise registry.missing_plugin("eftkit_loop", "one loop")
    return found


def computed(contribution: Contribution, tree: TreeLevel) -> tuple[Terms, list[SlottedOperator]] | None:
    """What one contribution adds, without its loop factor, or None if it has no part in this model."""
    found = contribution.compute(tree)
    if found is None:
        return None
    if isinstance(found, int) and not found:
        return {}, []
    if isinstance(found, Tensor | Operator | OperatorSum):
        from eftkit.pipeline.contribution_checks import check_contribution

        if terms := as_sum(found).terms:
            check_contribution(contribution.name, terms, tree.model)
        return terms, []
    slotted = list(found) if isinstance(found, Iterable) else [found]
    if not all(isinstance(one, SlottedOperator) for one in slotted):
        raise PluginError(f"the contribution '{contribution.name}' must return a sum of fields, or SlottedOperators")
    return {}, slotted


def with_contributions(
    tree: TreeLevel, contributions: Sequence[Contribution]
) -> tuple[Terms, list[SlottedOperator], list[Contribution]]:
    """The whole effective Lagrangian, off shell, in the two forms that the reducer takes, and who has a part in it."""
    terms, slotted, contributors = dict(tree.lagrangian.terms), [], []
    for contribution in contributions:
        factor = ((LOOP, 0, (), contribution.loops),) if contribution.loops else ()
        if (added := computed(contribution, tree)) is None:
            continue
        contributors.append(contribution)
        own, found = added
        if (own or found) and not contribution.loops and any(one.loops for one in contributions):
            warn(
                f"the terms of the contribution '{contribution.name}' stand in no loop, so the one-loop terms lack "
                "what they would add there; write them in the model to have that",
                stacklevel=3,
            )
        for (root, factors), value in own.items():
            add_product(terms, value, root, factor + factors)
        images: dict[Factors, Factors] = {}
        for operator in found:
            for _, factors in operator.coefficient:
                if factors not in images:
                    images[factors] = canonical(factor + factors)[1]
            coefficient = {(root, images[factors]): x for (root, factors), x in operator.coefficient.items()}
            slotted.append(evolve(operator, coefficient=coefficient))
    return terms, slotted, contributors
