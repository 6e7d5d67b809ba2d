"""A point: numbers for the parameters of a model, checked against their declarations."""

from __future__ import annotations

import re
import warnings
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from eftkit import limits
from eftkit.errors import EftkitWarning, InputError, Place, suggestion
from eftkit.model import documents
from eftkit.model.documents import Node, Source
from eftkit.model.parameters import Parameter

Array: TypeAlias = NDArray[Any]

_REAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]+)?"
_COMPLEX = re.compile(
    rf"(?P<re>[+-]?\s*{_REAL})(?:\s*(?P<im>[+-]\s*(?:{_REAL})?)\s*\*?\s*[ij])?|(?P<only>[+-]?\s*(?:{_REAL})?)\s*\*?\s*[ij]"
)
_TOLERANCE = 1e-9


@frozen(eq=False)
class Point:
    """The value of each parameter, with any axes of a scan in front of its own. `scale` is the matching scale."""

    values: Mapping[str, Array]
    scale: Array | None
    scan_shape: tuple[int, ...] = ()


def _by_parameter(source: Any) -> Source:
    """A structured array or a list of points as one mapping, with the scan's axes in front."""
    if isinstance(source, np.ndarray | np.void) and source.dtype.names:
        return {name: source[name] for name in source.dtype.names}
    if isinstance(source, list | tuple | np.ndarray):
        if not len(source) or any(not isinstance(p, Mapping) or p.keys() != source[0].keys() for p in source):
            raise InputError("a list of points must hold mappings, all with the same parameters", Place("<point>"))
        place = Place("<point>")
        return {name: _stack(name, [_from_python(name, p[name], place) for p in source], place) for name in source[0]}
    return source  # type: ignore[no-any-return]


def load_point(source: Point | Source, parameters: Mapping[str, Parameter]) -> Point:
    """The point in a file, a text or a mapping. In a mapping, values may be NumPy arrays with leading scan axes."""
    if isinstance(source, Point):
        return source
    source = _by_parameter(source)
    given: dict[str, tuple[Array, Place]] = {}
    if isinstance(source, Mapping):
        origin = Place("<point>")
        given = {str(name): (_from_python(name, value, origin), origin) for name, value in source.items()}
    else:
        document = documents.load(source, "point")
        origin = Place(document.place.source)
        given = {name: (_from_node(name, node), node.place) for name, node in document.entries("a point").items()}
    _match_letter_case(given, [*parameters, "scale"])
    wanted = {name: parameter for name, parameter in parameters.items() if not parameter.definition}
    for name, (_, place) in given.items():
        if name in parameters and name not in wanted:
            raise InputError(f"{name} is derived from the other parameters, so a point cannot set it", place)
        if name not in wanted and name != "scale":
            raise InputError(f"unknown parameter '{name}'{suggestion(name, [*wanted, 'scale'])}", place)
    missing = [name for name, p in wanted.items() if name not in given and p.default is None and p.shape is not None]
    if missing:
        raise InputError(f"the point has no value for {', '.join(missing)}", origin)
    values, scans = {}, {}
    for name, parameter in {**wanted, "scale": Parameter("scale", "real", ())}.items():
        if parameter.shape is not None and (name in given or parameter.default):
            value, place = given.get(name) or (_from_node(name, parameter.default), origin)  # type: ignore[arg-type]
            values[name] = _checked(parameter, value, place, may_scan=isinstance(source, Mapping))
            scans[name] = values[name].shape[: values[name].ndim - len(parameter.shape)]
    try:
        scan_shape = np.broadcast_shapes(*scans.values())
    except ValueError:
        shapes = ", ".join(f"{name} {shape}" for name, shape in scans.items() if shape)
        raise InputError(f"the axes of the scan do not fit together: {shapes}", origin) from None
    scale = values.pop("scale", None)
    if scale is not None and not np.all(scale > 0):
        raise InputError("the scale must be positive", given["scale"][1])
    masses = [np.abs(values[n]).min(axis=-1) if p.shape else np.abs(values[n]) for n, p in wanted.items() if p.is_mass]
    if scale is None and masses:
        scale = np.min(np.broadcast_arrays(*masses), axis=0)
    return Point(values, scale, scan_shape)


def _match_letter_case(given: dict[str, tuple[Array, Place]], names: list[str]) -> None:
    """Rename each key that differs from exactly one name in letter case only."""
    for key in [key for key in given if key not in names]:
        alike, place = [name for name in names if name.casefold() == key.casefold()], given[key][1]
        if len(alike) > 1:
            raise InputError(f"'{key}' could be {' or '.join(alike)}; write it in the letter case of the model", place)
        for name in alike:
            if name in given:
                raise InputError(f"unknown parameter '{key}', or {name} is given twice", place)
            if name != "scale":
                warnings.warn(place.describe(f"'{key}' is read as {name}"), EftkitWarning, stacklevel=3)
            given[name] = given.pop(key)


def _number(name: str, text: str, place: Place) -> complex:
    plain = " ".join(text.split()).casefold()
    match = (
        _COMPLEX.fullmatch(plain[1:-1].strip() if plain[:1] + plain[-1:] == "()" else plain)
        if len(plain) < 1000
        else None
    )
    if not match:
        cause = f"{name} must be a number such as 1e3 or 0.4-0.6j, not '{text}'" if plain else f"{name} has no value"
        if re.fullmatch(r"[+-]?\.?(inf|infinity|nan)", plain):
            cause = f"{name} is not finite"
        elif re.search(r"\d,\d", plain):
            cause += "; write a decimal point, and no comma between thousands"
        elif re.search(r"\d ?[kmgt]?ev\b", plain):
            cause += "; values are in powers of GeV, without the unit"
        elif name.isdigit():
            cause = f"'{name}' stands alone; write a decimal point, not a comma"
        raise InputError(cause, place)
    imaginary = match["im"] if match["only"] is None else match["only"]
    imaginary = "0" if imaginary is None else "".join(imaginary.split())
    return complex(float("".join((match["re"] or "0").split())), float(imaginary + "1" * (imaginary in ("", "+", "-"))))


def _stack(name: str, items: list[Array], place: Place) -> Array:
    if len({item.shape for item in items}) > 1:
        raise InputError(f"the rows of {name} differ in length; a decimal comma would cause that", place)
    if items and items[0].ndim >= limits.INDICES:
        raise InputError(f"the lists of {name} are nested more than {limits.INDICES} deep", place)
    return np.array(items, dtype=complex)


def _from_node(name: str, node: Node) -> Array:
    if isinstance(node.value, list):
        if node.style == ",":
            cause = f"the commas in {name} are ambiguous; write decimal points, and a space after each comma of a list"
            raise InputError(cause, node.place)
        if node.style != "-" and any(item.value == "" for item in node.value):
            raise InputError(f"{name} has an empty entry", node.place)
        return _stack(name, [_from_node(name, item) for item in node.value], node.place)
    if isinstance(node.value, str):
        return np.array(_number(name, node.value, node.place))
    parts = {key: _from_node(name, part) for key, part in node.options(f"the value of {name}", ["Re", "Im"]).items()}
    if not parts or any(part.shape or part.imag for part in parts.values()):
        raise InputError(f"Re and Im of {name} must be real numbers", node.place)
    return np.array(complex(parts.get("Re", np.array(0.0)).real, parts.get("Im", np.array(0.0)).real))


def _from_python(name: str, value: Any, place: Place) -> Array:
    if not isinstance(value, str | bool | Mapping | None):
        try:
            array = np.asarray(value)
            if array.dtype.kind in "iufc":
                return array
            return array.astype(complex) if array.dtype.kind == "O" else _from_text(name, array.tolist())
        except (TypeError, ValueError, OverflowError):
            pass
    return _from_text(name, value)


def _from_text(name: str, value: Any) -> Array:
    (node,) = documents.load({name: value}, "point").entries("a point").values()
    return _from_node(str(name), node)


def _checked(parameter: Parameter, value: Array, place: Place, may_scan: bool) -> Array:
    name, shape, kind = parameter.name, parameter.shape or (), parameter.kind

    def fits(own: tuple[int, ...]) -> bool:
        sizes = value.shape[max(value.ndim - len(own), 0) :] if may_scan else value.shape
        return len(sizes) == len(own) and all(wanted in (0, size) for wanted, size in zip(own, sizes, strict=True))

    if shape and not value.shape and set(shape) == {1}:
        value = value.reshape(shape)
    if parameter.by_diagonal and len(shape) == 2 and not fits(shape) and fits(shape[:1]):
        value = value[..., None] * np.eye(*shape)
    if not fits(shape):
        wanted = f"a list of {shape[0]} numbers" if len(shape) == 1 else f"a {' x '.join(map(str, shape))} array"
        wanted = (wanted + " or its diagonal" * parameter.by_diagonal) if shape else "one number"
        found = f"has the shape {' x '.join(map(str, value.shape))}" if value.shape else "is one number"
        hint = "; write a decimal point, not a comma" if re.search(r"\d,\d", place.text) and value.shape else ""
        raise InputError(f"{name} must be {wanted}, but {found}{hint}", place)
    if not np.all(np.isfinite(value)):
        raise InputError(f"{name} is not finite", place)
    if parameter.is_mass and not np.all(value):
        raise InputError(f"the mass {name} is zero, so its field is not heavy", place)
    if kind != "complex":
        image = value.conj() if kind in ("real", "hermitian") else value if kind == "symmetric" else -value
        image = image if kind == "real" else image.swapaxes(-1, -2)
        size = np.abs(value).max(axis=tuple(range(-len(shape), 0)), keepdims=True)
        if len(wrong := np.argwhere(np.atleast_1d(np.abs(value - image) > _TOLERANCE * size))):
            entry = [int(index) + 1 for index in wrong[0][len(wrong[0]) - len(shape) :]]
            where = f"its entry {entry}" if shape else "its value"
            cause = f"{where} is complex" if kind == "real" else f"{where} does not match {entry[::-1]}"
            raise InputError(f"{name} is declared {kind}, but {cause}", place)
    return value.real.astype(float) if kind == "real" else value.astype(complex)
