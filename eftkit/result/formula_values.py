"""Reads the values of `subs` that are expressions in other parameters, such as "MXi/2" or "conj(y[r,p])"."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from attrs import evolve

from eftkit.algebra.calls import relabelled
from eftkit.algebra.conjugation import conjugate
from eftkit.algebra.functions import CallSymbol, tensors_in
from eftkit.algebra.loops import LOOP, SCALE
from eftkit.algebra.numbers import ONE, Number
from eftkit.algebra.operators import Operator, OperatorSum, Tensor, as_sum
from eftkit.algebra.symbols import KDELTA, Factors
from eftkit.algebra.terms import Terms, add_product, add_scaled, free_indices
from eftkit.errors import InputError, Place
from eftkit.model import documents
from eftkit.model.notation.constants import Constant
from eftkit.model.notation.expansion import expand
from eftkit.model.notation.lagrangian import LineReader
from eftkit.model.notation.monomials import Atom
from eftkit.model.notation.syntax import NAME, parse
from eftkit.model.parameters import MATRIX_KINDS, Parameter, parameter_builders, read_parameter
from eftkit.model.preamble import declaring
from eftkit.model.scope import Scope
from eftkit.model.theory import Theory
from eftkit.model.values import exact_text, fix, is_number_text, nested
from eftkit.result.entries import INDEX_NAMES, Expander, by_head, without_ones

_ENTRY = re.compile(rf"({NAME.pattern})\[\s*([0-9]+(?:\s*,\s*[0-9]+)*)\s*\]")
_KEY = re.compile(rf"({NAME.pattern})\[\s*({NAME.pattern}(?:\s*,\s*{NAME.pattern})*)\s*\]")


def split_key(key: str) -> tuple[str, tuple[str, ...]]:
    """("y", ("a", "b")) for "y[a,b]"; any other key names no indices."""
    match = _KEY.fullmatch(key)
    return (match[1], tuple(NAME.findall(match[2]))) if match else (key, ())


def is_formula(value: Any, parameters: Mapping[str, Parameter], depth: int = 0) -> bool:
    """Whether a value is more than a number or an array of numbers."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, list | tuple):
        return depth < 8 and any(is_formula(item, parameters, depth + 1) for item in value)
    if isinstance(value, str) or hasattr(value, "free_symbols"):
        return not is_number_text(str(value)) or bool({"j", "I"} & {*NAME.findall(str(value))} & {*parameters})
    return isinstance(getattr(value, "expression", value), Tensor | Operator | OperatorSum)


class FormulaReader:
    """`parameters` gains the entries that formulas name, and the constant arrays that lists of formulas need."""

    def __init__(self, parameters: dict[str, Parameter], takes_entries: bool) -> None:
        self.parameters, self.takes_entries = parameters, takes_entries

    def read(self, parameter: Parameter, indices: Sequence[str], value: Any) -> Terms:
        """The value, with the free indices -1, -2, ... for those of the parameter."""
        if parameter.shape is None:
            raise InputError(f"{parameter.name} is used nowhere, so no expression can stand for it")
        if indices and (len(indices) != len(parameter.shape) or len(set(indices)) < len(indices)):
            raise InputError(f"{parameter.name} takes {len(parameter.shape)} different indices")
        value = value.tolist() if hasattr(value, "tolist") else value
        if isinstance(value, list | tuple):
            return self._array(parameter, value)
        if isinstance(value, str) or hasattr(value, "free_symbols"):
            terms = self._text(parameter, indices, value)
        else:
            terms = self._expression(parameter, value)
        is_matrix = len(parameter.shape) > 1 or 0 in parameter.shape
        if is_matrix and any(len(free_indices(factors)) < len(parameter.shape) for _, factors in terms):
            own = ",".join(indices or INDEX_NAMES[: len(parameter.shape)])
            raise InputError(f"each term of {parameter.name}[{own}] needs these indices; the unit matrix is kdelta")
        self._check_kind(parameter, terms, relabelled(terms, (-2, -1)) if len(parameter.shape) == 2 else terms)
        return terms

    def _check_kind(self, parameter: Parameter, terms: Terms, transposed: Terms) -> None:
        builders = parameter_builders(self.parameters.values())
        difference = dict(terms)
        if parameter.kind in ("real", "hermitian"):
            add_scaled(difference, conjugate(terms if parameter.kind == "real" else transposed, builders), -1)
        else:
            sign = 1 if parameter.kind == "antisymmetric" else -1
            add_scaled(difference, terms if parameter.kind == "complex" else transposed, sign)
        if difference:
            raise InputError(f"{parameter.name} is declared {parameter.kind}, but the expression for it is not")

    def _expression(self, parameter: Parameter, value: Any) -> Terms:
        """A coefficient, or an expression of the script interface."""
        if getattr(value, "shape", parameter.shape) != parameter.shape:
            raise InputError(f"{parameter.name} has the shape {parameter.shape}, but its value has {value.shape}")
        terms, known = as_sum(getattr(value, "expression", value)).terms, by_head(self.parameters.values())
        for head in tensors_in(terms) - {KDELTA, LOOP, SCALE}:
            if not isinstance(head, CallSymbol) and head.name not in known:
                raise InputError(f"the value of {parameter.name} holds the unknown parameter '{head.name}'")
            if not isinstance(head, CallSymbol) and known[head.name][0].shape is None:
                raise InputError(f"the model does not use {head.name}, so its shape is unknown; give the value as text")
        if any(index < -len(parameter.shape or ()) for _, factors in terms for index in free_indices(factors)):
            raise InputError(f"the value of {parameter.name} has more free indices than that has")
        return terms

    def _text(self, parameter: Parameter, indices: Sequence[str], value: Any) -> Terms:
        text, rank = str(value), len(parameter.shape or ())
        if not isinstance(value, str):  # as SymPy prints it
            text = re.sub(r"\bconjugate\(", "conj(", text if "I" in self.parameters else re.sub(r"\bI\b", "i", text))
        line = Place("<values>", text=text)
        text = _ENTRY.sub(lambda match: self._entry(match, line), text)
        names = list(indices or INDEX_NAMES[:rank])
        is_bare = bool(rank) and "[" not in text
        if is_bare:
            arrays = {name for name, other in self.parameters.items() if other.shape} | {KDELTA.name}
            text = NAME.sub(lambda name: name[0] + f"[{','.join(names)}]" * (name[0] in arrays), text)
        scope = Scope(parameters=dict(self.parameters))
        scope.builders |= parameter_builders(self.parameters.values())
        reader = LineReader(scope)
        try:
            line, ranges = line.quoting(text), dict(zip(names, parameter.shape or (), strict=True))
            expansion = expand(parse(line, scope), scope, line, declaring(scope, may_be_open=False), ranges)
            self.parameters |= {name: own for name, own in scope.parameters.items() if name not in self.parameters}
        except InputError as error:
            cause = error.cause.replace("declare it under fields or couplings", "add it to the result with `declare`")
            raise InputError(f"in the value of {parameter.name}: {cause}", error.place) from None
        # The parameter itself, to the power zero, gives each free index its range.
        ones = (Atom(Constant.of(parameter.builders[0].symbol), tuple(names), exponent=0),) * 2 * bool(rank)
        terms: Terms = {}
        for place, monomials, is_conjugate in expansion:
            if is_bare and rank > 1 and any(sum(a.copies for a in m.atoms if a.indices) > 1 for m in monomials):
                raise InputError("write a product of matrices with its indices, as a[p,u] b[u,r]", line)
            ranged = [evolve(monomial, atoms=monomial.atoms + ones) for monomial in monomials]
            add_scaled(terms, reader.convert([(place, ranged, is_conjugate)], names)[0].terms)
        reader.settle_parameters()
        for name in [name for name, own in self.parameters.items() if own.shape is None]:  # the model did not use it
            self.parameters[name] = evolve(self.parameters[name], shape=scope.parameters[name].shape)
        return without_ones(terms, self.parameters)

    def _entry(self, match: re.Match[str], line: Place) -> str:
        """An entry such as y[2,1] by the name that components give it."""
        array, entry = self.parameters.get(match[1]), [int(number) - 1 for number in match[2].split(",")]
        if array is None or not self.takes_entries:
            return match[0]
        if len(entry) != len(array.shape or ()) or not all(map(lambda x, n: 0 <= x < n, entry, array.shape or ())):
            raise InputError(f"{array.name} has no entry [{match[2]}]; flavours are counted from 1", line)
        expander = Expander(self.parameters, assume_diagonal=False)
        factor = array.builders[0].symbol, 0, tuple(~slot for slot in range(len(entry))), 1
        summands = expander.written_out((factor,), entry)
        self.parameters |= {name: p for name, p in expander.parameters.items() if name not in self.parameters}
        number, factors = summands[0] if summands else (Number(), ())
        owners = [by_head(self.parameters.values())[factor[0].name] for factor in factors]
        return f"(({exact_text(number)}) {' '.join(f'conj({p.name})' if bar else p.name for p, bar in owners)})"

    def _array(self, parameter: Parameter, value: Sequence[Any]) -> Terms:
        """Nested lists of formulas, as a sum of products that each multiply a constant array."""
        shape = parameter.shape or ()
        if not shape or 0 in shape:
            raise InputError(f"{parameter.name} is no array of a known shape, so it takes no list of expressions")
        scalar = evolve(parameter, shape=(), kind="real" if parameter.kind == "real" else "complex")
        entries: dict[tuple[int, ...], Terms] = {}
        for entry in product(*map(range, shape)):
            item: Any = value
            for index, size in zip(entry, shape, strict=True):
                if not isinstance(item, list | tuple) or len(item) != size:
                    raise InputError(f"{parameter.name} must be an array of the shape {' x '.join(map(str, shape))}")
                item = item[index]
            if is_formula(item, self.parameters):
                entries[entry] = self.read(scalar, (), item)
            else:
                (number,) = fix(evolve(scalar, is_mass=False), item).fixed or ()
                entries[entry] = as_sum(number).terms
            if parameter.is_mass and not entries[entry]:
                raise InputError(f"the mass {parameter.name} is zero, so its field is not heavy")
        for entry, terms in entries.items():
            self._check_kind(parameter, terms, entries.get(entry[::-1], {}))
        numbers: dict[Factors, dict[tuple[int, ...], Number]] = {}
        for entry, terms in entries.items():
            for summand in OperatorSum.of(terms).operators:
                numbers.setdefault(summand.factors, {})[entry] = summand.coefficient
        total: Terms = {}
        for count, (factors, own) in enumerate(numbers.items(), 1):
            name = f"{parameter.name}_{count}"
            while name in self.parameters:
                name += "_"
            kind = "real" if all(number == number.conjugate() for number in own.values()) else "complex"
            table = nested([own.get(entry, Number()) for entry in entries], shape)
            self.parameters[name] = array = fix(Parameter(name, kind, shape), table)
            free = tuple(~slot for slot in range(len(shape)))
            add_product(total, ONE, 1, (*factors, (array.builders[0].symbol, 0, free, 1)))
        return total


def declared(couplings: Mapping[str, Any], parameters: Mapping[str, Parameter], theory: Theory) -> dict[str, Parameter]:
    """The parameters, and new ones declared as under `couplings` in a model."""
    scope, found = theory.scope.copy(), dict(parameters)
    for name, node in documents.load(couplings, "couplings").entries("couplings").items():
        if name in found or (isinstance(node.value, dict) and {"definition", "fixed", "power"} & node.value.keys()):
            raise InputError(f"{name} must be a new name, and takes its value from subs or from a point")
        parameter = read_parameter(name, node, in_theory=False)
        shape = parameter.shape or ()
        if parameter.kind in MATRIX_KINDS and (len(shape) != 2 or shape[0] != shape[1]):
            raise InputError(f"{name} is {parameter.kind}, so it needs a square shape such as [3, 3]")
        scope.add_parameter(parameter, None)
        found[name] = evolve(parameter, shape=shape)
    return found
