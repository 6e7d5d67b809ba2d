"""The default point: seeded random parameters of order one, which respect the declared kinds."""

from __future__ import annotations

import numpy as np

from eftkit.model.model import Model
from eftkit.model.parameters import Parameter
from eftkit.model.points import Array, Point, load_point
from eftkit.verification.actions import Translator
from eftkit.verification.kinematics import random_complex
from eftkit.verification.propagators import blocks, mixing_sets
from eftkit.verification.states import lines

_SMALLEST_KINETIC_TERM = 0.4


def _random_value(parameter: Parameter, random: np.random.Generator) -> Array:
    shape = parameter.shape or ()
    if parameter.is_mass:
        return np.asarray(random.uniform(1, 1.5, shape))
    value = random_complex(random, *shape) / max(shape, default=1) ** 0.5
    if parameter.kind in ("real", "complex"):
        return np.asarray(np.abs(value) if parameter.kind == "real" else value)  # a model may take its root
    mirror = {"hermitian": value.conj().T, "symmetric": value.T, "antisymmetric": -value.T}[parameter.kind]
    return np.asarray((value + mirror) / 2**0.5)


def random_point(model: Model, random: np.random.Generator) -> Point:
    """The model's own couplings shrink for as long as they bring a kinetic term near zero."""
    values = {name: _random_value(one, random) for name, one in model.parameters.items() if one.shape is not None}
    own = [name for name in values if name not in model.theory.scope.parameters and not model.parameters[name].is_mass]
    for _ in range(20):
        point = load_point(values, model.parameters)
        action = Translator(model, point).full()
        if all(line.residues.min() > _SMALLEST_KINETIC_TERM for line in lines(blocks(action, mixing_sets([action])))):
            break
        values |= {name: 0.7 * values[name] for name in own}
    return point
