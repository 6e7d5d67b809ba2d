"""A point: numbers for the parameters of a model, checked against their declarations."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from attrs import field, frozen

from eftkit.errors import InputError, Place
from eftkit.model.columns import Array, Column, default_of
from eftkit.model.parameters import Parameter
from eftkit.model.scans import SCALE_PARAMETER, Scan, read_scans
from eftkit.released import opens_old_pickles

__all__ = ["Array", "Point", "load_point", "point_of", "scans_of"]


@opens_old_pickles
@frozen(eq=False)
class Point:
    """The full theory's value of each parameter, with any axes of a scan in front of its own.

    Only a result can solve for the light parameters that were omitted or given under `effective`: `Result.point` does,
    while `load_point` leaves their defaults or effective values in their place.

    Attributes:
        values: The arrays by name.
        scale: The matching scale, in GeV.
        scan_shape: The shape of the scan; empty for one point.
        effective: What was given under `effective`.
        filled: What the user did not give.

    Examples:
        >>> point = eftkit.match("E").point({"ME": [1000, 2000], "lambdaE": [0, 0, 1]})
        >>> point.scan_shape, point.scale.tolist()
        ((2,), [1000.0, 2000.0])
    """

    values: Mapping[str, Array]
    scale: Array | None
    scan_shape: tuple[int, ...] = ()
    effective: Mapping[str, Array] = field(factory=dict, kw_only=True)
    filled: Mapping[str, Array] = field(factory=dict, kw_only=True, repr=False)

    def literal(self) -> Point:
        """The point that gives all these values as the full theory's, so that nothing is solved for."""
        return Point(self.values, self.scale, self.scan_shape)


def scans_of(source: Any, parameters: Mapping[str, Parameter]) -> tuple[tuple[int, ...], list[Scan]]:
    """`read_scans`, which also takes a `Point`: of that, only what the user gave."""
    if not isinstance(source, Point):
        return read_scans(source, parameters)
    declared = {**parameters, "scale": SCALE_PARAMETER}

    def columns(values: Mapping[str, Array | None]) -> dict[str, Column]:
        return {
            name: Column(declared[name], np.asarray(x), np.ndim(x) - len(declared[name].shape or ()))
            for name, x in values.items()
            if name in declared and x is not None and x is not source.filled.get(name)
        }

    given = columns({**source.values, "scale": source.scale})
    effective = {name: column for name, column in columns(source.effective).items() if name not in given}
    places = dict.fromkeys([*given, *effective], Place("<point>"))
    return source.scan_shape, [Scan(source.scan_shape, given, effective, places)]


def point_of(scan: Scan, others: Mapping[str, Array]) -> Point:
    """What a scan gives, and `others` for the rest, in their order. Both may hold the scale."""
    given = {name: column.whole() for name, column in scan.given.items()}
    filled = {name: np.asarray(value).view() for name, value in others.items() if name not in given}
    for value in filled.values():
        value.flags.writeable = False  # a change would be passed over
    values = {**others, **filled, **given}
    effective = {name: column.whole() for name, column in scan.effective.items()}
    scale = values.pop("scale", None)
    return Point(values, scale, scan.shape, effective=effective, filled=filled)


def load_point(source: Any, parameters: Mapping[str, Parameter]) -> Point:
    """The point in a file, a text or a mapping. In a mapping, values may be NumPy arrays with leading scan axes."""
    if isinstance(source, Point):
        return source
    _, scans = read_scans(source, parameters)
    if len(scans) != 1 or scans[0].positions is not None:
        raise InputError("a list of points must hold mappings, all with the same parameters", Place("<point>"))
    columns = {**scans[0].given, **scans[0].effective}
    values = {
        name: (columns.get(name) or default_of(parameter)).whole()
        for name, parameter in parameters.items()
        if name in columns or (parameter.default and parameter.shape is not None and not parameter.definition)
    }
    heavy = [(np.abs(values[name]), p.shape) for name, p in parameters.items() if p.is_mass and name in values]
    if heavy and "scale" not in values:
        values["scale"] = np.min(np.broadcast_arrays(*(x.min(axis=-1) if shape else x for x, shape in heavy)), axis=0)
    return point_of(scans[0], values)
