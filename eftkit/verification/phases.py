"""The phases of massive charged particles, which no Lagrangian fixes.

Removing a term such as bar(psi) D^2 psi redefines psi by a matrix made of its masses. The phase that this gives each
mass eigenstate is a convention of the reduction, so the theories may differ by one real series in t for each.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from eftkit.model.points import Array
from eftkit.verification.series import Comparison

_DETERMINED = 100  # a phase of one must move the amplitudes by this many thresholds to be fitted


def phase_factors(phases: Array, windings: Array, t: Array) -> Array:
    """For `phases` [particle, power of t - 1] and the net numbers `windings` [..., particle], the factors [..., t]."""
    return np.asarray(np.exp(1j * windings @ phases @ t ** np.arange(1, phases.shape[1] + 1)[:, None]))


def fit_phases(samples: Sequence[tuple[Comparison, Array]]) -> Array:
    """The phases of the effective theory's states that bring amplitudes, given with their windings, closest."""
    phases = np.zeros((samples[0][1].shape[1], samples[0][0].circle.dimension - 4))
    for _ in range(phases.shape[1]):  # each step settles at least one more order
        rows = []
        for comparison, windings in samples:
            circle = comparison.circle
            rotated = comparison.effective * phase_factors(phases, windings, circle.t)
            slopes = [
                1j * winding[:, None] * circle.t ** (power + 1) * rotated
                for winding in windings.T
                for power in range(phases.shape[1])
            ]
            columns = circle.coefficients(np.array([*slopes, comparison.full - rotated])) / comparison.threshold
            rows += [part.reshape(len(columns), -1).T for part in (columns.real, columns.imag)]
        system = np.concatenate(rows)
        left, sizes, right = np.linalg.svd(system[:, :-1], full_matrices=False)
        kept = sizes > _DETERMINED
        phases += (system[:, -1] @ left[:, kept] / sizes[kept] @ right[kept]).reshape(phases.shape)
    return phases
