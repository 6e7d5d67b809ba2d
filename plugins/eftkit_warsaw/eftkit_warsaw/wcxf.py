"""The Wilson coefficient exchange format (arXiv:1712.05298), for the SMEFT in the Warsaw basis."""

from __future__ import annotations

import json
import warnings
from typing import TYPE_CHECKING, Any

from eftkit import EftkitWarning, Format, InputError

if TYPE_CHECKING:
    from eftkit import Result
    from eftkit.model.points import Point


def document(result: Result, point: Point | None) -> dict[str, Any]:
    """The content of a WCxf file. The shifts of renormalisable terms, for which it has no keys, go in `metadata`."""
    if result.basis.name != "Warsaw":
        raise InputError(f"WCxf is written in the Warsaw basis, but this result is in the basis {result.basis.name}")
    if point is None:
        raise InputError("WCxf holds numbers, so it needs a point: give one with --at")
    if mirrors := [name for name in result if name.endswith("_hc")]:
        raise InputError(
            f"WCxf holds a hermitian Lagrangian, but {mirrors[0]} is no conjugate of {mirrors[0][:-3]}; in a script, "
            "name the conjugate of a coupling y 'yc'"
        )
    if point.scan_shape:
        raise InputError("a WCxf file holds one point, not a scan")
    numbers = result.evaluate(point)
    if numbers.scale is None:
        raise InputError("WCxf needs a matching scale, and there is no heavy mass to take; add 'scale' to the point")
    known = {operator.name for operator in result.basis.operators}
    values: dict[str, Any] = {}
    shifts: dict[str, Any] = {}
    left_out = []
    for name, coefficient in result.items():
        dimension = coefficient.operator.dimension
        if dimension > 6 or (dimension > 4 and name not in known):
            left_out.append(name)
            continue
        for key, value in numbers.components(name).items():
            if name == "llphiphi" and key[-1] != key[-2]:  # wilson reads these as entries of the symmetric matrix
                value /= 2
            entry = {"Re": float(value.real), "Im": float(value.imag)} if value.imag else float(value.real)
            (values if dimension > 4 else shifts)[key] = entry
    if left_out:
        names = ", ".join(left_out[:8]) + (f" and {len(left_out) - 8} more" if len(left_out) > 8 else "")
        message = f"WCxf holds the Standard Model's operators through dimension six only, so it leaves out {names}"
        warnings.warn(message, EftkitWarning, stacklevel=2)
    metadata = {"description": result.name, "generator": "eftkit", "shifts": shifts}
    return {"eft": "SMEFT", "basis": "Warsaw", "scale": float(numbers.scale), "values": values, "metadata": metadata}


def _as_json(result: Result, point: Point | None) -> str:
    return json.dumps(document(result, point), indent=2) + "\n"


def _as_yaml(result: Result, point: Point | None) -> str:
    import yaml

    return yaml.safe_dump(document(result, point), sort_keys=False)


FORMATS = (Format("wcxf", _as_json, ".json"), Format("wcxf-yaml", _as_yaml, ".yaml"))
