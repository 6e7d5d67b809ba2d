"""The `model` format: the effective Lagrangian as a model file that matches back onto the same coefficients."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

import yaml
from attrs import evolve

from eftkit.algebra.loops import SCALE, loop_order
from eftkit.algebra.numbers import ONE, rational
from eftkit.algebra.terms import Terms, add_scaled, multiply, weight
from eftkit.errors import InputError, Place, held_warnings, warn
from eftkit.model.model import load_model
from eftkit.model.notation.lagrangian import LineReader
from eftkit.model.notation.syntax import NAME
from eftkit.model.parameters import Parameter
from eftkit.model.seal import sealed
from eftkit.model.values import exact_text, nested
from eftkit.output.model_lines import LineWriter, flow
from eftkit.output.saving import theory_data
from eftkit.output.titles import comments, statements, why_empty
from eftkit.pipeline.contributions import ONE_LOOP, computed, registered_through
from eftkit.pipeline.matching import tree_level
from eftkit.result.coefficient import Coefficient
from eftkit.result.result import Result
from eftkit.result.shifts import theory_terms

if TYPE_CHECKING:
    from eftkit.model.points import Point

_WIDTH = 110
_ONE: Terms = {(1, ()): ONE}


def render(result: Result, point: Point | None) -> str:
    if point is not None:
        warn("a model file is symbolic, so the point is not used", stacklevel=2)
    _check(result)
    own = {*result.theory.scope.parameters, SCALE.name}
    substituted = {name: p for name, p in result.parameters.items() if p.definition and p.definition.is_substituted}
    writer = LineWriter(result.parameters, result.theory.scope.names())
    lines = [
        f"# An effective Lagrangian in the basis {' '.join(result.basis.name.split())}, through dimension "
        f"{result.dimension}: match it with --dim {result.dimension}{f' --loops {result.loops}' * bool(result.loops)}.",
        *comments(statements(result)),
        *["# `loop` is 1/(16 pi^2), and `scale` the renormalisation scale."] * bool(result.loops),
        *(f"# It holds only at {writer.formula(parameter)}." for parameter in substituted.values()),
        *(
            f"# It holds only at {name} = {flow(nested([exact_text(x) for x in p.fixed], p.shape or ()))}."
            for name, p in result.parameters.items()
            if name in own and p.fixed
        ),
        "format: 1",
        _as_yaml({"name": result.name, "extends": theory_data(result.theory)}),
    ]
    declared = [p for name, p in result.parameters.items() if name not in {*own, *substituted, *writer.units}]
    masses = {name: p for name, p in substituted.items() if p.is_mass}  # the lightest sets the default scale
    declared += [p for p in masses.values() if not p.shape]
    if any(p.shape for p in masses.values()):
        warn("a model file cannot hold substituted masses of generations, so give its points a scale", stacklevel=2)
    if lost := [name for name, p in result.parameters.items() if name in own and (p.fixed or name in substituted)]:
        warn(
            f"a model file cannot fix {', '.join(lost)}; give its points the values that its first comments state, "
            "or save this result in the format json",
            stacklevel=2,
        )
    couplings = [line for parameter in declared for line in writer.declaration(parameter)]
    lines += ["couplings:", *couplings] if couplings else []
    lines.append("lagrangian: |")
    for coefficient, terms in _with_kinetic_terms(_without_absorbed_shifts(result)):
        operator = coefficient.operator
        note = f", as the kinetic term that shifts {operator.shifts_coupling}" if operator.shifts_coupling else ""
        lines += [f"  # {operator.label}{note}", *writer.line(coefficient, terms)]
    text = "\n".join(lines if result else [*lines, f"  # {why_empty(result)}"]) + "\n"
    if result.model is None:  # nothing has checked yet that a script's Lagrangian is hermitian
        try:
            load_model(text)
        except InputError as error:
            raise InputError(f"this result cannot be written as a model: {error}") from None
    _warn_of_contributions(text, result)
    return sealed(text)


def _warn_of_contributions(text: str, result: Result) -> None:
    """The loops of heavy fields end with those fields, but another plugin's terms may go by what the file still has."""
    if others := [one for one in registered_through(result.loops) if one.name != ONE_LOOP]:
        with held_warnings():
            tree = tree_level(load_model(text), result.dimension, result.basis.on_shell, result.loops)
            repeated = [one.name for one in others if any(computed(one, tree) or ())]
        for name in repeated:
            warn(
                f"the contribution '{name}' adds to this model too, so matching it counts those terms twice; "
                "save this result in the format json",
                stacklevel=3,
            )


def _without_absorbed_shifts(result: Result) -> Result:
    """Written in the effective parameters, the theory's own Lagrangian holds its shifts already."""
    if result.written_in != "effective":
        return result
    absorbed = {term.name for term in theory_terms(result.theory, result.basis) if term.parameter}
    return evolve(result, coefficients={name: c for name, c in result.items() if name not in absorbed})


class _Dumper(yaml.SafeDumper):
    def represent_scalar(self, tag: str, value: str, style: str | None = None) -> yaml.ScalarNode:
        return super().represent_scalar(tag, value, "|" if "\n" in value else style)


def _as_yaml(data: object) -> str:
    """Formulas keep their lines: as a block, and never folded."""
    return yaml.dump(data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=10**9).removesuffix("\n")


def _check(result: Result) -> None:
    if result.meaning:
        raise InputError(f"a model holds a Lagrangian, but the entries of this result are {result.meaning}")
    if result.only_loop:
        warn("one loop order alone lacks the tree level's shifts, so as a model it gives other numbers", stacklevel=3)
    if result.omitted:
        raise InputError(f"a model would give zero for what this result has not computed: {', '.join(result.omitted)}")
    for name in result:
        if name.endswith("_hc") and result[name].operator.definition.startswith("conj("):
            raise InputError(f"a model is hermitian, but {name} is not the conjugate of {name.removesuffix('_hc')}")
    for name, parameter in result.parameters.items():
        if parameter.definition and parameter.definition.meaning:
            raise InputError(
                f"a model file cannot hold {name}, {parameter.definition.meaning}; save this result in the format json"
            )
        if 0 in (parameter.shape or ()):
            raise InputError(f"a model needs the number of heavy flavours of {name}; give its value with subs")


def _with_kinetic_terms(result: Result) -> Iterator[tuple[Coefficient, Terms]]:
    """The coefficients in terms of the gauge fields that couple with the theory's own g, not with g + shift.

    The canonical field strength is s F, with s = g / (g + shift), so the kinetic term has the coefficient s^2 and an
    operator with n field strengths gains s^n. Matching rescales them back.
    """
    ratios = {}  # 1/s, by the name of the field strength
    for factor in result.theory.gauge:
        for coefficient in result.values():
            if coefficient.operator.shifts_coupling == factor.coupling:
                if (
                    result.parameters[factor.coupling].fixed is not None
                    or result.parameters[factor.coupling].definition
                ):
                    raise InputError(f"a model cannot hold the shift of {factor.coupling} once that is substituted")
                head = result.theory.scope.builders[factor.coupling].symbol
                ratios[factor.strength.name] = multiply(coefficient.expression.terms, {(1, ((head, 0, (), -1),)): ONE})
                add_scaled(ratios[factor.strength.name], _ONE)
    for coefficient in result.values():
        operator, terms = coefficient.operator, coefficient.expression.terms
        room = 2 * (result.dimension - operator.dimension)
        terms = _ONE if operator.shifts_coupling else terms
        for name, ratio in ratios.items():
            if power := _occurrences(name, coefficient, result):
                terms = _truncated(
                    multiply(terms, _inverse_power(ratio, power, room, result.loops)), room, result.loops
                )
        if operator.shifts_coupling:
            terms = _written_out(terms, result.parameters)
            add_scaled(terms, _ONE, -1)
        if terms:
            yield coefficient, terms


def _occurrences(strength: str, coefficient: Coefficient, result: Result) -> int:
    if strength not in NAME.findall(coefficient.operator.definition):
        return 0
    line = Place("<operator>", text=coefficient.operator.definition)
    summands = LineReader(result.theory.scope.copy()).read(line, coefficient.operator.indices)
    _, factors = next(term for summand in summands for term in summand.terms)
    return sum(factor[0].name == strength for factor in factors)


def _truncated(terms: Terms, room: int, loops: int) -> Terms:
    return {term: x for term, x in terms.items() if weight(term[1]) <= room and loop_order(term[1]) <= loops}


def _inverse_power(series: Terms, power: int, room: int, loops: int) -> Terms:
    """series^-power through the weight `room` and `loops` loops, for a series that starts with one product."""
    leading = _truncated(series, 0, 0)
    if len(leading) != 1:
        raise InputError("a model cannot hold the shift of a gauge coupling once a light scale in it is substituted")
    (((root, factors), value),) = leading.items()
    inverse: Terms = {(root, tuple((head, n, own, -x) for head, n, own, x in factors)): 1 / (value * root)}
    rest = multiply(series, inverse)
    add_scaled(rest, _ONE, -1)
    total, term, binomial = dict(_ONE), _ONE, ONE
    for k in range(room + loops):
        term, binomial = _truncated(multiply(term, rest), room, loops), binomial * rational(-power - k, k + 1)
        add_scaled(total, term, binomial)
    for _ in range(power):
        total = multiply(total, inverse)
    return total


def _written_out(terms: Terms, parameters: Mapping[str, Parameter]) -> Terms:
    """With its definition for a Z that is a whole term, so that matching derives the same Z again."""
    total: Terms = {}
    for (root, factors), value in terms.items():
        definition = parameters[factors[0][0].name].definition if len(factors) == 1 else None
        if definition and definition.power == factors[0][3] == root == 1:
            add_scaled(total, definition.expression.terms, value)
        else:
            add_scaled(total, {(root, factors): value})
    return total
