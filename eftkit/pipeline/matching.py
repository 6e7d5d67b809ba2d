"""The stages in order: read a model, integrate out its heavy fields, add what plugins contribute, and reduce."""

from __future__ import annotations

from typing import Any, Literal

from attrs import evolve

from eftkit import limits, registry
from eftkit.algebra.loops import loop_order, through_loop
from eftkit.algebra.operators import Operator, OperatorSum, as_sum
from eftkit.algebra.symbols import Factors
from eftkit.algebra.terms import Terms, weight
from eftkit.errors import InputError, warn
from eftkit.integration.solve import integrate
from eftkit.model.basis import Basis, load_basis
from eftkit.model.documents import Source
from eftkit.model.model import Model, ModelSource, load_model
from eftkit.model.theory import Theory, load_theory
from eftkit.model.weyl_fields import is_weyl
from eftkit.pipeline.assembly import reduce_operators
from eftkit.pipeline.binding import Binding
from eftkit.pipeline.contributions import HIGHEST_LOOP, TreeLevel, contributions_through, with_contributions
from eftkit.pipeline.finishing import finished
from eftkit.pipeline.schemes import check_kept_operators, kept_operator_terms
from eftkit.result.effective import in_effective_parameters
from eftkit.result.result import Result

__all__ = ["load_model", "match", "reduce"]

_USUAL_BASIS: Any = object()


def match(
    model: ModelSource,
    dim: int = 6,
    basis: Basis | Source | None = None,
    *,
    dim5: bool = False,
    loops: int = 0,
    parameters: Literal["full", "effective"] = "full",
) -> Result:
    """Integrate out the heavy fields of a model, and give the Wilson coefficients in a basis.

    Args:
        model: A model file, its text or mapping, a library name, a `Model`, or a list of these to combine.
        dim: The highest dimension kept.
        basis: A registered name or a basis file; by default the theory's, which is Warsaw for the SM.
        dim5: Add the dimension-five couplings of library models.
        loops: 0 for the tree level, or 1 to add one loop.
        parameters: Whose light parameters the coefficients are written in: the "full" or the "effective" theory's.

    Examples:
        >>> eftkit.match("Xi")["phiD"]
        -2 kappaXi^2/MXi^4
        >>> eftkit.match("E", loops=1)["phiB"]
        1/(16 pi^2) (gb^2 |lambdaE[u]|^2/(8 ME^2))
    """
    check_dimension(dim)
    if parameters not in ("full", "effective"):
        raise InputError(f"the parameters must be 'full' or 'effective', not {parameters!r}")
    contributions = contributions_through(loops)
    written = load_model(model, dim5=dim5, loops=loops)
    basis = load_basis(basis, written.theory)
    tree = tree_level(written, dim, basis.on_shell, loops)
    model = tree.model
    check_kept_operators(tree, basis, loops)
    terms, slotted, contributors = with_contributions(tree, contributions)
    result = reduce_operators(
        model.theory,
        basis,
        dim,
        model.parameters,
        terms,
        slotted + kept_operator_terms(tree, basis, contributors),
        loops=loops,
        builders=model.scope.builders,
        with_jacobian=True,
    )
    result = finished(evolve(result.without_duplicates(), name=model.name, model=written), tree, contributors)
    return in_effective_parameters(result) if parameters == "effective" else result


def diagonalised(model: Model, loops: int = 0) -> Model:
    """The model in fields that vanish in the vacuum and have canonical, diagonal quadratic terms."""
    light = model.theory.scope.parts

    def may_mix(factors: Factors) -> bool:
        fields = [factor for factor in factors if factor[0].is_field]
        return len(fields) < 3 and any(
            head.name not in light or (n and weight(factors) == 8) for head, n, _, _ in fields
        )

    if not any(may_mix(factors) for _, factors in model.lagrangian.terms) and not any(map(is_weyl, model.heavy_fields)):
        return model
    from eftkit.model.mixing.eigenstates import in_eigenstates

    return in_eigenstates(model, loops)


def tree_level(model: Model, dim: int, basis: Basis, loops: int = 0) -> TreeLevel:
    """The model with its heavy fields replaced by their solutions, through a dimension.

    Args:
        model: The model.
        dim: The highest dimension kept.
        basis: The basis that the matching aims at.
        loops: The loop order through which terms with a loop factor are kept.

    Examples:
        >>> tree = tree_level(eftkit.load_model("E"), 6, load_basis("Warsaw"))
        >>> {term.dimension for term in tree.lagrangian}
        {6}
    """
    model = diagonalised(model, loops)
    heavy = tuple(field.type.build(field) for field in model.heavy_fields if field.type.build)
    light = [
        factors
        for _, factors in model.lagrangian.terms
        if all(f[0].name in model.theory.scope.parts for f in factors if f[0].is_field)
    ]
    _warn_of_higher_dimensions(max(map(weight, light), default=0) // 2, dim)
    effective = integrate(heavy, model.lagrangian, dim)
    if (held := _loops_in(model.lagrangian.terms)) > loops:
        warn(f"the Lagrangian has terms of loop order {held}, which a result with --loops {loops} leaves out", 3)
    if held:
        effective = OperatorSum.of(through_loop(effective.terms, loops))
    return TreeLevel(model, heavy, effective, dim, basis)


def reduce(
    lagrangian: OperatorSum | Operator | Model | Source,
    basis: Basis | Source | None = _USUAL_BASIS,
    dim: int | None = None,
    theory: Theory | Source | None = None,
) -> Result:
    """The coefficients in a basis of a Lagrangian of light fields, which adds to the theory's own.

    Args:
        lagrangian: What `integrate` returns, any expression made with builders, or a model without heavy fields.
        basis: By default Warsaw where that fits the theory, and else the theory's own.
        dim: The highest dimension kept; by default that of the Lagrangian, and at least six.
        theory: The light theory of an expression; by default that of the basis.

    Examples:
        >>> model = {"extends": "SM", "lagrangian": "D(mu, conj(phi[j]) phi[j])^2"}
        >>> eftkit.reduce(model)["phiBox"]
        -1
    """
    if not isinstance(lagrangian, OperatorSum | Operator):
        model = load_model(lagrangian)
        if model.heavy_fields:
            raise InputError(
                f"the model has the heavy field {model.heavy_fields[0].name}; use match to integrate it out"
            )
        terms = model.lagrangian.terms
        dim = _highest(terms) if dim is None else dim
        return match(model, dim, _basis_for(model.theory, basis), loops=min(_loops_in(terms), HIGHEST_LOOP))
    if theory is None:
        basis = load_basis("Warsaw" if basis is _USUAL_BASIS else basis)
        if basis.theory is None:
            raise InputError(f"the basis {basis.name} belongs to no one theory; name one with theory=...")
        theory = basis.theory
    theory = load_theory(theory)
    binding = Binding(theory, as_sum(lagrangian))
    check_dimension(dim := _highest(binding.terms) if dim is None else dim)
    _warn_of_higher_dimensions(max((weight(factors) // 2 for _, factors in binding.terms), default=0), dim)
    chosen = _basis_for(theory, basis)
    return reduce_operators(
        theory,
        chosen,
        dim,
        binding.parameters,
        binding.terms,
        builders=binding.builders,
        is_hermitian=False,
        with_jacobian=True,
    )


def _basis_for(theory: Theory, basis: Basis | Source | None) -> Basis:
    if basis is _USUAL_BASIS:
        warsaw = registry.registered("basis").get("Warsaw")
        basis = warsaw[0] if warsaw and theory.extends(warsaw[0].theory) else None
    return load_basis(basis, theory)


def check_dimension(dim: int) -> None:
    if isinstance(dim, bool) or not isinstance(dim, int) or not 4 <= dim <= limits.DIMENSION:
        raise InputError(f"the dimension must be a whole number from 4 to {limits.DIMENSION}, not {dim!r}")


def _loops_in(terms: Terms) -> int:
    return max((loop_order(factors) for _, factors in terms), default=0)


def _highest(terms: Terms) -> int:
    return max([6, *(weight(factors) // 2 for _, factors in terms)])


def _warn_of_higher_dimensions(highest: int, dim: int) -> None:
    if highest > dim:
        message = f"the Lagrangian has terms of dimension {highest}, which a result through dimension {dim} leaves out"
        warn(message, stacklevel=3)
