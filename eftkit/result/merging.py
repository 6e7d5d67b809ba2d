"""Brings the expressions of two results or coefficients to one table of parameters, so that they can be combined."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from attrs import evolve

from eftkit.algebra.calls import substitute
from eftkit.algebra.functions import tensors_in
from eftkit.algebra.loops import SCALE
from eftkit.algebra.numbers import ONE
from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.symbols import Symbol
from eftkit.algebra.terms import Terms
from eftkit.errors import InputError
from eftkit.model.parameters import Parameter
from eftkit.result.entries import split_entry


def used_parameters(expressions: Iterable[OperatorSum], parameters: Mapping[str, Parameter]) -> set[str]:
    """The names of the parameters that the expressions hold, directly or through the definitions of others."""
    owners = {name: p for p in parameters.values() for name in (p.name, p.conjugate_name)}
    used: set[str] = set()
    waiting = list(expressions)
    while waiting:
        for head in tensors_in(waiting.pop().terms):
            own = owners.get(head.name)
            for name in {own.name, split_entry(own.name)[0]} - used if own else ():
                used.add(name)
                waiting += [definition.expression] if (definition := parameters[name].definition) else []
    return used


class Merger:
    """`parameters` serves both sides, once `left` and `right` have been applied to their expressions.

    A name means the same on both sides. A derived parameter or a fixed array that differs gets a new name. A free one
    keeps its own, since points and defaults go by it.
    """

    def __init__(
        self,
        left: Mapping[str, Parameter],
        left_expressions: Iterable[OperatorSum],
        right: Mapping[str, Parameter],
        right_expressions: Iterable[OperatorSum],
    ) -> None:
        self.parameters = dict(left)
        self.left, self.right = _Renaming(), _Renaming()
        if left is right or left == right:
            return
        on_left, on_right = used_parameters(left_expressions, left), used_parameters(right_expressions, right)
        for name, own in left.items():
            if name in on_left and name in on_right and _is_set(own) and not _is_set(right[name]):
                self.parameters[name] = self.left.add(own, self._renamed(own, left, right))
        ours = {p.name: self.left.within(p) for p in self.parameters.values()}
        self.parameters = dict(ours)
        for name, given in sorted(right.items(), key=lambda item: bool(item[1].definition)):
            new, old = self.right.within(given), ours.get(name)
            if old is not None and _meaning(old) == _meaning(new):
                new = old
            elif old is not None and name not in on_right:
                if name not in on_left and (
                    old.fixed is not None or (old.definition and old.definition.is_substituted)
                ):
                    self.parameters[name] = _unset(old, new)
                continue
            elif old is not None and name in on_left:
                if not _is_set(old) and not _is_set(new):
                    raise InputError(f"{name} is {_described(old)} on one side and {_described(new)} on the other")
                new = self._renamed(new, right, right)
            self.parameters[new.name] = self.right.add(given, new)
        if left.get(SCALE.name) != right.get(SCALE.name):
            self.parameters.pop(SCALE.name, None)

    def _renamed(self, parameter: Parameter, own: Mapping[str, Parameter], right: Mapping[str, Parameter]) -> Parameter:
        """With a name that neither side has. `own` are the parameters of its side."""
        name = parameter.name
        if split_entry(name)[1] or any(split_entry(other)[0] == name != other for other in own):
            raise InputError(f"{name} has different values on the two sides; subtract before choosing flavours")
        taken = {*self.parameters, *(p.name for p in self.parameters.values()), *right}
        while parameter.name in taken:
            latex = parameter.latex and f"{{{parameter.latex}}}'"
            parameter = evolve(parameter, name=parameter.name + "_", latex=latex)
        return parameter


class _Renaming:
    """Called on an expression of one side, it gives that in the parameters of both."""

    def __init__(self) -> None:
        self._images: dict[Symbol, Terms] = {}

    def add(self, old: Parameter, new: Parameter) -> Parameter:
        slots = tuple(~slot for slot in range(len(old.shape or ())))
        for before, after in zip(old.builders, new.builders, strict=False):
            if before.symbol is not after.symbol:
                self._images[before.symbol] = {(1, ((after.symbol, 0, slots, 1),)): ONE}
        return new

    def within(self, parameter: Parameter) -> Parameter:
        """With its definition renamed."""
        if not (definition := parameter.definition):
            return parameter
        return evolve(parameter, definition=evolve(definition, expression=self(definition.expression)))

    def __call__(self, expression: OperatorSum) -> OperatorSum:
        return OperatorSum.of(substitute(expression.terms, self._images)) if self._images else expression


def _is_set(parameter: Parameter) -> bool:
    return parameter.fixed is not None or parameter.definition is not None


def _unset(one: Parameter, other: Parameter) -> Parameter:
    """A parameter that neither side holds any longer. Its two values are not stated, and a point need not give one."""
    return evolve(one, fixed=None, definition=None, shape=None) if _is_set(other) else other


def _meaning(parameter: Parameter) -> tuple[object, ...]:
    return parameter.kind, parameter.shape, parameter.light_dimension, parameter.fixed, parameter.definition


def _described(parameter: Parameter) -> str:
    shape = f" of the shape {' x '.join(map(str, parameter.shape))}" if parameter.shape else ""
    return f"a {parameter.kind} {'light scale' if parameter.light_dimension else 'parameter'}{shape}"
