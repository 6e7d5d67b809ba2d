"""Couplings, masses and the other constants of a Lagrangian."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from attrs import field, frozen

from eftkit import limits
from eftkit.algebra.builders import Conjugate, TensorBuilder, antisymmetric, by_name, symmetric
from eftkit.algebra.operators import OperatorSum
from eftkit.errors import InputError, suggestion
from eftkit.model.documents import Node

KINDS = ("real", "complex", "hermitian", "symmetric", "antisymmetric")
MATRIX_KINDS = KINDS[2:]


@frozen
class Definition:
    """The value of a derived parameter: `expression` to a power, as a matrix if it has the indices -1 and -2."""

    expression: OperatorSum
    power: Fraction = Fraction(1)


@frozen
class Parameter:
    """A named constant with flavour indices of the sizes `shape`. Its conjugate is named `name + suffix`."""

    name: str
    kind: str = "real"
    shape: tuple[int, ...] | None = None  # None until a use fixes it; a size of 0 is left to the point
    suffix: str = field(default="*", kw_only=True)
    is_mass: bool = field(default=False, kw_only=True)  # of a heavy field
    light_dimension: int = field(default=0, kw_only=True)  # what it counts as in the expansion
    mass_dimension: int | None = field(default=None, kw_only=True)  # its power of GeV, where the uses agree on one
    latex: str | None = field(default=None, kw_only=True)
    default: Node | None = field(default=None, kw_only=True, eq=False, repr=False)
    by_diagonal: bool = field(default=False, kw_only=True)  # a point may give just the diagonal
    definition: Definition | None = field(default=None, kw_only=True)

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
    return by_name(builder for parameter in parameters for builder in parameter.builders)


def read_parameter(name: str, node: Node, in_theory: bool) -> Parameter:
    """The parameter that an entry under `couplings`, or under a theory's `parameters`, declares."""
    keys = ["kind", "latex", "shape", *(["dimension", "default", "diagonal"] if in_theory else [])]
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
    return Parameter(
        name,
        kind,
        shape,
        suffix="c" if in_theory else "*",
        light_dimension=options["dimension"].integer("dimension", 0, 4) if "dimension" in options else 0,
        latex=options["latex"].text("latex") if "latex" in options else None,
        default=options.get("default"),
        by_diagonal="diagonal" in options and options["diagonal"].text("diagonal").casefold() in ("true", "yes"),
    )
