"""Functions that have no short closed form: the minimum of a potential, and the eigenstates of mass matrices.

The latter take whole matrices, with the free indices -1 and -2, and so stand only in the definition of a parameter.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations_with_replacement
from typing import Any

from eftkit import limits
from eftkit.algebra.functions import Function, Options


def monomials(count: int, degree: int) -> list[tuple[int, ...]]:
    """The products of `count` variables without the constant, by degree and then in alphabetical order."""
    return [key for n in range(1, degree + 1) for key in combinations_with_replacement(range(count), n)]


class Minimum(Function):
    name = "vacuum"
    description = (
        "vacuum[k,n](c1, c2, ...) is x_k at the minimum of c1 x_1 + ... + cn x_n + c(n+1) x_1^2 + c(n+2) x_1 x_2\n"
        "+ ... that leaves the origin as the linear terms grow from zero."
    )
    latex_description = (
        r"$\operatorname{vacuum}_{k,n}(c_1, c_2, \dots)$ is $x_k$ at the minimum of $c_1 x_1 + \dots + c_n x_n + "
        r"c_{n+1} x_1^2 + c_{n+2} x_1 x_2 + \dots$ that leaves the origin as the linear terms grow from zero."
    )

    def _keys(self, count: int, options: Options) -> list[tuple[int, ...]]:
        degree = 2
        while len(keys := monomials(options[1], degree)) < count:
            degree += 1
        return keys

    def check(self, count: int, options: Options) -> None:
        is_fit = len(options) == 2 and 1 <= options[0] <= options[1] <= count <= limits.FACTORS
        if not is_fit or len(self._keys(count, options)) != count:
            raise ValueError("it takes the options [k,n], and a coefficient for each product of the n variables")

    def mass_dimension(self, options: Options) -> int:
        return 1

    def latex(self, arguments: Sequence[str], options: Options) -> str:
        return super().latex([arguments[0], *(rf"\allowbreak {one}" for one in arguments[1:])], options)

    def value(self, arguments: Sequence[Any], options: Options) -> Any:
        from eftkit.algebra.spectral_values import minimum

        return minimum(arguments, self._keys(len(arguments), options))[options[0] - 1]


class Eigenvectors(Function):
    """Of the mass matrix in its first argument, normalised with the kinetic matrix in its second, if there is one."""

    _is_ever_conjugated = False

    def __init__(self, name: str, options: str, product: str) -> None:
        self.name, self._count = name, len(options.split(","))
        light = "the first l" if self._count == 1 else "the first l and r of the two sides"
        sentence = (
            f"is the matrix U with U^dagger K U = 1 (K = 1 if absent) for which {product} is diagonal, positive and "
            f"ascending in the heavy states, and does not mix them with the light ones. Those are {light}, and their "
            "block of U is hermitian and positive."
        )
        self.description = f"{name}[{options}](M, K) {sentence}"
        for plain, code in (("^dagger", r"^\dagger"), (" K U = 1", " K U = 1$"), (" M U", " M U$"), (" U^", " $U^")):
            sentence = sentence.replace(plain, code)
        self.latex_description = f"${self.latex(['M', 'K'], ())}$, with the subscript ${options}$, {sentence}"

    def check(self, count: int, options: Options) -> None:
        if count not in (1, 2) or len(options) != self._count or min(options) < 0:
            raise ValueError("it takes one or two matrices, and the numbers of light states as options")

    def value(self, arguments: Sequence[Any], options: Options) -> Any:
        from eftkit.algebra.spectral_values import eigenvectors

        return eigenvectors(self.name, arguments, options)


VACUUM = Minimum()
BOSON_STATES = Eigenvectors("boson_states", "l", "U^dagger M U")
MAJORANA_STATES = Eigenvectors("majorana_states", "l", "U^T M U")
DIRAC_STATES = Eigenvectors("dirac_states", "l,r", "the block between the two sides of U^T M U")
SPECTRAL = (VACUUM, BOSON_STATES, MAJORANA_STATES, DIRAC_STATES)
