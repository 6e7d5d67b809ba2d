"""Models for the tests of `verify`, and ways to spoil a result."""

from functools import cache
from pathlib import Path

from attrs import evolve

import eftkit

MODELS = Path(__file__).parent / "models"


@cache
def matched(name, dim=6, dim5=False):
    """A model of this folder, or else of the library."""
    path = MODELS / f"{name}.yaml"
    return eftkit.match(eftkit.load_model(path if path.exists() else name, dim5=dim5), dim)


def scaled(result, name, factor):
    coefficient = evolve(result[name], expression=result[name].expression * factor)
    return evolve(result, coefficients={**result.coefficients, name: coefficient})


def without(result, name):
    return evolve(result, coefficients={key: value for key, value in result.coefficients.items() if key != name})


def assert_verified(result, **options):
    """It passes, every coefficient counts, and nothing is left out but the theta terms."""
    report = eftkit.verify(result, **options)
    assert report.passed, str(report)
    assert not report.unresolved
    assert [gap.what for gap in report.uncovered] == ["theta terms"]
    assert max(check.tolerance for check in report.checks) < 1e-3
    return report


def unnoticed_flips(result):
    return [name for name in result if not eftkit.verify(scaled(result, name, -1)).mismatches]
