"""Couplings, masses and the other constants of a Lagrangian."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction

from attrs import field, frozen

from eftkit import limits
from eftkit.algebra.builders import Conjugate, TensorBuilder, antisymmetric, by_name, symmetric
from eftkit.algebra.numbers import Number
from eftkit.algebra.operators import OperatorSum
from eftkit.errors import InputError, suggestion
from eftkit.model.documents import Node
from eftkit.released import opens_old_pickles

KINDS = ("real", "complex", "hermitian", "symmetric", "antisymmetric")
MATRIX_KINDS = KINDS[2:]
THEORY_KEYS = ("kind", "latex", "shape", "mass_dimension", "dimension", "default", "diagonal")
MODEL_KEYS = (
    "kind",
    "latex",
    "shape",
    "mass",
    "mass_dimension",
    "light_dimension",
    "definition",
    "power",
    "fixed",
    "default",
)


@opens_old_pickles
@frozen
class Definition:
    """The value of a derived parameter: `expression` to a power, as a matrix if it has the indices -1 and -2."""

    expression: OperatorSum
    power: Fraction = Fraction(1)
    is_substituted: bool = False  # by `subs`: it is of any kind and shape, and need not be positive
    # A change of fields says what its parameters are. They are of any kind and shape, with powers entry by entry.
    meaning: str = field(default="", kw_only=True)
    failures: tuple[str, ...] = field(default=(), kw_only=True)  # why one has no fit value; then, why it is negative


@frozen
class Parameter:
    """A named constant.

    Attributes:
        name: As Lagrangian lines write it.
        kind: "real", "complex", "hermitian", "symmetric" or "antisymmetric".
        shape: The sizes of its flavour indices. None until a use fixes them; a size of 0 is left to the point.
        suffix: Its conjugate is named `name + suffix`.
        is_mass: Whether it is the mass of a heavy field.
        light_dimension: What it counts as in the expansion.
        mass_dimension: Its power of GeV, where the uses agree on one.
        latex: Its symbol, if the file gives one.
        default: Its value where a point has none.
        by_diagonal: Whether a point may give just the diagonal.
        definition: What it stands for, if it is derived from others.
        fixed: Its exact entries, the last index fastest, if it has no other value.

    Examples:
        >>> coupling = eftkit.match("E").parameters["lambdaE"]
        >>> coupling.kind, coupling.shape
        ('complex', (3,))
    """

    name: str
    kind: str = "real"
    shape: tuple[int, ...] | None = None
    suffix: str = field(default="*", kw_only=True)
    is_mass: bool = field(default=False, kw_only=True)
    light_dimension: int = field(default=0, kw_only=True)
    mass_dimension: int | None = field(default=None, kw_only=True)
    latex: str | None = field(default=None, kw_only=True)
    default: Node | None = field(default=None, kw_only=True, eq=False, repr=False)
    by_diagonal: bool = field(default=False, kw_only=True)
    definition: Definition | None = field(default=None, kw_only=True)
    fixed: tuple[Number, ...] | None = field(default=None, kw_only=True)

    @property
    def conjugate_name(self) -> str:
        return self.name if self.kind in ("real", "hermitian") else self.name + self.suffix

    @property
    def builders(self) -> tuple[TensorBuilder, ...]:
        """Its builder, then that of its conjugate if that is another tensor."""
        symmetry = {"symmetric": symmetric(0, 1), "antisymmetric": antisymmetric(0, 1)}.get(self.kind, ())
        order = (1, 0) if self.kind == "hermitian" else None
        names = {self.name: self.conjugate_name, self.conjugate_name: self.name}
        return tuple(
            TensorBuilder(name, dimension=self.light_dimension, symmetry=symmetry, conjugate=Conjugate(other, order))
            for name, other in names.items()
        )


def parameter_builders(parameters: Iterable[Parameter]) -> dict[str, TensorBuilder]:
    """The builders of parameters and of their conjugates, by name.

    Args:
        parameters: The parameters.

    Examples:
        >>> parameter_builders(eftkit.load_model("E").parameters.values())["lambdaE"](0)
        lambdaE(0)
    """
    return by_name(builder for parameter in parameters for builder in parameter.builders)


def read_parameter(name: str, node: Node, in_theory: bool) -> Parameter:
    """The parameter that an entry under `couplings`, or under a theory's `parameters`, declares."""
    keys = THEORY_KEYS if in_theory else MODEL_KEYS
    options = {"kind": node} if isinstance(node.value, str) else node.options(f"the coupling {name}", keys)
    kind = options["kind"].text("a kind").casefold() if "kind" in options else ""
    if kind not in KINDS:
        hint = suggestion(kind, KINDS) or f"; it must be one of {', '.join(KINDS)}"
        raise InputError(f"unknown kind '{kind}' of {name}{hint}" if kind else f"{name} has no kind{hint}", node.place)
    shape = None
    if "shape" in options:
        sizes = options["shape"].value
        if not isinstance(sizes, list):
            raise InputError(f"the shape of {name} must be a list such as [3, 3]", node.place)
        shape = tuple(size.integer("a size", 1, limits.GENERATIONS) for size in sizes)
    is_mass = _flag(options, "mass")
    if is_mass and (kind != "real" or len(shape or ()) > 1):
        raise InputError(f"the mass {name} must be real, with at most one index", node.place)
    light = options.get("dimension") or options.get("light_dimension")
    return Parameter(
        name,
        kind,
        shape,
        suffix="c" if in_theory else "*",
        is_mass=is_mass,
        light_dimension=light.integer("dimension", 0, 4) if light else 0,
        mass_dimension=_power_of_mass(options["mass_dimension"])
        if "mass_dimension" in options
        else 1
        if is_mass
        else None,
        latex=options["latex"].text("latex") if "latex" in options else None,
        default=options.get("default"),
        by_diagonal=_flag(options, "diagonal"),
    )


def _flag(options: Mapping[str, Node], key: str) -> bool:
    text = options[key].text(key).casefold() if key in options else "false"
    if text not in ("true", "yes", "false", "no"):
        raise InputError(f"{key} must be true or false, not '{text}'", options[key].place)
    return text in ("true", "yes")


def _power_of_mass(node: Node) -> int:
    if not re.fullmatch(r"[+-]?[0-9]{1,3}", text := node.text("mass_dimension")):
        raise InputError(f"mass_dimension must be a whole number, not '{text}'", node.place)
    return int(text)
