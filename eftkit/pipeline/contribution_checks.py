"""Checks the sum that a contribution returns as a model's lines are checked, since the reducer relies on that."""

from __future__ import annotations

from eftkit.algebra.functions import CallSymbol, tensors_in
from eftkit.algebra.loops import LOOP, SCALE
from eftkit.algebra.operators import Operator
from eftkit.algebra.spinors import VECTOR
from eftkit.algebra.symbols import KDELTA, Factors
from eftkit.algebra.terms import Terms, free_indices, unfold_powers
from eftkit.errors import InputError, PluginError, suggestion
from eftkit.model.model import Model
from eftkit.model.notation.invariance import Use, check_charges, check_indices
from eftkit.model.notation.lagrangian import without_conjugate
from eftkit.model.scope import Scope


def check_contribution(name: str, terms: Terms, model: Model) -> None:
    subject = f"the contribution '{name}'"
    _check_names(subject, terms, model)
    for _, factors in terms:
        try:
            _check_invariance(factors, model.scope)
        except InputError as error:
            raise PluginError(f"{subject} has the term {Operator.of(factors)}, and {error.cause}") from None
    if unpaired := without_conjugate(terms, model.scope):
        _, factors = next((term for term in terms if term in unpaired), next(iter(unpaired)))
        raise PluginError(f"{subject} is not hermitian: the conjugate of its term {Operator.of(factors)} is missing")


def _check_names(subject: str, terms: Terms, model: Model) -> None:
    heads = [head for head in tensors_in(terms) - {KDELTA, LOOP, SCALE} if not isinstance(head, CallSymbol)]
    if foreign := {head.name for head in heads if head.is_field} - model.theory.scope.parts.keys():
        raise PluginError(
            f"{subject} holds {min(foreign)}, which is no light field of the theory; "
            "put the solution of a heavy field in its place"
        )
    names = {head.name for head in heads}
    if unknown := names - model.scope.builders.keys():
        hint = suggestion(min(unknown), model.scope.builders) or "; a model must declare it under couplings"
        raise PluginError(f"{subject} holds {min(unknown)}, which the model {model.name} does not have{hint}")
    for name, parameter in model.parameters.items():
        if parameter.shape is None and names & {name, parameter.conjugate_name}:
            raise InputError(
                f"{subject} holds {name}, which no line of the model uses, so declare its shape: "
                f"{name}: {{kind: {parameter.kind}, shape: []}} for one number, or such as [3, 3]"
            )


def _check_invariance(factors: Factors, scope: Scope) -> None:
    if free_indices(factors):
        raise InputError("a Lagrangian has no free (negative) indices")
    uses = []
    for head, derivatives, indices, exponent in unfold_powers(factors):
        builder, parameter = scope.builders.get(head.name), scope.parameters.get(head.name)
        known = builder.kinds if builder else None
        kinds = [None] * len(indices) if known is None else [*(VECTOR,) * derivatives, *known]
        if (count := len(parameter.shape or ()) if parameter else len(kinds)) != len(indices):
            raise InputError(f"{head.name} takes {count - derivatives} indices")
        use = Use(head.name, kinds, indices, bool(builder and builder.either_variance))
        uses += [use] if exponent == 1 and not isinstance(head, CallSymbol) else [use, use]  # it may stand for a sum
    check_indices(uses, (), None)
    check_charges([(scope.parts[head.name].charges, 1) for head, _, _, _ in factors if head.is_field], None)
