"""The outcome of a matching or a reduction."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, overload

from attrs import evolve, field, frozen

from eftkit import registry
from eftkit.algebra.operators import OperatorSum
from eftkit.errors import EftkitError, InputError, suggestion
from eftkit.model.basis import Basis, Dropped, load_basis
from eftkit.model.documents import Source
from eftkit.model.model import Model
from eftkit.model.parameters import Parameter
from eftkit.model.shadows import by_result_names
from eftkit.model.theory import Theory
from eftkit.reduction.catalogue import catalogue
from eftkit.reduction.listing import OperatorInfo, describe
from eftkit.result.coefficient import Coefficient, check_order
from eftkit.result.merging import Merger, used_parameters
from eftkit.result.shifts import theory_terms

if TYPE_CHECKING:
    from eftkit.model.points import Point
    from eftkit.result.evaluator import Evaluator
    from eftkit.result.numerical import Numbers


def _texts(given: Iterable[str]) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(given)


class UnknownOperator(EftkitError, KeyError):
    def __str__(self) -> str:
        return str(self.args[0])


@frozen(eq=False, repr=False)
class Result(Mapping[str, Coefficient]):
    """Wilson coefficients by operator name, as `match`, `reduce` and `load_result` return them.

    Iteration and `in` cover the nonzero ones; any other operator of the basis gives a zero coefficient. A key of
    WCxf, such as "ll_1221", gives that component in the non-redundant form. `result - other` holds what differs.

    Attributes:
        name: The title.
        theory: The light theory.
        basis: The basis of operators.
        dimension: The highest dimension kept.
        parameters: The parameters by name, the derived ones last.
        model: The model, if there is one.
        loops: The highest loop order that it holds in full.
        scheme: The renormalisation scheme, in a few words.
        meaning: What the entries are, unless they are Wilson coefficients.
        notes: Sentences that every output repeats.
        omitted: The operators and classes that were not computed.
        written_in: "full" or "effective": whose light parameters the symbols stand for.
        unmatched: In a difference, the light parameters that its two sides shift unequally.

    Examples:
        >>> result = eftkit.match("E")
        >>> list(result)
        ['ephi', 'phil1', 'phil3']
        >>> result["phil1_33"], result["ll"]
        (-|lambdaE[3]|^2/(4 ME^2), 0)
    """

    name: str
    theory: Theory
    basis: Basis
    dimension: int
    coefficients: Mapping[str, Coefficient]
    parameters: Mapping[str, Parameter]  # the derived ones last
    model: Model | None = None
    loops: int = field(default=0, kw_only=True)  # the highest loop order that it holds in full
    scheme: str = field(default="", kw_only=True)  # in a few words, such as "MS-bar"
    meaning: str = field(default="", kw_only=True)  # what the entries are, unless they are Wilson coefficients
    notes: tuple[str, ...] = field(default=(), kw_only=True, converter=_texts)  # that every output repeats
    omitted: tuple[str, ...] = field(default=(), kw_only=True, converter=_texts)  # operators or classes
    written_in: str = field(default="full", kw_only=True)  # the theory whose parameters it holds, or "effective"
    only_loop: int | None = field(default=None, kw_only=True)  # the one order that `at_loop` has kept
    whole: Result | None = field(default=None, kw_only=True)  # the shifts that fix the light parameters, if not these
    unmatched: tuple[str, ...] = field(default=(), kw_only=True)  # that the two sides of a difference shift unequally

    def __attrs_post_init__(self) -> None:
        if any(coefficient.loops != self.loops for coefficient in self.coefficients.values()):
            known = {name: evolve(coefficient, loops=self.loops) for name, coefficient in self.coefficients.items()}
            object.__setattr__(self, "coefficients", known)

    def __getitem__(self, name: str) -> Coefficient:
        if name in self.coefficients:
            return self.coefficients[name]
        if isinstance(name, str) and re.search(r"_[0-9]+$", name) and (component := self._at_key(name)) is not None:
            return component
        return Coefficient(self.operator(name), OperatorSum.of({}), parameters=self.parameters, loops=self.loops)

    def get(self, name: str, default: Any = None) -> Any:
        """The coefficient of an operator or a key.

        Args:
            name: The operator or the key.
            default: Stands only for an unknown operator, never for a redundant key or a class not computed.

        Examples:
            >>> eftkit.match("E").get("nonsense", "unknown")
            'unknown'
        """
        try:
            return self[name]
        except UnknownOperator:
            return default

    def operator(self, name: str) -> OperatorInfo:
        """The operator of a name, whether or not its coefficient vanishes.

        Args:
            name: Its name in the basis.

        Examples:
            >>> print(eftkit.match("E").operator("phi"))
            phi = (conj(phi[j]) phi[j])^3
        """
        if name in self.coefficients:
            return self.coefficients[name].operator
        operators = catalogue(self.theory, self.basis)
        member = operators.find(name, self.dimension) if isinstance(name, str) else None
        if Dropped(name) in self.basis.dropped:
            raise UnknownOperator(f"the basis {self.basis.name} drops the operator {name} for those that it keeps")
        if member is None:
            names = [*self.coefficients, *(operator.name for operator in operators.named)]
            hint = f"; its shift is 'delta_{name}'" if f"delta_{name}" in names else suggestion(str(name), names)
            raise UnknownOperator(f"the basis {self.basis.name} has no operator '{name}'{hint}")
        operator = describe(operators, member)
        if operator.dimension > self.dimension:
            raise UnknownOperator(
                f"{name} has dimension {operator.dimension}, but this result ends at {self.dimension}"
            )
        if self._omits(operator):
            raise InputError(f"{name}, of the class {operator.operator_class}, was not computed; it need not be zero")
        return operator

    def _omits(self, operator: OperatorInfo) -> bool:
        return operator.name in self.omitted or operator.operator_class in self.omitted

    def _at_key(self, key: str) -> Coefficient | None:
        """A generated operator's name also ends in a number, and is slow to search for, so listed names come first."""
        from eftkit.result.keys import read_key

        listed = {*self.coefficients, *(operator.name for operator in catalogue(self.theory, self.basis).named)}

        def describe_listed(name: str) -> OperatorInfo:
            if name not in listed:
                raise KeyError(name)
            return self.operator(name)

        if key in listed:
            return None
        found = read_key(key, describe_listed)
        if found is None and re.search(r"_[0-9]+_[0-9]+$", key):
            found = read_key(key, self.operator)
        if found is None:
            return None
        whole = self[found[0].name]
        first, *rest = (whole.component(*(n + 1 for n in flavors)) * weight for flavors, weight in found[1].shares)
        return sum(rest, first)

    def __contains__(self, name: object) -> bool:
        return name in self.coefficients

    def __iter__(self) -> Iterator[str]:
        return iter(self.coefficients)

    def __len__(self) -> int:
        return len(self.coefficients)

    @cached_property
    def _evaluator(self) -> Evaluator:
        from eftkit.result.evaluator import Evaluator
        from eftkit.result.provenance import Provenance

        return Evaluator(Provenance.of(self))

    def point(self, source: Point | Source) -> Point:
        """A checked point, with the light parameters that it omits solved for.

        Args:
            source: A point file, its text or a mapping.

        Examples:
            >>> point = eftkit.match("Xi").point({"MXi": 2000, "kappaXi": 1000, "lambdaXi": 0, "scale": 1000})
            >>> print(f"{point.values['lambdaphi'].real:.3f}")  # 0.096 in the effective theory
            0.220
        """
        return self._evaluator.point(source)

    def evaluate(self, point: Point | Source | Any, only: str | Iterable[str] | None = None) -> Numbers:
        """The coefficients as numbers, in powers of GeV.

        Args:
            point: A point file, its text or a mapping; or a scan: a mapping of arrays, a list of points, or a table.
            only: The operators, or components such as "lq1_2223", to which the work and the memory are limited.

        Examples:
            >>> scan = {"MXi": [1000, 2000], "kappaXi": 1000, "lambdaXi": 0}
            >>> print(eftkit.match("Xi").evaluate(scan, only="phiD")["phiD"])
            [-2.00e-06 -1.25e-07]
        """
        return self._evaluator.evaluate(point, only)

    @overload
    def format(self, name: Literal["pdf", "png"], point: Point | Source) -> bytes: ...  # type: ignore[overload-overlap]

    @overload
    def format(self, name: str = "text", point: Point | Source | None = None) -> str: ...

    def format(self, name: str = "text", point: Point | Source | None = None) -> Any:
        """The result in a registered output format.

        Args:
            name: Such as "text", "latex", "json", "model" or "wcxf".
            point: Gives numbers, where the format has them.

        Examples:
            >>> print(eftkit.match("Xi").format("text"))
            # Xi: Warsaw basis, through dimension 6
            ...
            phiD = -2 kappaXi^2/MXi^4
            ...
        """
        text: str | bytes = registry.lookup("format", name).render(self, None if point is None else self.point(point))
        return text

    def to_wcxf(
        self,
        point: Point | Source,
        path: str | os.PathLike[str] | None = None,
        *,
        yaml: bool = False,
        basis: str | None = None,
    ) -> str:
        """The text of a WCxf file. The coefficients are rotated to WCxf's flavour basis.

        Args:
            point: A point file, its text or a mapping.
            path: A file to write it to as well.
            yaml: Write YAML, not JSON. A path that ends in ".yaml" or ".yml" does the same.
            basis: "Warsaw" (the default) or "Warsaw up", or "JMS" below the weak scale.

        Examples:
            >>> text = eftkit.match("E").to_wcxf({"ME": 1000, "lambdaE": [0, 0, 1]}, "wc.yaml")
            >>> "phil1_33" in text
            True
        """
        return self.evaluate(point).to_wcxf(path, yaml=yaml, basis=basis)

    def to_wilson(self, point: Point | Source, *, basis: str | None = None) -> Any:
        """A `wilson.Wilson` at the matching scale, ready to run and match further.

        Args:
            point: A point file, its text or a mapping.
            basis: As for `to_wcxf`.

        Examples:
            >>> print(eftkit.match("E").to_wilson({"ME": 1000, "lambdaE": [0, 0, 1]}).wc["phil1_33"])
            -2.5e-07
        """
        return self.evaluate(point).to_wilson(basis=basis)

    def to_sympy(self, diagonal: bool = True) -> dict[str, Any]:
        """`Coefficient.to_sympy` of each nonzero coefficient.

        Args:
            diagonal: Take the theory's Yukawa or mass matrices as diagonal.

        Examples:
            >>> eftkit.match("Xi").to_sympy()["phiD"]
            -2*kappaXi**2/MXi**4
        """
        convert = registry.presenter().sympy_converter(self.parameters, diagonal)
        return {name: convert(c.expression, c.shape) for name, c in self.coefficients.items()}

    def subs(self, values: Mapping[str, Any] | None = None, /, **more: Any) -> Result:
        """With exact numbers, arrays or expressions for some parameters or the scale, which a point then need not give.

        Args:
            values: The values by name. An expression is a text in the notation of Lagrangian lines: "conj(x[r,p])".
            **more: The same, as keywords.

        Examples:
            >>> eftkit.match("Xi").subs(kappaXi="MXi/2")["phiD"]
            -1/(2 MXi^2)
        """
        from eftkit.result.substitution import Substitution

        named = by_result_names({**(values or {}), **more}, self.parameters, warns=True)
        substitution = Substitution(self.parameters, named, self.loops)
        return self._mapped(lambda c: substitution.apply(c.expression, c.shape), substitution.parameters)

    def declare(self, **couplings: str | Mapping[str, Any]) -> Result:
        """With new parameters for `subs` to use.

        Args:
            **couplings: Each declared as in a model. It has no index by default.

        Examples:
            >>> eftkit.match("Xi").declare(x="real").subs(kappaXi="x MXi")["phiD"]
            -2 x^2/MXi^2
        """
        from eftkit.result.formula_values import declared

        return self._mapped(lambda c: c.expression, declared(couplings, self.parameters, self.theory))

    def to_basis(self, basis: Basis | Source) -> Result:
        """The same effective theory in another basis. It needs no model.

        At one loop the result is the one that matching in that basis gives, with the evanescent shifts of its scheme.

        Args:
            basis: The name of a basis, such as "SILH", or a basis file, its text or a mapping.

        Examples:
            >>> eftkit.match("E").to_basis("SILH")["OW"]
            -|lambdaE[1]|^2/(ME^2 gw)
        """
        changed: Result = registry.hooks().eftkit_change_basis(result=self, basis=load_basis(basis, self.theory))
        return changed

    def at_loop(self, order: int) -> Result:
        """The terms of one loop order, with their factor 1/(16 pi^2). At any point, the orders add up to the whole.

        Args:
            order: 0 for the tree level, or 1.

        Examples:
            >>> list(eftkit.match("E", loops=1).at_loop(0))
            ['ephi', 'phil1', 'phil3']
        """
        check_order(order, self.loops)
        if not self.loops or order == self.only_loop:
            return self
        if self.only_loop is not None:
            raise InputError(f"this result holds the loop order {self.only_loop} only")
        part = self._mapped(lambda c: c.at_loop(order).expression, self.parameters)
        return evolve(part, only_loop=int(order), whole=self._shifts())

    def _shifts(self) -> Result | None:
        """The entries by which the light parameters are solved for."""
        if self.whole is not None or self.meaning:
            return self.whole
        return evolve(self, coefficients={name: c for name, c in self.items() if c.operator.dimension <= 4})

    def expand(self) -> Result:
        """With loop functions written in logarithms and rational functions, which need unequal masses.

        Examples:
            >>> model = {"extends": "SM", "couplings": {"a": "real", "b": "real"}}
            >>> model["lagrangian"] = "I[1,1,0](a, b, scale) (conj(phi[j]) phi[j])^3"
            >>> "log" in str(eftkit.match(model).expand()["phi"])
            True
        """
        return self._mapped(lambda c: c.expand().expression, self.parameters)

    def derivative(self, name: str, *, logarithmic: bool = False) -> Result:
        """The partial derivative of each entry.

        Args:
            name: A parameter, or "scale".
            logarithmic: Give x d/dx.

        Examples:
            >>> eftkit.match("Xi").derivative("kappaXi")["phiD"]
            -4 kappaXi/MXi^4
        """
        from eftkit.result.differentiation import Derivative

        derivative = Derivative(self.parameters, str(name), logarithmic)
        derived = evolve(self, whole=None)._mapped(lambda c: derivative.apply(c.expression), self.parameters)
        variable = f"log({name})" if logarithmic else name
        meaning = f"the partial derivatives by {variable} of {self.meaning or 'the coefficients'}"
        return evolve(derived, meaning=meaning, whole=self._shifts())

    def __sub__(self, other: Result) -> Result:
        """The differences of the entries, where they differ. A name means the same parameter on both sides."""
        if not isinstance(other, Result):
            return NotImplemented
        self._check_comparable(other)
        expressions = [[c.expression for c in (*side.values(), *(side.whole or {}).values())] for side in (self, other)]
        merger = Merger(self.parameters, expressions[0], other.parameters, expressions[1])
        joint = evolve(
            self,
            name=f"{self.name} minus {other.name}",
            dimension=max(self.dimension, other.dimension),
            model=None,
            loops=max(self.loops, other.loops),
            scheme=" and ".join(dict.fromkeys(filter(None, [self.scheme, other.scheme]))),
            meaning=f"the differences of {self.meaning or 'the coefficients'}",
            notes=tuple(dict.fromkeys(self.notes + other.notes)),
            omitted=tuple(dict.fromkeys(self.omitted + other.omitted)),
            only_loop=self.only_loop if self.only_loop == other.only_loop else None,
            whole=None,
        )
        entries = {**self, **other, **{name: c for name, c in self.items() if f"{name}_hc" in self}}
        ordered = sorted(entries.items(), key=lambda item: max(item[1].operator.dimension, 4))
        joint = evolve(joint, coefficients={name: c for name, c in ordered if not joint._omits(c.operator)})

        def gap(left: Result, right: Result, name: str) -> OperatorSum:
            return merger.left(left._entry(name)) - merger.right(right._entry(name))

        difference = joint._mapped(lambda c: gap(self, other, c.operator.name), merger.parameters)
        ours, theirs = self._shifts(), other._shifts()
        if ours is None or theirs is None:
            return evolve(difference, unmatched=tuple(dict.fromkeys(self.unmatched + other.unmatched)))
        terms = [term for term in theory_terms(self.theory, self.basis) if term.parameter]
        unequal = {term.name for term in terms if gap(ours, theirs, term.name)}
        shared = evolve(ours, coefficients={name: c for name, c in ours.items() if name not in unequal})
        return evolve(
            difference,
            whole=shared._mapped(lambda c: merger.left(c.expression), merger.parameters),
            unmatched=tuple(str(term.parameter) for term in terms if term.name in unequal),
        )

    def _check_comparable(self, other: Result) -> None:
        for what, left, right in (
            ("theories", self.theory.name, other.theory.name),
            ("bases", self.basis.name, other.basis.name),
            ("kinds of entry", self.meaning or "coefficients", other.meaning or "coefficients"),
            ("parameters", f"the {self.written_in} theory's", f"the {other.written_in} theory's"),
            *(("operators", self[n].operator.definition, other[n].operator.definition) for n in self if n in other),
        ):
            if left != right:
                raise InputError(f"the results have different {what}, {left} and {right}, so they cannot be subtracted")

    def _entry(self, name: str) -> OperatorSum:
        """Zero if absent, or what hermiticity gives for the conjugate of an operator."""
        if name not in self and name.endswith("_hc") and (stem := name.removesuffix("_hc")) in self:
            return self[stem].conjugate().expression
        return OperatorSum.of(self[name].expression.terms if name in self else {})

    def _mapped(self, change: Callable[[Coefficient], OperatorSum], parameters: Mapping[str, Parameter]) -> Result:
        coefficients = {
            name: Coefficient(coefficient.operator, expression, parameters=parameters, loops=self.loops)
            for name, coefficient in self.items()
            # A zero beside its conjugate says something.
            if (expression := change(coefficient)) or f"{name}_hc" in self or name.endswith("_hc")
        }
        whole = None if self.whole is None else self.whole._mapped(change, parameters)
        return evolve(self, coefficients=coefficients, parameters=parameters, whole=whole)

    def without_duplicates(self) -> Result:
        """The result in which derived parameters with the same definition are one."""
        if sum(bool(parameter.definition) for parameter in self.parameters.values()) < 2:
            return self
        from eftkit.result.substitution import duplicates, renamed

        twins = duplicates(self.parameters.values())
        kept = {name: parameter for name, parameter in self.parameters.items() if name not in twins}
        return self._mapped(lambda c: OperatorSum.of(renamed(c.expression.terms, twins)), kept)

    def _content(self) -> tuple[Any, ...]:
        coefficients = {name: (c.operator.definition, c.operator.plus_hc, c.expression) for name, c in self.items()}
        used = [
            self.parameters[name] for name in used_parameters((c.expression for c in self.values()), self.parameters)
        ]
        meanings = {p.name: (p.kind, p.shape, p.definition, p.fixed) for p in used}
        return self.theory.name, self.dimension, coefficients, meanings

    def __eq__(self, other: object) -> bool:
        """The same operators and coefficients, in the same theory and through the same dimension. Titles may differ."""
        return self._content() == other._content() if isinstance(other, Result) else super().__eq__(other)

    def __reduce__(self) -> tuple[Any, ...]:
        pickled: tuple[Any, ...] = registry.presenter().pickled(self)
        return pickled

    def _repr_latex_(self) -> str:
        return str(registry.presenter().result_latex(self))

    def _repr_markdown_(self) -> str:
        return str(registry.presenter().result_markdown(self))

    def __str__(self) -> str:
        return self.format("text")

    def __repr__(self) -> str:
        return f"<Result {self.name}: {', '.join(self) or 'no operator'}>"
