"""The names that a Lagrangian line may use."""

from __future__ import annotations

from collections.abc import Iterable

from attrs import Factory, astuple, define, evolve, frozen

from eftkit import limits
from eftkit.algebra.builders import TensorBuilder, by_name, kdelta
from eftkit.algebra.spinors import SPINOR_TENSORS
from eftkit.errors import InputError, Place
from eftkit.model.fields import Field, GaugeFactor, Part
from eftkit.model.notation.syntax import NAME, THEORY_PREFIX, Sum
from eftkit.model.parameters import Parameter

RESERVED = ("i", "PL", "PR", "gamma5", "scale")
SHADOW_SUFFIX = "_model"  # ends the name, in results, of what a model calls as its theory calls a parameter


@frozen(eq=False)
class Abbreviation:
    """An entry of `definitions`. Its `depth` of nesting and its `size` in characters count those that it uses."""

    name: str
    indices: tuple[str, ...]
    body: Sum
    place: Place
    depth: int
    size: int


@define
class Scope:
    """What the names in the Lagrangian lines of a theory or a model mean.

    Attributes:
        fields: By their written names.
        parameters: Likewise.
        tensors: The invariant tensors, likewise.
        builders: Of all these and their conjugates, by their names in the algebra.
        parts: Of the fields, by their names in the algebra.
        gauge: The gauge factors by label.
        definitions: The abbreviations, by name and number of indices.
        inherited: In a model, the theory's parameters, which its own names may shadow.
        aliases: The name under `parameters` of each coupling that shadows one.

    Examples:
        >>> scope = load_theory("SM").scope
        >>> list(scope.gauge), scope.builders["phic"](0)
        (['SU3', 'SU2', 'Y'], phic(0))
    """

    fields: dict[str, Field] = Factory(dict)
    parameters: dict[str, Parameter] = Factory(dict)
    tensors: dict[str, TensorBuilder] = Factory(lambda: by_name([kdelta]))
    builders: dict[str, TensorBuilder] = Factory(lambda: by_name([kdelta, *SPINOR_TENSORS]))
    parts: dict[str, Part] = Factory(dict)
    gauge: dict[str, GaugeFactor] = Factory(dict)
    definitions: dict[tuple[str, int], Abbreviation] = Factory(dict)
    inherited: dict[str, None] = Factory(dict)
    aliases: dict[str, str] = Factory(dict)

    def copy(self) -> Scope:
        return Scope(*(table.copy() for table in astuple(self, recurse=False)))

    @property
    def strengths(self) -> dict[str, str]:
        """The label of the gauge factor of each field strength, by the latter's name."""
        return {factor.strength.name: label for label, factor in self.gauge.items()}

    @property
    def _defined(self) -> set[str]:
        return {name for name, _ in self.definitions}

    def names(self) -> list[str]:
        return [*self.fields, *self.parameters, *self.tensors, *self.aliases, *(name for name, _ in self.definitions)]

    def __contains__(self, name: object) -> bool:
        if name in self.fields or name in self.parameters or name in self.tensors or name in self.aliases:
            return True
        return bool(self.definitions) and any((name, count) in self.definitions for count in range(limits.INDICES + 1))

    def meaning(self, name: str) -> Field | Parameter | TensorBuilder | None:
        """What a line means by a declared name. The model's own come first, and theory.V passes over them."""
        if name.startswith(THEORY_PREFIX):
            own = name.removeprefix(THEORY_PREFIX)
            return self.parameters[own] if own in self.inherited else None
        return self.fields.get(name) or self.parameters.get(self.aliases.get(name, name)) or self.tensors.get(name)

    def parameter_behind(self, head: str) -> Parameter | None:
        """The parameter that the algebra calls `head`, or whose conjugate it calls so."""
        builder = self.builders.get(head)
        conjugate = builder.conjugate.name if builder and builder.conjugate else head
        return self.parameters.get(head) or self.parameters.get(conjugate)

    def _shadows(self, name: str) -> bool:
        return any(name in (own, self.parameters[own].conjugate_name) for own in self.inherited)

    def shadowing(self, name: str) -> str:
        """The name in results of a coupling that a model declares."""
        if self._shadows(name):
            self.aliases[name] = name + SHADOW_SUFFIX
        return self.aliases.get(name, name)

    def add_field(self, field: Field) -> Field:
        """Returns the field as the scope holds it."""
        name = field.name
        if name in self.aliases:
            raise InputError(f"the name '{name}' is declared both as a field and as a coupling", field.place)
        if field.is_heavy and field.type.reads_mass and self._shadows(name) and name not in self.fields:
            field, name = _with_parts_named(field, name + SHADOW_SUFFIX), name + SHADOW_SUFFIX
        self._claim(name, [part.builder for part in field.parts.values()], field.place)
        self.fields[field.name] = field
        self.parts |= {part.name: part for part in field.parts.values()}
        self.builders |= by_name(field.tensors)
        return field

    def add_parameter(self, parameter: Parameter, place: Place | None) -> None:
        self._claim(parameter.name, parameter.builders, place)
        self.parameters[parameter.name] = parameter

    def add_tensor(self, tensor: TensorBuilder, place: Place | None) -> None:
        self._claim(tensor.name, [tensor], place)
        self.tensors[tensor.name] = tensor

    def _claim(self, name: str, builders: Iterable[TensorBuilder], place: Place | None) -> None:
        if not NAME.fullmatch(name):
            raise InputError(f"'{name}' cannot be a name: use letters, digits and _, starting with a letter", place)
        new = by_name(builders)
        for taken in (name, *new):
            if taken in RESERVED or taken in self.builders or taken in self.fields or taken in self._defined:
                if taken in self._defined:
                    owner = "a definition"
                elif taken in self.fields:
                    owner = "a field"
                elif taken in self.parameters:
                    heavy = [field.name for field in self.fields.values() if field.is_heavy and field.mass == taken]
                    owner = f"the mass of {heavy[0]}" if heavy else "a parameter"
                else:
                    owner = "the notation" if taken in RESERVED else "a tensor or a conjugate of the theory"
                raise InputError(f"the name '{taken}' is already taken by {owner}; choose another", place)
        self.builders |= new


def _with_parts_named(field: Field, stem: str) -> Field:
    """The algebra knows tensors by name, so the parts of a field that shadows a parameter need others."""

    def renamed(part: Part) -> Part:
        builder, conjugate = part.builder, part.builder.conjugate
        conjugate = conjugate and evolve(conjugate, name=stem + conjugate.name.removeprefix(field.name))
        return evolve(
            part, builder=evolve(builder, name=stem + builder.name.removeprefix(field.name), conjugate=conjugate)
        )

    return evolve(field, mass_name=field.mass, parts={key: renamed(part) for key, part in field.parts.items()})
