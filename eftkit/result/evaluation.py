"""Turns expressions into NumPy arithmetic, compiled once and run on a point or a whole scan.

Within this module the points of a scan lie along the last axis of an array, which has length one for a value that is
not scanned: small matrices multiply fastest that way. A scalar that is not scanned is a plain Python number.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from functools import lru_cache
from math import pi, prod
from typing import Any, TypeAlias

import numpy as np

from eftkit.algebra.functions import CallSymbol, index_owner, tensors_in
from eftkit.algebra.loops import LOOP, SCALE
from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.symbols import KDELTA, Factors
from eftkit.errors import InputError
from eftkit.model.columns import Column
from eftkit.model.parameters import Definition, Parameter
from eftkit.model.points import Array, Point
from eftkit.model.scans import SCALE_PARAMETER
from eftkit.result.products import Labelled, Step, connected, plan

Atoms: TypeAlias = list[tuple[complex, Sequence[Labelled]]]
"""A sum of numbers times products of arrays."""


class Nest:
    """A sum in Horner's form: `number`, plus each branch's array times the sum of all that it multiplies."""

    __slots__ = ("branches", "is_kept", "names", "number")

    def __init__(self, terms: Atoms, depth: int, rank: int, varying: frozenset[str], may_keep: bool) -> None:
        total = sum((number for number, atoms in terms if len(atoms) == depth), 0j)
        self.number = total if total.imag else total.real
        groups: dict[tuple[str, tuple[int, ...]], Atoms] = {}
        for term in terms:
            if len(term[1]) > depth:
                step, free = term[1][depth]
                groups.setdefault((step.key, free), []).append(term)
        rest = [atom for _, atoms in terms for atom in atoms[depth:]] if may_keep else []
        # A polynomial that a solver's iterations leave alone is computed once.
        self.is_kept = bool(rest) and not any(free or step.names & varying for step, free in rest)
        self.names = frozenset().union(*(step.names for step, _ in rest)) if self.is_kept else frozenset[str]()
        self.branches: list[tuple[Step, tuple[int, ...], Any, Any, Any]] = []
        for own in groups.values():
            step, free = own[0][1][depth]
            inner = Nest(own, depth + 1, rank, varying, may_keep and not self.is_kept)
            order = (*sorted(range(len(free)), key=lambda axis: -free[axis]), len(free))
            spread = tuple(slice(None) if ~axis in free else None for axis in range(rank))
            self.branches.append((step, free, order, spread, inner if inner.branches else inner.number))

    def value(self, values: Values, entry: Sequence[int] | None) -> Any:
        if not self.is_kept:
            return self.summed(values, entry)
        owner = values.owner(self.names)
        if self not in owner.known:
            owner.known[self] = self.summed(owner, None)
        return owner.known[self]

    def summed(self, values: Values, entry: Sequence[int] | None) -> Any:
        total: Any = self.number or None
        known = values.known
        for step, free, order, spread, inner in self.branches:
            array = known[step.key] if step.key in known else values.step(step)
            if free and entry is None:
                array = array.transpose(order)[spread]
            elif free and entry is not None:
                array = array[tuple([entry[~index] for index in free])]
                if array.size == 1 and not array:
                    continue
            term = array * (inner.value(values, entry) if type(inner) is Nest else inner)
            total = term if total is None else total + term
        return 0.0 if total is None else total


class Program:
    """An expression, planned for evaluation on arrays.

    Args:
        expression: A sum of products of parameters.
        shape: The sizes of its free indices.
        varying: The names of the tensors that change from run to run. The parts without them are kept apart.

    Examples:
        >>> result = eftkit.match("Xi")
        >>> values = Values(result.point({"MXi": 1000, "kappaXi": 1000, "lambdaXi": 0}), result.parameters)
        >>> print(f"{Program(result['phiD'].expression, ()).run(values).real:.1e}")
        -2.0e-06
    """

    def __init__(self, expression: OperatorSum, shape: Sequence[int], varying: frozenset[str] = frozenset()) -> None:
        self.shape = tuple(shape)
        self.names = frozenset(head.name for head in tensors_in(expression.terms))
        terms = [
            (complex(one.coefficient), [self._planned(piece) for piece in connected(one.factors)])
            for one in expression.operators
        ]
        uses = Counter((step.key, free) for _, atoms in terms for step, free in atoms)
        self.steps = {step.key: step for _, atoms in terms for step, _ in atoms}

        def order(atom: Labelled) -> tuple[Any, ...]:
            step, free = atom
            return not free, varying.isdisjoint(step.names), -uses[step.key, free], step.key, free

        ordered: Atoms = [(number, sorted(atoms, key=order)) for number, atoms in terms]
        ordered.sort(key=lambda term: [(step.key, free) for step, free in term[1]])  # a loaded result rounds alike
        self._nest = Nest(ordered, 0, len(self.shape), varying, bool(varying))

    def _planned(self, piece: Factors) -> Labelled:
        head, _, indices, _ = piece[0]
        if head is KDELTA:
            size = self.shape[~indices[0]]
            return Step(f"kdelta {size}", 2, frozenset(), KDELTA, size=size), indices
        return plan(piece)

    def rows(self, values: Values) -> Array:
        """An array with the axes of the free indices, then that of the points. It may be a read-only view."""
        total = np.asarray(self._nest.value(values, None))
        shape = self.shape + (total.shape[-1:] or (1,))
        return total if total.shape == shape else np.broadcast_to(total, shape)

    def entry(self, values: Values, flavors: Sequence[int]) -> Any:
        """One component at each point, without computing the others."""
        return self._nest.value(values, flavors)

    def run(self, values: Values) -> Array:
        """An array with the axes of the scan, then those of the free indices."""
        rows = self.rows(values)
        if not values.scan_shape:
            return rows[..., 0].astype(complex)
        spread = np.broadcast_to(rows, (*self.shape, prod(values.scan_shape)))
        return np.moveaxis(spread, -1, 0).astype(complex, order="C").reshape(values.scan_shape + self.shape)


def footprint(programs: Iterable[Program]) -> int:
    """About how many numbers these programs keep for each point."""
    sizes: dict[str, int] = {}
    waiting = [step for program in programs for step in program.steps.values()]
    for step in waiting:
        if step.key not in sizes:
            sizes[step.key] = 3**step.rank
            waiting += step.operands
    return sum(sizes.values())


@lru_cache(maxsize=1 << 12)
def _compiled(expression: OperatorSum, shape: tuple[int, ...]) -> Program:
    return Program(expression, shape)


def reached(names: Iterable[str], parameters: Mapping[str, Parameter]) -> set[str]:
    """The parameters that some tensors stand for, and all those in the definitions of the derived ones."""
    owners = {name: p for p in parameters.values() for name in (p.name, p.conjugate_name)}
    found: set[str] = set()
    waiting = list(names)
    for name in waiting:
        if name in owners and (parameter := owners[name]).name not in found:
            found.add(parameter.name)
            if parameter.definition:
                waiting += [head.name for head in tensors_in(parameter.definition.expression.terms)]
    return found


class Values:
    """The parameters at a point, the derived ones included, with the products that have been needed so far.

    Args:
        point: Gives the independent parameters.
        parameters: All parameters by name.

    Examples:
        >>> result = eftkit.match("Xi")
        >>> values = Values(result.point({"MXi": 1000, "kappaXi": 1000, "lambdaXi": 0}), result.parameters)
        >>> print(values.array("MXi").real)
        [1000.]
    """

    def __init__(self, point: Point, parameters: Mapping[str, Parameter]) -> None:
        self.scan_shape, self.parameters = point.scan_shape, parameters
        self.known: dict[Any, Any] = {}
        self._given: dict[str, Array] = {}
        self._owners = {name: p for p in parameters.values() for name in (p.name, p.conjugate_name)}
        self._has_open_sizes = any(0 in (p.shape or ()) for p in parameters.values())
        self._parent: Values | None = None
        self._changed: frozenset[str] = frozenset()
        self._dependents: dict[frozenset[str], frozenset[str]] = {}
        for name, value in {**point.values, SCALE.name: point.scale}.items():
            if value is not None and (parameter := SCALE_PARAMETER if name == SCALE.name else parameters.get(name)):
                array = np.asarray(value)
                if self.scan_shape:
                    column = Column(parameter, array, array.ndim - len(parameter.shape or ()))
                    self._given[name] = column.rows(self.scan_shape, 0, prod(self.scan_shape))
                else:
                    self._given[name] = array[..., None]

    @classmethod
    def of(cls, arrays: Mapping[str, Array], parameters: Mapping[str, Parameter]) -> Values:
        """From arrays that have the points along their last axis. The scale may be one of them."""
        values = cls(Point({}, None), parameters)
        values._given = dict(arrays)
        return values

    def changed(self, arrays: Mapping[str, Array]) -> Values:
        """With other values for some parameters. What does not depend on them is shared."""
        if not arrays:
            return self
        if (names := frozenset(arrays)) not in self._dependents:
            heads = [name for name, p in self._owners.items() if p.name in names or p.definition]
            dependent = [name for name in heads if names & reached([name], self.parameters)]
            self._dependents[names] = names.union(dependent)
        child = copy(self)
        child.known, child._given = {}, {**self._given, **arrays}
        child._parent, child._changed = self, self._dependents[names]
        return child

    def taken(self, rows: Array) -> Values:
        """At some of the points."""
        return Values.of({n: x if x.shape[-1] == 1 else x[..., rows] for n, x in self._given.items()}, self.parameters)

    def owner(self, names: frozenset[str]) -> Values:
        """The first values in which these tensors were what they are here."""
        while self._parent is not None and self._changed.isdisjoint(names):
            self = self._parent
        return self

    def array(self, name: str) -> Array:
        """A parameter, its conjugate, the scale or the loop factor."""
        if name in self._given:
            return self._given[name]
        if name == LOOP.name:
            return np.array([1 / (16 * pi**2)])
        owner = self.owner(frozenset([name]))
        if (name,) not in owner.known:
            owner.known[name,] = owner._found(name)
        return np.asarray(owner.known[name,])

    def _found(self, name: str) -> Array:
        parameter = self._owners.get(name)
        if parameter and name != parameter.name:
            return self.array(parameter.name).conj()
        if parameter and parameter.definition:
            value = self._derive(parameter)
        elif parameter and parameter.fixed is not None:
            value = np.array([complex(x) for x in parameter.fixed]).reshape(*parameter.shape or (), 1)
        elif name == SCALE.name:
            raise InputError("the result holds the scale, and there is no heavy mass to take; add 'scale' to the point")
        else:
            raise InputError(f"the point has no value for {name}")
        return value.real if parameter.kind == "real" else value

    def _derive(self, parameter: Parameter) -> Array:
        assert parameter.definition
        if parameter.definition.meaning:
            return self._by_formula(parameter, parameter.definition)
        value = _compiled(parameter.definition.expression, parameter.shape or ()).rows(self)
        if not np.all(np.isfinite(value)):
            raise InputError(f"at this point {parameter.name} is too large for floating-point numbers")
        if parameter.definition.is_substituted:
            return value
        eigenvalues, vectors = np.linalg.eigh(np.moveaxis(value, -1, 0)) if parameter.shape else (value.real, None)
        if not np.all(eigenvalues > 0):
            raise InputError(
                f"at this point a kinetic term is not positive ({parameter.name}), so the theory has a ghost"
            )
        powers: Array = eigenvalues ** float(parameter.definition.power)
        if vectors is None:
            return powers
        matrices = (vectors * powers[..., None, :]) @ vectors.conj().swapaxes(-1, -2)
        return np.ascontiguousarray(np.moveaxis(matrices, 0, -1))

    def _by_formula(self, parameter: Parameter, definition: Definition) -> Array:
        """What a change of fields has brought in. Where it has no value, the error gives the physical cause."""
        program = _compiled(definition.expression, parameter.shape or ())
        for name in sorted(program.names & self._owners.keys()):
            self.array(name)
        failure = InputError(f"at this point {(*definition.failures, f'{parameter.name} has no value')[0]}")
        try:
            value = program.rows(self)
        except InputError:
            if not definition.failures:
                raise
            raise failure from None
        if not np.all(np.isfinite(value)):
            raise InputError(f"at this point {parameter.name} is too large for floating-point numbers")
        if definition.power == 1 and not (parameter.is_mass and not np.all(value)):
            return value
        if not np.all(value.real > 0):
            raise failure
        return np.asarray(value.real ** float(definition.power))

    def step(self, step: Step) -> Any:
        if step.key in self.known:
            return self.known[step.key]
        if self._parent is not None and (owner := self.owner(step.names)) is not self:
            value = owner.step(step)
        else:
            value = self._contract(step) if step.subscripts else self._power(step) if step.operands else self._own(step)
            value = value if step.rank or value.size != 1 else value.item()
        self.known[step.key] = value
        return value

    def _own(self, step: Step) -> Array:
        head = step.head
        if not isinstance(head, CallSymbol):
            return np.eye(step.size)[..., None] if head is KDELTA else self.array(step.key)
        owners = [index_owner(head, slot) for slot in range(step.rank)]
        sizes = tuple(self.array(owner.name).shape[position] for owner, position in owners)
        arguments = [_compiled(argument, sizes).rows(self) for argument in head.sums]
        arguments = [x if np.iscomplexobj(x) and np.any(x.imag) else x.real for x in arguments]
        value = head.value(arguments)
        if not np.all(np.isfinite(value)):
            raise InputError(f"{head.name} has no value at this point")
        return np.broadcast_to(value, np.broadcast_shapes((*sizes, 1), value.shape))

    def _power(self, step: Step) -> Array:
        name, value, exponent = step.operands[0].key, np.asarray(self.step(step.operands[0])), step.exponent
        if exponent < 0 and not np.all(value):
            raise InputError(f"{name} is zero, but the result divides by it")
        if exponent.denominator > 1 and np.any(value.real < 0):
            fault = "has a negative real part" if np.any(value.imag) else "is negative"
            raise InputError(f"{name} {fault}, but the result takes its square root")
        value = value if value.dtype.kind in "fc" else value.astype(float)
        return np.asarray(value ** (int(exponent) if exponent.denominator == 1 else float(exponent)))

    def _contract(self, step: Step) -> Array:
        arrays = [self.step(operand) for operand in step.operands]
        if self._has_open_sizes:
            sizes: dict[str, int] = {}
            for word, array in zip(step.subscripts.partition("->")[0].split(","), arrays, strict=True):
                if any(sizes.setdefault(letter, n) != n for letter, n in zip(word[:-1], array.shape, strict=False)):
                    names = ", ".join(sorted(step.names))
                    raise InputError(f"the values of {names} differ in their number of heavy flavours")
        result: Array = np.einsum(step.subscripts, *arrays)
        return result
