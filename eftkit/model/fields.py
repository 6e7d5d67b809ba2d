"""Fields as a file declares them, and the two-component parts that they stand for."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from attrs import field, frozen

from eftkit import limits
from eftkit.algebra.builders import Conjugate, FieldBuilder, Forms, IndexKind, TensorBuilder, flavor_kind
from eftkit.algebra.spinors import LOWER, LOWER_DOTTED, UPPER, UPPER_DOTTED, VECTOR
from eftkit.algebra.symbols import Symmetry
from eftkit.errors import InputError, Place
from eftkit.model.charges import check_real, read_charge
from eftkit.model.documents import Node
from eftkit.model.groups import Group, Representation, SimpleGroup
from eftkit.model.notation.syntax import NAME
from eftkit.released import opens_old_pickles

Charges: TypeAlias = Mapping[str, Fraction | Representation]
"""The nontrivial quantum numbers, by gauge factor, in the theory's order."""


@opens_old_pickles
@frozen
class FieldType:
    """A type of field that a file can name.

    Args:
        name: What stands after `type:`.
        build: Turns a declared `Field` into the object for `integrate`. A type of light field has none.
        real: Whether the field is its own conjugate.
        lorentz_indices: The number of vector indices of a boson.
        lorentz_symmetry: +1 or -1 if those are symmetric or antisymmetric, and else 0.
        spinor: The form of a fermion.
        dimension: The mass dimension.

    Examples:
        >>> def build(field):
        ...     return eftkit.RealScalar(field.name, 0, has_flavor=False)
        >>> singlet = eftkit.FieldType("plain singlet", build, real=True)
    """

    name: str
    build: Callable[[Field], Any] | None = None
    real: bool = field(default=False, kw_only=True)
    lorentz_indices: int = field(default=0, kw_only=True)
    lorentz_symmetry: int = field(default=0, kw_only=True)
    spinor: Literal["Dirac", "Majorana", "left", "right"] | None = field(default=None, kw_only=True)
    dimension: float = field(default=1, kw_only=True)
    reads_mass: bool = field(default=False, kw_only=True)


FIELD_KEYS = ("type", "generations", "latex", "mass")  # beside the gauge factors
FIELD_STRENGTH = FieldType("field strength", real=True, lorentz_indices=2, lorentz_symmetry=-1, dimension=2)
LIGHT_TYPES = (
    FieldType("real scalar", real=True),
    FieldType("complex scalar"),
    FieldType("left-handed fermion", spinor="left", dimension=1.5),
    FieldType("right-handed fermion", spinor="right", dimension=1.5),
    FieldType("Dirac fermion", spinor="Dirac", dimension=1.5),
    FieldType("Majorana fermion", real=True, spinor="Majorana", dimension=1.5),
)


@frozen(eq=False)
class Part:
    """A boson, a two-component spinor, or the conjugate of either: one head in the algebra.

    Its indices are the Lorentz ones (one spinor index for a fermion), those of each gauge factor, then flavour.

    Attributes:
        builder: Makes its tensors.
        lorentz: The kinds of its Lorentz indices.
        charges: Its charge or representation, by the label of each gauge factor that it feels.
        generations: Their number, or None if it has no flavour index.

    Examples:
        >>> scope = load_theory("SM").scope
        >>> [(part.name, part.lorentz[0].space) for part in scope.fields["lL"].parts.values()]
        [('lL', 'undotted spinor'), ('lLc', 'dotted spinor')]
    """

    builder: FieldBuilder
    lorentz: tuple[IndexKind, ...]
    charges: Charges
    generations: int | None

    @property
    def name(self) -> str:
        return self.builder.name

    @property
    def projectors(self) -> Forms:
        """What makes it irreducible, where the symmetry of its indices does not."""
        placed = _placed(len(self.lorentz), self.charges)
        return tuple((start, charge.projector) for start, charge in placed if charge.projector)


@opens_old_pickles
@frozen(eq=False)
class Field:
    """A declared field.

    Attributes:
        name: As Lagrangian lines write it.
        type: Its `FieldType`.
        charges: Its charge or representation, by the label of each gauge factor that it feels.
        generations: Their number, or None if it has no flavour index.
        parts: Keyed "" and "c" for a boson, and "L", "R", "Lc", "Rc" for a fermion.
        is_heavy: Whether it is integrated out.
        latex: Its symbol, if the file gives one.
        place: Where it is declared.
        mass_name: As `mass:` gives it.

    Examples:
        >>> field = eftkit.load_model("E").scope.fields["E"]
        >>> field.mass, list(field.parts)
        ('ME', ['L', 'Lc', 'R', 'Rc'])
    """

    name: str
    type: FieldType
    charges: Charges
    generations: int | None
    parts: Mapping[str, Part]
    is_heavy: bool
    latex: str | None = None
    place: Place | None = None
    mass_name: str | None = None

    @property
    def mass(self) -> str:
        """The name of the parameter that is a heavy field's mass. Several fields may share it."""
        return self.mass_name or "M" + self.name

    @property
    def num_of_inds(self) -> int:
        """The number of indices of each part."""
        return len(next(iter(self.parts.values())).builder.kinds or ())

    @property
    def has_flavor(self) -> bool:
        return self.generations is not None

    @property
    def forms(self) -> Forms:
        """The positions of the indices of a real field that contract through an invariant tensor, with that tensor."""
        return _forms(self.type, self.charges)

    @property
    def projectors(self) -> Forms:
        return next(iter(self.parts.values())).projectors

    @property
    def tensors(self) -> list[TensorBuilder]:
        """Those that its conjugate and its equation of motion bring into a Lagrangian."""
        return [tensor for _, tensor in (*self.forms, *self.projectors)]

    def written_kinds(self, conjugated: bool = False) -> tuple[IndexKind, ...]:
        """The kinds of the indices that a Lagrangian line gives this field."""
        kinds = (next(iter(self.parts.values())).builder.kinds or ())[bool(self.type.spinor) :]
        return tuple(kind.dual for kind in kinds) if conjugated else kinds


@frozen(eq=False)
class GaugeFactor:
    """One factor of the gauge group, with D = d + i g A."""

    label: str
    group: Group
    coupling: str
    strength: Field


def _placed(start: int, charges: Charges) -> Iterator[tuple[int, Representation]]:
    """Each representation with the position of its first index."""
    for charge in charges.values():
        if isinstance(charge, Representation):
            yield start, charge
            start += len(charge.kinds)


def _shifted(blocks: Symmetry, start: int) -> Symmetry:
    return tuple((tuple(start + n for n in block), sign) for block, sign in blocks if len(block) > 1)


def _forms(field_type: FieldType, charges: Charges) -> Forms:
    placed = _placed(1 if field_type.spinor else field_type.lorentz_indices, charges if field_type.real else {})
    return tuple((start + n, form) for start, charge in placed for n, form in charge.forms)


def _conjugate_charges(charges: Charges, groups: Mapping[str, Group]) -> Charges:
    conjugated: dict[str, Any] = {}
    for label, charge in charges.items():
        group = groups[label]
        if isinstance(charge, Representation) and isinstance(group, SimpleGroup):
            conjugated[label] = group.representation(charge.conjugate_label)
        else:
            conjugated[label] = -charge  # type: ignore[operator]
    return conjugated


def make_field(
    name: str,
    field_type: FieldType,
    charges: Charges,
    groups: Mapping[str, Group],
    *,
    is_heavy: bool,
    generations: int | None = None,
    latex: str | None = None,
    place: Place | None = None,
    mass_name: str | None = None,
) -> Field:
    """A field and its parts. Light parts are named as in MatchingTools (phic); heavy ones so that none can clash."""
    halves: dict[str, tuple[tuple[IndexKind, ...], tuple[IndexKind, ...]]] = {}
    if field_type.spinor is None:
        halves[""] = ((VECTOR,) * field_type.lorentz_indices,) * 2
    if field_type.spinor in ("Dirac", "Majorana", "left"):
        halves["L"] = (LOWER,), (LOWER_DOTTED,)
    if field_type.spinor in ("Dirac", "right"):
        halves["R"] = (UPPER_DOTTED,), (UPPER,)

    def part(own: str, conjugate: Conjugate, lorentz: tuple[IndexKind, ...], own_charges: Charges) -> Part:
        kinds = list(lorentz)
        symmetry: Symmetry = ()
        if field_type.lorentz_symmetry:
            symmetry += ((tuple(range(len(kinds))), field_type.lorentz_symmetry),)
        for charge in own_charges.values():
            if isinstance(charge, Representation):
                symmetry += _shifted(charge.blocks, len(kinds))
                kinds += charge.kinds
        kinds += [flavor_kind(generations)] if generations else []
        builder = FieldBuilder(
            own, field_type.dimension, not field_type.spinor, kinds=tuple(kinds), symmetry=symmetry, conjugate=conjugate
        )
        return Part(builder, lorentz, own_charges, generations)

    parts: dict[str, Part] = {}
    for half, (lorentz, conjugate_lorentz) in halves.items():
        plain = name + ("" if len(halves) == 1 else "." + half if is_heavy else half)
        if field_type.real and not half:
            forms = tuple((position, form.symbol) for position, form in _forms(field_type, charges))
            parts[half] = part(plain, Conjugate(plain, forms=forms), lorentz, charges)
        else:
            conjugate = plain + ("*" if is_heavy else "c")
            parts[half] = part(plain, Conjugate(conjugate), lorentz, charges)
            parts[half + "c"] = part(
                conjugate, Conjugate(plain), conjugate_lorentz, _conjugate_charges(charges, groups)
            )
    return Field(name, field_type, charges, generations, parts, is_heavy, latex, place, mass_name)


def read_field(
    name: str, node: Node, groups: Mapping[str, Group], find_type: Callable[[str, Place], FieldType], is_heavy: bool
) -> Field:
    """The field that an entry under `fields` declares."""
    options = node.options(f"the field {name}", [*FIELD_KEYS, *groups])
    if "type" not in options:
        raise InputError(f"the field {name} has no type", node.place)
    field_type = find_type(options["type"].text("a type"), options["type"].place)
    given = {label: read_charge(label, group, options[label]) for label, group in groups.items() if label in options}
    charges = {label: charge for label, charge in given.items() if charge}
    if field_type.real:
        fermion = "vector-like" if is_heavy else "a left-handed, right-handed or Dirac fermion"
        check_real(f"{name} is a {field_type.name}", fermion if field_type.spinor else "complex", charges, options)
    generations = (
        options["generations"].integer("generations", 1, limits.GENERATIONS) if "generations" in options else None
    )
    latex = options["latex"].text("latex") if "latex" in options else None
    mass = _read_mass(name, field_type, options["mass"], is_heavy) if "mass" in options else None
    return make_field(
        name,
        field_type,
        charges,
        groups,
        is_heavy=is_heavy,
        generations=generations,
        latex=latex,
        place=node.place,
        mass_name=mass,
    )


def _read_mass(name: str, field_type: FieldType, node: Node, is_heavy: bool) -> str:
    if not is_heavy:
        raise InputError(f"{name} is light, so its mass is a term of the theory's `lagrangian`", node.place)
    if not field_type.reads_mass:
        raise InputError(f"the mass of a field of type '{field_type.name}' cannot be named; it is M{name}", node.place)
    if not NAME.fullmatch(text := node.text("mass")):
        cause = f"`mass` takes the name of a parameter, such as M{name}, not '{text}'; its value belongs in a point"
        raise InputError(cause, node.place)
    return text
