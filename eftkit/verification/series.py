"""Taylor coefficients in t from values on a circle, with their numerical errors."""

from __future__ import annotations

import numpy as np
from attrs import frozen

from eftkit.model.points import Array

_EPSILON = 2e-16
_MARGIN = 100  # of a mismatch over the estimated error
_AGREEMENT = 1e-10  # a smaller relative difference is never a mismatch


@frozen
class Circle:
    """Values of t from which the orders four to `dimension` can be read."""

    dimension: int
    radius: float

    @property
    def t(self) -> Array:
        count = 2 * self.dimension
        return self.radius * np.exp(2j * np.pi * (np.arange(count) + 0.3) / count)

    def coefficients(self, values: Array) -> Array:
        """For values [..., t], the coefficients [..., order - 4]."""
        return np.asarray(values @ self.t[:, None] ** -np.arange(self.dimension - 3) / len(self.t))

    def tail(self, values: Array) -> Array:
        """The size on the circle of the highest powers, which bounds both aliasing and rounding."""
        return np.asarray(np.abs(np.fft.fft(values)[..., -3:]).max(axis=-1) / len(self.t))


@frozen(eq=False)
class Comparison:
    """A quantity in both theories, as values [sample, t]. `magnitude` [sample] is that of the terms summed."""

    circle: Circle
    full: Array
    effective: Array
    magnitude: Array

    @property
    def error(self) -> Array:
        """Of the values, by sample."""
        tails = self.circle.tail(self.full) + self.circle.tail(self.effective)
        return np.asarray(tails + _EPSILON * (1 + self.magnitude))

    @property
    def relative_error(self) -> float:
        return float(np.max(self.error / (1 + self.magnitude)))

    @property
    def size(self) -> Array:
        """This and the following are by [sample, order - 4]."""
        return np.asarray(np.abs(self.circle.coefficients(np.array([self.full, self.effective]))).max(axis=0))

    @property
    def difference(self) -> Array:
        return np.abs(self.circle.coefficients(self.full - self.effective))

    @property
    def threshold(self) -> Array:
        """The smallest difference that is a mismatch."""
        growth = self.circle.radius ** -np.arange(self.circle.dimension - 3.0)
        return np.asarray(_MARGIN * self.error[:, None] * growth + _AGREEMENT * self.size)
