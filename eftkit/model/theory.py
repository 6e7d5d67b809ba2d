"""A light theory: its gauge group, fields, parameters and renormalisable Lagrangian."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from fractions import Fraction
from functools import cache, cached_property
from pathlib import Path

from attrs import evolve, frozen

from eftkit import registry
from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.terms import weight
from eftkit.errors import InputError, Place, suggestion
from eftkit.model import documents
from eftkit.model.documents import Node, Source
from eftkit.model.fields import FIELD_KEYS, FIELD_STRENGTH, LIGHT_TYPES, FieldType, GaugeFactor, make_field, read_field
from eftkit.model.groups import Group
from eftkit.model.notation.abbreviations import define_for_theory
from eftkit.model.notation.four_component import DiracTerm, read_four_component
from eftkit.model.notation.lagrangian import read_lagrangian
from eftkit.model.parameters import Parameter, read_parameter
from eftkit.model.scope import Scope

FORMAT = 1
_DEEPEST = 20  # theories that extend each other


@frozen
class TheorySource:
    """A theory as a plugin registers it.

    Args:
        name: What a model writes under `extends`.
        text: The text of its file.

    Examples:
        >>> class Plugin:
        ...     @hookimpl
        ...     def eftkit_theories(self):
        ...         return [TheorySource("axion", "fields: {a: {type: real scalar}}")]
        >>> with registered(Plugin()):
        ...     print(*load_theory("axion").scope.fields)
        a
    """

    name: str
    text: str


@frozen(eq=False, repr=False)
class Theory:
    """The light fields, with their gauge group and Lagrangian.

    Attributes:
        name: Such as "SM".
        scope: Its fields, parameters and groups. Treat it as read-only.
        lagrangian: All but the kinetic terms, which are implied.
        basis: The name of its default basis.
        parent: The theory that it extends.
        document: What it was read from, unless a plugin registers it.
        global_charges: Such as baryon number, by field; nothing enforces them.
        lines: Those of its Lagrangian, its parent's first.

    Examples:
        >>> theory = load_theory("nuSM")
        >>> theory.parent.name, list(theory.groups)
        ('SM', ['SU3', 'SU2', 'Y'])
    """

    name: str
    scope: Scope
    lagrangian: OperatorSum
    basis: str | None
    parent: Theory | None
    document: Node | None
    global_charges: Mapping[str, Mapping[str, Fraction]]
    lines: tuple[Place, ...] = ()

    @cached_property
    def four_component(self) -> tuple[DiracTerm, ...]:
        """The terms of `lagrangian` as products of Dirac bilinears."""
        return read_four_component(self.lines, self.scope)

    @property
    def gauge(self) -> tuple[GaugeFactor, ...]:
        return tuple(self.scope.gauge.values())

    @property
    def groups(self) -> dict[str, Group]:
        return {factor.label: factor.group for factor in self.gauge}

    def extends(self, name: str) -> bool:
        """Whether this is the theory `name` or builds on it."""
        return self.name == name or (self.parent is not None and self.parent.extends(name))

    def __repr__(self) -> str:
        return f"<Theory {self.name}>"


def load_theory(source: Theory | Source) -> Theory:
    """A checked light theory.

    Args:
        source: A registered name, or a file, its text or a mapping.

    Examples:
        >>> [factor.coupling for factor in load_theory("SM").gauge]
        ['gs', 'gw', 'gb']
    """
    if isinstance(source, Theory):
        return source
    if isinstance(source, str) and "\n" not in source and not _is_path(source):
        return _registered(registry.lookup("theory", source))
    return _read(documents.load(source, "theory"), 0)


def theory_named_by(node: Node, depth: int = 0) -> Theory:
    """The theory under `extends`: a registered name, a path from the folder of the file, or a theory in place."""
    if depth > _DEEPEST:
        raise InputError("the theories extend each other in a circle", node.place)
    if isinstance(node.value, dict):
        return _read(node, depth + 1)
    name = node.text("extends")
    if _is_path(name):
        return _read(documents.load(Path(node.place.source).parent / name, "theory"), depth + 1)
    return _registered(registry.lookup("theory", name, node.place))


def _is_path(name: str) -> bool:
    return name.lower().endswith((".yaml", ".yml", ".json")) or "/" in name or os.sep in name


@cache
def _registered(source: TheorySource) -> Theory:
    return evolve(_read(documents.parse(source.text, f"<theory {source.name}>"), 0), name=source.name, document=None)


def check_format(options: Mapping[str, Node]) -> None:
    if "format" in options and options["format"].integer("format", 1, 10**6) > FORMAT:
        raise InputError(f"this eftkit reads format {FORMAT} only; upgrade it", options["format"].place)


def _light_type(name: str, place: Place) -> FieldType:
    types = {field_type.name.casefold(): field_type for field_type in LIGHT_TYPES}
    if name.casefold() not in types:
        names = [field_type.name for field_type in LIGHT_TYPES]
        hint = suggestion(name, names) or f"; known: {', '.join(names)}"
        raise InputError(f"unknown type of light field '{name}'{hint}", place)
    return types[name.casefold()]


def _group(label: str, node: Node) -> Group:
    name = node.text("a group").replace(" ", "").upper()
    for family, _ in registry.registered("group").values():
        try:
            if group := family.build(label, name):
                return group  # type: ignore[no-any-return]
        except ValueError as error:
            raise InputError(str(error), node.place) from None
    registry.lookup("group", "SU(N)" if name.startswith("SU(") else name, node.place)
    raise InputError(f"'{name}' is not a gauge group; write one such as SU(3) or U(1)", node.place)


def _read(document: Node, depth: int) -> Theory:
    keys = [
        "format",
        "name",
        "extends",
        "basis",
        "gauge",
        "fields",
        "global",
        "parameters",
        "definitions",
        "lagrangian",
    ]
    options = document.options("a theory", keys)
    check_format(options)
    parent = theory_named_by(options["extends"], depth) if "extends" in options else None
    scope = parent.scope.copy() if parent else Scope()
    if parent is None:
        for tensor in registry.lookup("group", "Lorentz", document.place).build("Lorentz", "Lorentz").tensors:
            scope.add_tensor(tensor, document.place)

    def section(key: str) -> dict[str, Node]:
        return options[key].entries(key) if key in options else {}

    for name, node in section("parameters").items():
        scope.add_parameter(read_parameter(name, node, in_theory=True), node.place)
    for label, node in section("gauge").items():
        if label.casefold() in (*FIELD_KEYS, "lorentz", *map(str.casefold, scope.gauge)):
            raise InputError(f"a gauge factor cannot be called '{label}', which is taken", node.place)
        scope.gauge[label] = _read_gauge_factor(label, node, scope)
    groups = {label: factor.group for label, factor in scope.gauge.items()}
    for name, node in section("fields").items():
        scope.add_field(read_field(name, node, groups, _light_type, is_heavy=False))
    lines = options["lagrangian"].lines("lagrangian") if "lagrangian" in options else []
    if "definitions" in options:
        define_for_theory(options["definitions"], lines, scope)
    lagrangian, summands = read_lagrangian(lines, scope)
    for summand in summands:
        for _, factors in summand.terms:
            if weight(factors) > 8 or any(f[1] or (f[0].is_field and f[0].weight == 4) for f in factors):
                raise InputError(
                    "a theory's Lagrangian holds masses, Yukawa couplings and a potential only; its kinetic terms are "
                    "implied, and higher dimensions belong in a model",
                    summand.place,
                )
    global_charges = dict(parent.global_charges) if parent else {}
    for name, node in section("global").items():
        global_charges[name] = {**global_charges.get(name, {}), **_read_global_charges(name, node, scope)}
    name = options["name"].text("name") if "name" in options else Path(document.place.source).stem
    basis = options["basis"].text("basis") if "basis" in options else parent.basis if parent else None
    lagrangian = lagrangian + parent.lagrangian if parent else lagrangian
    return Theory(
        name, scope, lagrangian, basis, parent, document, global_charges, (*(parent.lines if parent else ()), *lines)
    )


def _read_global_charges(name: str, node: Node, scope: Scope) -> dict[str, Fraction]:
    charges = {}
    for field, value in node.entries(name).items():
        if field not in scope.fields:
            raise InputError(f"unknown field '{field}'{suggestion(field, scope.fields)}", value.place)
        if not re.fullmatch(r"[+-]?[0-9]{1,9}(/[1-9][0-9]{0,8})?", text := value.text(name)):
            raise InputError(f"the {name} of {field} must be a fraction such as 1/3, not '{text}'", value.place)
        charges[field] = Fraction(text)
    return charges


def _read_gauge_factor(label: str, node: Node, scope: Scope) -> GaugeFactor:
    options = node.options(f"the gauge factor {label}", ["group", "coupling", "field_strength", "latex"])
    for key in ("group", "coupling", "field_strength"):
        if key not in options:
            raise InputError(f"the gauge factor {label} has no '{key}'", node.place)
    group, coupling = _group(label, options["group"]), options["coupling"].text("coupling")
    for tensor in group.tensors:
        scope.add_tensor(tensor, node.place)
    if coupling not in scope.parameters:
        scope.add_parameter(Parameter(coupling), node.place)
    if scope.parameters[coupling].kind != "real":
        raise InputError(f"the gauge coupling {coupling} must be real", node.place)
    scope.parameters[coupling] = evolve(scope.parameters[coupling], shape=(), mass_dimension=0)
    strength = make_field(
        options["field_strength"].text("field_strength"),
        FIELD_STRENGTH,
        {label: group.adjoint} if group.adjoint else {},
        {label: group},
        is_heavy=False,
        latex=options["latex"].text("latex") if "latex" in options else None,
        place=node.place,
    )
    scope.add_field(strength)
    return GaugeFactor(label, group, coupling, strength)
