"""`abs` acts entry by entry, and its square sums an index as a product with the conjugate does."""

import numpy as np
import pytest

import eftkit

RANDOM = np.random.default_rng(0)
Y, Z, M = RANDOM.normal(size=(3, 2)) @ [1, 1j], RANDOM.normal(size=(3, 3, 2)) @ [1, 1j], RANDOM.uniform(1, 2, 3)
SHAPES = {"y": ("complex", [3]), "z": ("complex", [3, 3]), "m": ("real", [3])}


def numbers(line):
    couplings = {name: {"kind": kind, "shape": shape} for name, (kind, shape) in SHAPES.items()}
    result = eftkit.match({"extends": "SM", "couplings": couplings, "lagrangian": line})
    assert eftkit.load_result(result.format("json")) == result
    return result.evaluate({"y": Y, "z": Z, "m": M})


@pytest.mark.parametrize(
    ("formula", "wanted"),
    [
        ("abs(z[p,r])", abs(Z)),
        ("abs(z[p,r])^2", abs(Z) ** 2),
        ("abs(z[p,r])^3", abs(Z) ** 3),
        ("abs(z[p,r] - z[r,p] + 1)", abs(Z - Z.T + 1)),
        ("z[p,r]/abs(y[p])^2", Z / abs(Y[:, None]) ** 2),
        ("abs(z[p,u] y[u]) m[r]", np.outer(abs(Z @ Y), M)),
    ],
)
def test_open_indices(formula, wanted):
    assert np.allclose(numbers(f"{formula} conj(phi[k]) phi[k] bar(lL[j,p]) eR[r] phi[j] + h.c.")["ephi"], wanted)


@pytest.mark.parametrize(
    ("formula", "wanted"),
    [
        ("abs(y[u])^2", sum(abs(Y) ** 2)),
        ("abs(y[u])^2/m[u]^2", sum(abs(Y / M) ** 2)),
        ("abs(y[u] + m[u])^2", sum(abs(Y + M) ** 2)),
        ("(abs(y[u])^2)^2", sum(abs(Y) ** 2) ** 2),
        ("1/(abs(y[u])^2)", 1 / sum(abs(Y) ** 2)),
        ("sqrt(abs(y[u])^2)", np.linalg.norm(Y)),
        ("abs(m[u] y[u])^2", abs(M @ Y) ** 2),
        ("m[u] abs(y[u])^4", M @ abs(Y) ** 4),
        ("abs(y[1] + y[2])", abs(Y[0] + Y[1])),
    ],
)
def test_summed_indices(formula, wanted):
    assert numbers(f"{formula} (conj(phi[j]) phi[j])^3")["phi"] == pytest.approx(wanted)


def test_fields_have_a_squared_modulus():
    assert numbers("(abs(phi[j])^2)^3")["phi"] == 1
    assert numbers("abs(conj(phi[j]) D(mu, phi[j]))^2")["phiD"] == 1


def test_an_index_that_nothing_sums_is_refused():
    with pytest.raises(eftkit.InputError, match="not contracted"):
        numbers("abs(y[u])^4 (conj(phi[j]) phi[j])^3")
