"""`Result.to_basis`: the entries of a result are a Lagrangian, which is reduced once more."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from attrs import evolve

from eftkit.algebra.calls import relabelled, simplify_calls, substitute
from eftkit.algebra.conjugation import conjugate
from eftkit.algebra.loops import through_loop
from eftkit.algebra.numbers import ONE
from eftkit.algebra.operators import Operator, OperatorSum, OpSum
from eftkit.algebra.symbols import Symbol
from eftkit.algebra.terms import Terms, add_scaled, multiply, weight
from eftkit.errors import InputError
from eftkit.model.basis import Basis, BasisOperator
from eftkit.model.flavor_numbers import is_unit_parameter, with_unit_vectors
from eftkit.model.parameters import Parameter, parameter_builders
from eftkit.pipeline.assembly import assembled, in_order
from eftkit.pipeline.contributions import Contribution, contributions_through
from eftkit.pipeline.schemes import scheme_terms, stated_scheme, within_scheme
from eftkit.reduction.catalogue import catalogue
from eftkit.reduction.gauge_shifts import Series, restore_kinetic_term
from eftkit.reduction.orbits import Element, make_element, operator_terms
from eftkit.reduction.reducer import Reducer, check_basis
from eftkit.reduction.slotted import SlottedOperator
from eftkit.result.coefficient import Coefficient
from eftkit.result.effective import in_effective_parameters
from eftkit.result.result import Result
from eftkit.result.shifts import TheoryTerm, theory_terms

_OLD = "(old) "  # marks a shift that is only carried along


def change_basis(result: Result, basis: Basis) -> Result:
    if basis == result.basis:
        return result
    if basis.origin:
        check_basis(catalogue(result.theory, basis))
    contributions = within_scheme(result.scheme, contributions_through(result.loops)) if result.loops else []
    if cause := _obstacle(result, contributions):
        raise InputError(f"the result cannot go to the basis {basis.name}: {cause}")
    if result.written_in == "effective":
        changed = _in_new_effective_parameters(result, basis, contributions)
    else:
        changed = _changed(result, basis, contributions)
    for simplify in filter(None, [simplify_calls, *(contribution.simplify for contribution in contributions)]):
        changed = _with_entries(changed, {name: simplify(c.expression.terms) for name, c in changed.items()})
    if any(_is_substituted(p) for name, p in result.parameters.items() if name in result.theory.scope.parameters):
        changed = changed.subs()  # the equations of motion have brought back what was substituted
    return _without_spare_unit_vectors(evolve(changed, coefficients=in_order(catalogue(result.theory, basis), changed)))


def _is_substituted(parameter: Parameter) -> bool:
    return parameter.fixed is not None or bool(parameter.definition and parameter.definition.is_substituted)


def _obstacle(result: Result, contributions: Sequence[Contribution]) -> str | None:
    if result.meaning:
        return f"its entries are {result.meaning}, and no Lagrangian; change the basis first"
    if result.only_loop is not None:
        return "one loop order alone is no Lagrangian; change the basis of the whole result, then take the order"
    if result.omitted:
        return "the classes that it has not computed would mix into the others; match through dimension six"
    for name, parameter in result.parameters.items():
        if parameter.light_dimension and _is_substituted(parameter):
            return f"{name} is substituted, so the order of each term in it is lost; change the basis first"
    known = stated_scheme(contributions)
    if result.loops and result.scheme != known:
        return f"its scheme is '{result.scheme}', and the installed plugins can only keep '{known}'"
    return None


def _entries(result: Result) -> dict[str, Terms]:
    return {name: coefficient.expression.terms for name, coefficient in result.items()}


def _with_entries(result: Result, entries: dict[str, Terms]) -> Result:
    """A zero stays only beside its conjugate."""
    coefficients = {
        name: Coefficient(result.operator(name), OperatorSum.of(terms), parameters=result.parameters)
        for name, terms in entries.items()
        if terms or f"{name}_hc" in entries or name.endswith("_hc")
    }
    return evolve(result, coefficients=coefficients)


def _without_spare_unit_vectors(result: Result) -> Result:
    declared = result.model.parameters if result.model else {}
    others = {name: p for name, p in result.parameters.items() if name in declared or not is_unit_parameter(p)}
    sums = [*_entries(result).values(), *(p.definition.expression.terms for p in others.values() if p.definition)]
    return _with_entries(evolve(result, parameters=with_unit_vectors(others, sums)), _entries(result))


def _changed(result: Result, basis: Basis, contributions: Sequence[Contribution]) -> Result:
    """A term's order shows in its light masses, unless a shift such as M^2/(16 pi^2) stands in for one.

    So the light masses take up those shifts while the basis changes.
    """
    large = _large_shifts(result)
    source = _with_masses_shifted(result, large, -1)
    slotted: list[SlottedOperator] = []
    if result.loops:
        tree = _with_entries(evolve(source, loops=0), {n: through_loop(x, 0) for n, x in _entries(source).items()})
        slotted = scheme_terms(tree, _reduced(tree, basis, with_jacobian=False), contributions)
    return _with_masses_shifted(_reduced(source, basis, slotted), large, 1)


def _reduced(
    result: Result, basis: Basis, slotted: Iterable[SlottedOperator] = (), with_jacobian: bool = True
) -> Result:
    theory, operators = result.theory, catalogue(result.theory, basis)
    reducer = Reducer(operators, theory.scope.builders, result.dimension, result.loops)
    builders = parameter_builders(result.parameters.values())
    entries: dict[Element, Series] = {}
    shifts = {}
    for coefficient in result.values():
        info, terms = coefficient.operator, coefficient.expression.terms
        if info.shifts_coupling:
            shifts[info.shifts_coupling] = terms
            continue
        operator = BasisOperator(info.name, info.indices, info.definition)
        definition = operator_terms(operators.content, operator)
        for is_conjugate in (False, True)[: 1 + info.plus_hc]:
            element = make_element(operators.content, operator, definition, is_conjugate)
            entries[element] = _by_order(conjugate(terms, builders) if is_conjugate else terms, info.dimension)
    for factor in theory.gauge:
        whole = dict(OpSum(theory.scope.builders[factor.coupling]()).terms)
        add_scaled(whole, shifts.get(factor.coupling, {}))
        coupling = _by_order(whole, 4)
        reducer.couplings[factor.label] = reducer.ring.of(coupling[4])
        restore_kinetic_term(operators, entries, factor.label, coupling, result.dimension, result.loops)
    for element, series in entries.items():
        reducer.include(element, series)
    reduction = reducer.reduce({}, slotted, with_jacobian)
    reduced = assembled(reducer, reduction, result.parameters, is_hermitian=result.model is not None)
    return evolve(result, basis=basis, coefficients=reduced.coefficients, parameters=reduced.parameters)


def _by_order(terms: Terms, dimension: int) -> Series:
    series: Series = {}
    for term, value in terms.items():
        series.setdefault(max(4, dimension + weight(term[1]) // 2), {})[term] = value
    return series


def _large_shifts(result: Result) -> dict[str, Terms]:
    """For each parameter of the theory, the part of its shift that holds too few light scales for its dimension."""
    found = {}
    terms = {term.name: term for term in theory_terms(result.theory, result.basis)}
    for name, coefficient in result.items():
        nominal = 2 * (4 - coefficient.operator.dimension)
        large = {term: x for term, x in coefficient.expression.terms.items() if weight(term[1]) < nominal}
        if not large:
            continue
        # A tree-level one also acts on itself, unless the shift does not depend on any light scale.
        is_plain = not result.loops and not any(weight(factors) for _, factors in coefficient.expression.terms)
        if (through_loop(large, 0) and not is_plain) or (mass := _mass_term(terms.get(name))) is None:
            raise InputError(
                f"the basis of this result cannot change, since {name} has a term without a light scale, which leaves "
                "the order of the others open; give the couplings in it a light_dimension, or match in the other basis"
            )
        head, _, indices, _ = mass.factors[0]
        labels = [~indices.index(~n) for n in range(len(indices))]
        found[head.name] = multiply(relabelled(large, labels), OpSum(mass.coefficient.inverse()).terms)
    return found


def _mass_term(term: TheoryTerm | None) -> Operator | None:
    """The coefficient of a term of the theory, if it is a multiple of its parameter."""
    if term is None or len(products := term.coefficient.operators) != 1:
        return None
    return products[0] if [(f[0].name, f[3]) for f in products[0].factors] == [(term.parameter, 1)] else None


def _with_masses_shifted(result: Result, shifts: dict[str, Terms], sign: int) -> Result:
    """The same Lagrangian, with m + sign * shift for each light mass m."""
    if not shifts:
        return result
    builders = parameter_builders(result.parameters.values())
    images: dict[Symbol, Terms] = {}
    for name, shift in shifts.items():
        parameter = result.parameters[name]
        image = dict(OpSum(builders[name](*range(-1, -1 - len(parameter.shape or ()), -1))).terms)
        add_scaled(image, shift, sign * ONE)
        images[builders[parameter.conjugate_name].symbol] = conjugate(image, builders)
        images[builders[name].symbol] = image
    entries = {name: substitute(terms, images, result.loops) for name, terms in _entries(result).items()}
    for term in theory_terms(result.theory, result.basis):
        change = substitute(term.coefficient.terms, images, result.loops)
        add_scaled(change, term.coefficient.terms, -1)
        if change:
            entries = entries if term.name in entries else {term.name: {}, **entries}
            add_scaled(entries[term.name], change)
    return _with_entries(result, {name: through_loop(terms, result.loops) for name, terms in entries.items()})


def _in_new_effective_parameters(result: Result, basis: Basis, contributions: Sequence[Contribution]) -> Result:
    """The effective parameters depend on the basis: the old ones take the place of a full theory's."""
    absorbed = {term.name for term in theory_terms(result.theory, result.basis) if term.parameter}
    plain = evolve(result, written_in="full")
    shifts = _reduced(evolve(plain, coefficients={n: c for n, c in result.items() if n in absorbed}), basis)
    rest = evolve(plain, coefficients={n: c for n, c in result.items() if n not in absorbed})
    rest = _changed(rest, basis, contributions)
    carried = {_OLD + name: coefficient for name, coefficient in shifts.items()}
    changed = in_effective_parameters(evolve(rest, coefficients={**carried, **rest.coefficients}))
    entries: dict[str, Terms] = {}
    for name, terms in _entries(changed).items():
        add_scaled(entries.setdefault(name.removeprefix(_OLD), {}), terms)
    return _with_entries(evolve(changed, coefficients={**shifts.coefficients, **changed.coefficients}), entries)
