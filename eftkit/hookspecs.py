"""The hooks through which plugins extend eftkit. Each docstring is the hook's contract.

A plugin is a module named in the `eftkit` entry-point group, whose functions are marked with `eftkit.hookimpl`.
Every eftkit command imports it, so it should import its heavy parts inside the hooks. What a hook returns has a
`name`; two plugins that register the same name for the same hook are an error.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import pluggy

from eftkit.registry import hookimpl as hookimpl

if TYPE_CHECKING:
    from eftkit.algebra.builders import TensorBuilder
    from eftkit.algebra.functions import Function
    from eftkit.algebra.operators import Operator, OperatorSum
    from eftkit.cli.command import Command
    from eftkit.integration.heavy_fields import HeavyField, Solutions
    from eftkit.model.basis import Basis
    from eftkit.model.fields import FieldType
    from eftkit.model.groups import GroupFamily
    from eftkit.model.library import LibraryModel
    from eftkit.model.model import Model
    from eftkit.model.points import Array, Point
    from eftkit.model.theory import Theory, TheorySource
    from eftkit.output.formats import Format
    from eftkit.pipeline.contributions import Contribution
    from eftkit.result.numerical import Numbers
    from eftkit.result.result import Result
    from eftkit.verification.report import Verdict

hookspec = pluggy.HookspecMarker("eftkit")


@hookspec
def eftkit_field_types() -> Iterable[FieldType]:
    """The types of heavy field that a model file may name under `type`."""
    raise NotImplementedError


@hookspec(firstresult=True)
def eftkit_equations_of_motion(field: HeavyField, interaction_lagrangian: OperatorSum) -> Solutions | None:
    """The solution for each name of a heavy field, as a mapping or as pairs, or None to leave it to others.

    A solution has the free indices -1, -2, ... and may hold heavy fields, as long as substituting them again raises
    the dimension. The first result wins; the default calls `field.equations_of_motion`, and adapts it to the
    quadratic terms that the plugins give.
    """


@hookspec(firstresult=True)
def eftkit_quadratic_terms(field: HeavyField) -> OperatorSum | None:
    """The kinetic and mass terms of a heavy field, or None to leave them to others.

    The first result wins; the default calls `field.quadratic_terms`. The equation of motion follows other terms with
    derivatives and a multiple of the mass term; any other change needs `eftkit_equations_of_motion` too.
    """


@hookspec
def eftkit_groups() -> Iterable[GroupFamily]:
    """The families of groups, such as SU(N), that a theory may name under `gauge`, and the Lorentz tensors."""
    raise NotImplementedError


@hookspec
def eftkit_group_identities(group: str) -> Iterable[tuple[Operator, OperatorSum]] | None:
    """Rules for `apply_rules` between the tensors of the group `group`, such as "SU(2)"; None for another group.

    Automatic reduction needs none of them: it works from the tensors' components.
    """


@hookspec
def eftkit_tensors() -> Iterable[TensorBuilder]:
    """Tensors with components that a script may refer to by name alone. Each is made with `standard=True`."""
    raise NotImplementedError


@hookspec
def eftkit_theories() -> Iterable[TheorySource]:
    """The light theories that a model may name under `extends`."""
    raise NotImplementedError


@hookspec
def eftkit_running_defaults(theory: Theory, names: Sequence[str], scale: Array) -> Mapping[str, Array] | None:
    """The defaults of a theory's parameters at each of the scales in GeV, or None for a theory of another plugin.

    A value has the axes of `scale` in front of its own, and a matrix is given in full. Only `names` are needed; one
    that is not returned keeps the `default` of the theory's file. If two plugins give one name, the later one wins.
    """


@hookspec
def eftkit_models() -> Iterable[LibraryModel]:
    """The models that can be matched by name."""
    raise NotImplementedError


@hookspec
def eftkit_bases() -> Iterable[Basis]:
    """The operator bases. One need not be complete: the reducer generates what a result needs beyond it."""
    raise NotImplementedError


@hookspec
def eftkit_formats() -> Iterable[Format]:
    """The output formats that `--format` may name."""
    raise NotImplementedError


@hookspec
def eftkit_contributions() -> Iterable[Contribution]:
    """Further terms of the effective Lagrangian, each at a loop order.

    `match(..., loops=n)` calls `compute(tree)` of every contribution with at most `n` loops, and adds what it returns
    to the tree-level Lagrangian before the reduction to a basis. `tree` holds the model, the solutions for its heavy
    fields, the tree-level Lagrangian, the dimension and the basis. `compute` returns the coefficient of
    1/(16 pi^2)^loops, for `loops` 0 or 1: a hermitian sum of light fields, made with the builders of
    `tree.model.scope`, or `SlottedOperator`s. For a model that it has no part in, it returns None.
    """
    raise NotImplementedError


@hookspec
def eftkit_functions() -> Iterable[Function]:
    """The functions of parameters, such as `log`, that a model file or a coefficient may hold.

    A function carries its own text, LaTeX, SymPy form, derivative and vectorised value. Saved and pickled results
    refer to it by name, so its plugin must be installed where they are opened.
    """
    raise NotImplementedError


@hookspec(firstresult=True)
def eftkit_presenter() -> object:
    """What shows, converts and saves expressions and results for the stages before `output`, which cannot import it.

    The first result wins; the default is the module `eftkit.output.presenter`, whose functions a replacement needs.
    """


@hookspec
def eftkit_commands() -> Iterable[Command]:
    """The commands of the command line.

    `eftkit --help` calls this hook, so only a command's `run` should import the engine. The help remembers the names
    and summaries until a distribution or an imported module changes, so they should depend on nothing else.
    `run(arguments)` gets the shared options that the command names and those that it adds, and returns the exit status
    or None. An `EftkitError` becomes a message and the status 1.
    """
    raise NotImplementedError


@hookspec(firstresult=True)
def eftkit_change_basis(result: Result, basis: Basis) -> Result | None:
    """`result` in another basis of its theory, for `Result.to_basis`. The first result wins."""


@hookspec(firstresult=True)
def eftkit_verify_loops(result: Result, dim: int, point: Point | None, seed: int) -> Verdict | None:
    """An independent check of the loop terms of `result`, which has a model, through dimension `dim`.

    Without a point it draws one from `seed`. The report has `passed`, and its `str` is for the user. The first result
    wins; None leaves the check to others.
    """


@hookspec(firstresult=True)
def eftkit_beta_functions(source: Theory | Model, dim: int, basis: Basis) -> Result | None:
    """The beta functions of a theory, or of a model's operators, through dimension `dim`. The first result wins."""


@hookspec(firstresult=True)
def eftkit_run(numbers: Numbers, scale: Any, leading_log: bool) -> Numbers | None:
    """The coefficients `numbers` at another scale in GeV, to the leading logarithm if asked. The first result wins."""
