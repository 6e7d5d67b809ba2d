"""Reads a result that the `json` format wrote. Every value is checked, and none is evaluated."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable
from fractions import Fraction
from math import prod
from pathlib import Path
from typing import Any

from attrs import evolve

from eftkit import limits, registry
from eftkit.algebra.elementary import BRACKET
from eftkit.algebra.functions import Function, call_factor
from eftkit.algebra.loops import LOOP, SCALE
from eftkit.algebra.numbers import Number, rational
from eftkit.algebra.operators import OperatorSum
from eftkit.algebra.symbols import KDELTA, Factor, Symbol, symbol
from eftkit.algebra.terms import Terms, add_product
from eftkit.errors import InputError, Place, held_warnings
from eftkit.model import documents
from eftkit.model.basis import Basis
from eftkit.model.documents import Node
from eftkit.model.model import read_model
from eftkit.model.parameters import KINDS, MATRIX_KINDS, Definition, Parameter
from eftkit.model.theory import theory_named_by
from eftkit.model.values import fix, nested
from eftkit.output.saved_items import SavedItem
from eftkit.output.saving import FORMAT, VERSION, checksum
from eftkit.reduction.listing import OperatorInfo
from eftkit.result.coefficient import Coefficient
from eftkit.result.result import Result


def load_result(source: str | os.PathLike[str], *, edited: bool = False) -> Result:
    """Read a result that was saved in the `json` format.

    Args:
        source: The file, or its text.
        edited: Accept a file that fails its checksum.

    Examples:
        >>> result = eftkit.match("E")
        >>> eftkit.load_result(result.format("json")) == result
        True
    """
    return _Reader(_document(source, edited), ()).result()


def unpickle_result(text: str, functions: Iterable[Function]) -> Result:
    return _Reader(_document(text, edited=False), functions).result()


def _document(source: str | os.PathLike[str], edited: bool) -> SavedItem:
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"a saved result is a path or a text, not {type(source).__name__}")
    is_text = isinstance(source, str) and ("\n" in source or source.lstrip().startswith("{"))
    name = "<result>" if is_text else os.fspath(source)
    try:
        text = str(source) if is_text else documents.decode(Path(source).read_bytes(), name)
        data = json.loads(text.removeprefix("\ufeff"), object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror or error}", Place(name)) from None
    except json.JSONDecodeError as error:
        raise InputError(f"not a saved result, or a damaged one: {error.msg}", Place(name, error.lineno)) from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"not a saved result, or a damaged one: {error}", Place(name)) from None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError("this is not a result saved in eftkit's json format", Place(name))
    document = SavedItem(data, name)
    if (version := document["version"].integer(1, 10**9)) > VERSION:
        raise InputError(f"the file has version {version}, but this eftkit reads {VERSION}; upgrade it", Place(name))
    if "checksum" in data and not edited and data["checksum"] != checksum(data):
        raise InputError(
            "the saved result is damaged or has been edited: it fails its checksum. If you changed it on purpose, "
            'delete its line "checksum", or load it with load_result(..., edited=True)',
            Place(name),
        )
    return document


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"the key '{key}' is given twice")
        found[key] = value
    return found


def _registered_function(name: str, place: Place) -> Any:
    try:
        return registry.lookup("function", name, place)
    except InputError:
        cause = f"the result holds the unknown function '{name}'; install the plugin that it comes from"
        raise InputError(cause, place) from None


class _Reader:
    def __init__(self, document: SavedItem, functions: Iterable[Function]) -> None:
        self.document = document
        self.functions = {function.name: function for function in (BRACKET, *functions)}
        self.depth = 0
        self.calls = {item["name"].of(str): item for item in self._listed("calls")}  # not yet read
        for name in {item["function"].of(str) for item in self.calls.values()} - self.functions.keys():
            self.functions[name] = _registered_function(name, Place(document.source))
        self.orders: dict[
            str, tuple[int, ...]
        ] = {}  # of the indices of each call, which this release may name otherwise
        self._factors: dict[str, tuple[Factor, tuple[int, ...]]] = {}
        self.parameters: dict[str, Parameter] = {}
        self.symbols: dict[str, tuple[Symbol, tuple[int, ...] | None]] = {KDELTA.name: (KDELTA, (0, 0))}
        self.constants = {head.name: (head, ()) for head in (LOOP, SCALE) if document["version"].value > 1}

    def _listed(self, key: str) -> list[SavedItem]:
        return item.items() if (item := self.document.get(key)) else []

    def result(self) -> Result:
        document = self.document
        extends = self._theory(document["theory"])
        model = None
        if written := document.get("model"):
            if any(key.casefold() == "extends" for key in written.of(dict)):
                written.fail("cannot name a theory of its own")
            node = written.node()
            with held_warnings():  # those of a model were given when it was matched
                model = read_model(Node({**node.entries("a model"), "extends": extends}, node.place))
        theory = model.theory if model else theory_named_by(extends)
        items = document["parameters"].items()
        for item in sorted(items, key=lambda item: (bool(item.get("definition")), not item.get("is_substituted"))):
            self._add_parameter(item)
        parameters = {item["name"].value: self.parameters[item["name"].value] for item in items}
        named = document["basis"]
        text = "\n".join(line.of(str) for line in named["lines"].items())
        basis = Basis(named["name"].of(str), named.optional("theory", str), text)
        loops = order.integer(0, limits.POWER) if (order := document.get("loops")) else 0
        if (written_in := document.optional("written_in", str, "full")) not in ("full", "effective"):
            document["written_in"].fail("must be 'full' or 'effective'")
        result = Result(
            document["name"].of(str),
            theory,
            basis,
            document["dimension"].integer(4, limits.DIMENSION),
            self._coefficients(document["coefficients"], parameters),
            parameters,
            model,
            loops=loops,
            scheme=document.optional("scheme", str, ""),
            meaning=document.optional("meaning", str, ""),
            notes=tuple(note.of(str) for note in self._listed("notes")),
            omitted=tuple(name.of(str) for name in self._listed("omitted")),
            written_in=written_in,
            unmatched=tuple(name.of(str) for name in self._listed("unmatched")),
        )
        only, shifts = document.get("only_loop"), document.get("shifts")
        whole = evolve(result, coefficients=self._coefficients(shifts, parameters)) if shifts else None
        return evolve(result, only_loop=only.integer(0, loops) if only else None, whole=whole)

    def _coefficients(self, listed: SavedItem, parameters: dict[str, Parameter]) -> dict[str, Coefficient]:
        coefficients: dict[str, Coefficient] = {}
        for item in listed.items():
            operator = self._operator(item)
            if operator.name in coefficients:
                item.fail(f"repeats {operator.name}")
            expression = self._expression(item["terms"], operator.shape)
            coefficients[operator.name] = Coefficient(operator, expression, parameters=parameters)
        return coefficients

    def _theory(self, item: SavedItem) -> Node:
        """A saved result stands alone, so it opens no other file."""
        node, waiting = item.node(), [item]
        while waiting:
            inner = waiting.pop()
            if isinstance(inner.value, dict):
                waiting += [inner[key] for key in inner.value if key.casefold() == "extends"]
            elif re.search(r"[/\\]|\.(ya?ml|json)\s*$", inner.of(str), re.IGNORECASE):
                inner.fail("must be the name of a theory or the theory itself, not a path")
        return node

    def _add_parameter(self, item: SavedItem) -> None:
        name, kind, shape = item["name"].of(str), item["kind"].of(str), item.get("shape")
        sizes = shape.integers(0, limits.GENERATIONS) if shape else None
        if kind not in KINDS or (kind in MATRIX_KINDS and sizes is not None and len(sizes) != 2):
            item["kind"].fail("is not a kind of parameter of this shape")
        light, default = item.get("light_dimension"), item.get("default")
        parameter = Parameter(
            name,
            kind,
            sizes,
            suffix=item["suffix"].of(str),
            is_mass=item.optional("is_mass", bool, False),
            light_dimension=light.integer(-limits.DIMENSION, limits.DIMENSION) if light else 0,
            mass_dimension=item.optional("mass_dimension", int),
            latex=item.optional("latex", str),
            default=default.node() if default else None,
            by_diagonal=item.optional("by_diagonal", bool, False),
        )
        if (
            not name
            or not parameter.suffix
            or {name, parameter.conjugate_name} & {*self.symbols, *self.calls, LOOP.name}
        ):
            item.fail(f"has a name that is empty or taken: '{name}'")
        if fixed := item.get("fixed"):
            if sizes is None or 0 in sizes:
                fixed.fail("needs a shape")
            pairs = [[part.items(2) for part in number.items()] for number in fixed.items(prod(sizes))]
            numbers = [Number.summing((root.root(), rational(x.fraction())) for x, root in parts) for parts in pairs]
            parameter = fix(parameter, nested(numbers, sizes), Place(item.source))
        if definition := item.get("definition"):
            is_substituted = item.optional("is_substituted", bool, False)
            meaning = item.optional("meaning", str, "")
            failures = tuple(one.of(str) for one in listed.items()) if (listed := item.get("failures")) else ()
            is_formula = is_substituted or meaning
            if sizes is None or (sizes and not is_formula and (sizes != sizes[:1] * 2 or not sizes[0])):
                definition.fail("must be that of a number or of a square matrix")
            expression = self._expression(definition["terms"], sizes)
            power = self._exponent(definition["power"])
            read = Definition(expression, power, is_substituted, meaning=meaning, failures=failures)
            parameter = evolve(parameter, definition=read)
        self.parameters[name] = parameter
        for own in (name, parameter.conjugate_name):
            self.symbols[own] = self._symbol(own, len(sizes or ())), sizes

    def _symbol(self, name: str, rank: int) -> Symbol:
        item = self.document["tensors"].get(name)
        if item is None:
            return symbol(name)
        blocks = [block.items(2) for block in item["symmetry"].items()]
        symmetry = tuple((slots.integers(0, rank - 1), sign.integer(-1, 1)) for slots, sign in blocks)
        slots = [slot for block, _ in symmetry for slot in block]
        if len(set(slots)) < len(slots) or not all(sign for _, sign in symmetry):
            item["symmetry"].fail("is no symmetry")
        return symbol(name, False, item["weight"].integer(-2 * limits.DIMENSION, 2 * limits.DIMENSION), False, symmetry)

    def _exponent(self, item: SavedItem) -> Fraction:
        if not 0 < abs(exponent := item.fraction()) <= limits.POWER * limits.FACTORS:
            item.fail("is out of range")
        return exponent

    def _expression(self, item: SavedItem, shape: tuple[int, ...], found: dict[int, int] | None = None) -> OperatorSum:
        """`found` gains the sizes of the free indices that the terms hold, where `shape` has zeros."""
        total: Terms = {}
        for term in item.items():
            value, root, written = term.items(3)
            if not (number := value.fraction()) or len(written.of(list)) > limits.FACTORS:
                term.fail("is zero or too long")
            sizes = {~position: size for position, size in enumerate(shape) if size} | (found or {})
            factors = []
            for position, data in enumerate(written.value):
                if (key := f"{len(shape)}{data!r}") not in self._factors:  # a few factors make up thousands of terms
                    self._factors[key] = self._factor(written.items()[position], len(shape))
                factor, own = self._factors[key]
                if any(size and sizes.setdefault(i, size) != size for i, size in zip(factor[2], own, strict=True)):
                    written.items()[position].items()[1].fail("joins indices of different sizes")
                factors.append(factor)
            if found is not None:
                found |= {index: size for index, size in sizes.items() if index < 0}
            add_product(total, rational(number), root.root(), factors)  # the canonical form may have changed
        return OperatorSum.of(total)

    def _factor(self, item: SavedItem, free: int) -> tuple[Factor, tuple[int, ...]]:
        """A factor, and the size of each of its indices."""
        name, written, power = item.items(3)
        if name.of(str) in self.calls:
            self._add_call(self.calls.pop(name.value))
        head, shape = (self.constants | self.symbols).get(name.value, (None, None))
        if head is None or shape is None:
            name.fail(f"names the unknown parameter '{name.value}'")
        indices = written.integers(-free, -1 if head is KDELTA else limits.FACTORS, len(shape))
        order = self.orders.get(name.value, range(len(shape)))
        exponent = Fraction(0) if indices and not power.fraction() else self._exponent(power)
        factor = (
            head,
            0,
            tuple(indices[n] for n in order),
            exponent.numerator if exponent.denominator == 1 else exponent,
        )
        return factor, tuple(shape[n] for n in order)

    def _add_call(self, item: SavedItem) -> None:
        name = item["function"].of(str)
        function = self.functions[name]
        options, rank = (
            item["options"].integers(-limits.POWER, limits.POWER),
            item["indices"].integer(0, limits.INDICES),
        )
        self.depth += 1
        if self.depth > limits.NESTING or len(item["arguments"].of(list)) > limits.FACTORS:
            item.fail("is nested too deeply, or has too many arguments")
        sizes: dict[int, int] = {}
        arguments = [self._expression(argument, (0,) * rank, sizes).terms for argument in item["arguments"].items()]
        self.depth -= 1
        try:
            function.check(len(arguments), options)
        except ValueError as error:
            item.fail(f"is a wrong call of {name}: {error}")
        try:
            head, _, indices, _ = call_factor(function, arguments, options)
        except InputError as error:
            item.fail(f"is no call: {error.cause}")
        if len(indices) != rank:
            item["indices"].fail("is not the number of flavour indices of the arguments")
        self.symbols[item["name"].value] = head, tuple(sizes.get(~slot, 0) for slot in range(rank))
        self.orders[item["name"].value] = tuple(~index for index in indices)

    def _operator(self, item: SavedItem) -> OperatorInfo:
        indices = tuple(index.of(str) for index in item["indices"].items())
        shape = item["shape"].integers(1, limits.GENERATIONS, len(indices))
        pairs = [pair.items(2) for pair in item["symmetry"].items()]
        if not pairs:
            item["symmetry"].fail("is empty")
        conjugation = item["conjugation"]
        fermions, strengths, scalars, derivatives = item["powers"].integers(0, limits.DIMENSION, 4)
        return OperatorInfo(
            item["name"].of(str),
            indices,
            item["definition"].of(str),
            item["plus_hc"].of(bool),
            item["dimension"].integer(0, limits.DIMENSION),
            (fermions, strengths, scalars, derivatives),
            shape,
            tuple((order.order(len(indices)), weight.fraction()) for order, weight in pairs),
            None if conjugation.value is None else conjugation.order(len(indices)),
            item.optional("shifts_coupling", str),
        )
