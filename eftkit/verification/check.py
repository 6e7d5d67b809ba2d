"""Compares the full and the effective theory in every class of amplitudes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import product

import numpy as np

from eftkit import progress
from eftkit.errors import InputError
from eftkit.model.basis import Basis
from eftkit.model.documents import Source
from eftkit.model.model import Model, load_model
from eftkit.model.points import Array, Point, load_point
from eftkit.result.matching import check_dimension, match
from eftkit.result.result import Result
from eftkit.verification.actions import Action, OutOfReach, Translator
from eftkit.verification.report import Check, Gap, Report
from eftkit.verification.sampling import random_point
from eftkit.verification.series import Circle, Comparison
from eftkit.verification.spectrum import MOST_PROCESSES, Counts, Spectrum
from eftkit.verification.states import KINDS

_RADII = (0.06, 0.02, 0.005, 0.001)  # tried in turn, until the series converges well
_CONVERGED, _USABLE = 1e-13, 1e-8  # errors relative to the terms of an amplitude
_MOST_LEGS = 10
_THETA = Gap("theta terms", "total derivatives have no amplitudes")


def verify(
    model: Model | Result | Source,
    dim: int | None = None,
    point: Point | Source | None = None,
    basis: Basis | Source | None = None,
    *,
    seed: int = 0,
) -> Report:
    """Check a matching against on-shell tree amplitudes of the full theory, through dimension `dim`.

    A model is matched first, by default at dimension six. A result is checked as it is, by default through its own
    dimension. `seed` picks the kinematics, and the point unless one is given.
    """
    result = model if isinstance(model, Result) else None
    source = model.model if isinstance(model, Result) else load_model(model)
    if source is None:
        raise InputError("this result comes from no model, so there is no full theory to compare it with")
    check_dimension(dim := (6 if result is None else result.dimension) if dim is None else dim)
    if result is not None and basis is not None:
        raise InputError("a result already has its basis; give the model to verify it in another")
    if result is not None and dim > result.dimension:
        raise InputError(f"the result ends at dimension {result.dimension}, so it cannot be verified at {dim}")
    given = None if point is None else load_point(point, source.parameters)
    if given and given.scan_shape:
        raise InputError("verify takes one point, not a scan")
    result = match(source, dim, basis) if result is None else result
    try:
        with np.errstate(all="ignore"):
            translator = Translator(source, given or random_point(source, np.random.default_rng(seed)))
            survey = _Survey(translator.full(), translator.effective(result), dim, seed)
            survey.run()
    except OutOfReach as reason:
        return Report(result.name, dim, not given, (), (Gap("every class", str(reason), is_blocking=True),))
    unresolved = [
        name
        for name, coefficient in result.coefficients.items()
        if coefficient.operator.dimension <= dim and name not in survey.resolved
    ]
    gaps = survey.gaps + [_THETA] * bool(source.theory.gauge)
    return Report(result.name, dim, not given, tuple(survey.checks), tuple(gaps), tuple(unresolved))


def _classes(dimension: int) -> list[Counts]:
    """The numbers of fermions, gauge bosons and scalars in the operators through a dimension, and all of three legs."""
    found = [
        (fermions, bosons, scalars)
        for fermions, bosons, scalars in product(range(0, dimension + 1, 2), *[range(dimension + 1)] * 2)
        if (legs := fermions + bosons + scalars) == 3
        or (legs > 3 and 3 * fermions + 4 * bosons + 2 * scalars <= 2 * dimension)
    ]
    return sorted(found, key=lambda counts: (sum(counts), counts))


def _label(counts: Counts) -> str:
    return " ".join(kind + f"^{count}" * (count > 1) for kind, count in zip(KINDS, counts, strict=True) if count)


class _Survey:
    def __init__(self, full: Action, effective: Action, dimension: int, seed: int) -> None:
        self.dimension, self.seed = dimension, seed
        self.spectrum: Callable[[float], Spectrum] = cache(lambda r: Spectrum(full, effective, Circle(dimension, r)))
        self.checks: list[Check] = []
        self.gaps: list[Gap] = []
        self.resolved: set[str] = set()

    def run(self) -> None:
        for kind in KINDS:
            self._record(f"{kind}^2", self._masses(kind))
        classes = _classes(self.dimension)
        with progress.task("comparing amplitudes") as advance:
            for done, counts in enumerate(classes, 1):
                if sum(counts) > _MOST_LEGS:
                    self.gaps.append(Gap(_label(counts), f"it has more than {_MOST_LEGS} legs", is_blocking=True))
                else:
                    self._record(_label(counts), self._amplitudes(counts))
                advance(len(classes) - done)

    def _masses(self, kind: str) -> Iterator[tuple[Comparison, Mapping[str, Array]]]:
        for radius in _RADII:
            if comparison := self.spectrum(radius).masses(kind):
                yield comparison, {}

    def _amplitudes(self, counts: Counts) -> Iterator[tuple[Comparison, Mapping[str, Array]]]:
        for radius in _RADII:
            spectrum, random = self.spectrum(radius), np.random.default_rng([self.seed, *counts])
            processes, is_all = spectrum.processes(counts, random)
            gap = Gap(f"part of {_label(counts)}", f"of its combinations of masses, {MOST_PROCESSES} were drawn")
            self.gaps += [gap] * (not is_all and gap not in self.gaps)
            if not processes:
                return
            yield spectrum.scatter([process for process in processes for _ in range(1 + (sum(counts) == 3))], random)

    def _record(self, legs: str, attempts: Iterator[tuple[Comparison, Mapping[str, Array]]]) -> None:
        """Judge a class on the first circle on which it converges well."""
        attempt = None
        for attempt in attempts:
            if attempt[0].has_error_below(_CONVERGED):
                break
        if attempt is None:
            return
        comparison, shares = attempt
        if not comparison.has_error_below(_USABLE):
            self.gaps.append(Gap(legs, "at this point its expansion does not converge numerically", is_blocking=True))
            return
        size, difference, threshold = comparison.size, comparison.difference, comparison.threshold
        for order in range(self.dimension - 3):
            rows = np.nonzero(np.maximum(size, difference)[:, order] > threshold[:, order])[0]
            residual = tolerance = 0.0
            if len(rows):
                worst = rows[np.argmax(difference[rows, order] / threshold[rows, order])], order
                residual, tolerance = float(difference[worst] / size[worst]), float(threshold[worst] / size[worst])
            self.checks.append(Check(legs, order + 4, residual, tolerance))
        circle = comparison.circle
        self.resolved |= {name for name, x in shares.items() if np.any(np.abs(circle.coefficients(x)) > threshold)}
