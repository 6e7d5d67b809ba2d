"""`subs` with expressions gives what the original gives at a point that obeys them."""

import numpy as np
import pytest
import sympy
from support.cases import DOUBLET, matched, random_point
from support.functions import slope_registered, with_loops

import eftkit


def assert_same_numbers(result, values, implied, seed=0):
    """`implied(point)` gives the substituted parameters."""
    point = random_point(result, seed) | {"scale": 900.0}
    changed = result.subs(values)
    with slope_registered():
        changed = eftkit.load_result(changed.format("json"))
    known = implied(point)
    wanted = result.evaluate(point | known)
    found = changed.evaluate({name: x for name, x in point.items() if name not in known})
    assert found.scale == pytest.approx(wanted.scale)
    for name in result:
        assert np.allclose(found[name], wanted[name], rtol=1e-9, atol=1e-12 * np.abs(wanted[name]).max()), name


@pytest.mark.parametrize(
    ("name", "values", "implied"),
    [
        ("scalar-Xi", {"kappaXi": "MXi/2"}, lambda x: {"kappaXi": x["MXi"] / 2}),
        (
            "scalar-Xi",
            {"MXi": "1000 + kappaXi", "kappaXi": "300 lambdaXi"},
            lambda x: {"kappaXi": 300 * x["lambdaXi"], "MXi": 1000 + 300 * x["lambdaXi"]},
        ),
        (
            "scalar-Xi",
            {"kappaXi": sympy.sqrt(2) * sympy.Symbol("MXi") / 4, "MXi": 2000},
            lambda x: {"kappaXi": 2**0.5 * 500, "MXi": 2000},
        ),
        (
            "scalar-omega1",
            {"yeuomega1": "i conj(yqlomega1[r,p])"},
            lambda x: {"yeuomega1": 1j * x["yqlomega1"].conj().T},
        ),
        (
            "scalar-omega1",
            {"yeuomega1": "2 yqlomega1 - kdelta"},
            lambda x: {"yeuomega1": 2 * x["yqlomega1"] - np.eye(3)},
        ),
        (
            "scalar-omega1",
            {"yqqomega1[a,b]": "yqlomega1[a,u] yqlomega1[b,u]"},
            lambda x: {"yqqomega1": x["yqlomega1"] @ x["yqlomega1"].T},
        ),
        ("generations-N", {"MN": "scale"}, lambda x: {"MN": [900, 900]}),
    ],
)
def test_scalars_and_matrices(name, values, implied):
    assert_same_numbers(matched(name), values, implied)


@pytest.mark.parametrize(
    ("values", "implied"),
    [
        ({"scale": "2 M", "MS": "M"}, lambda x: {"scale": 2 * x["M"], "MS": x["M"]}),
        ({"scale": 700, "MN": [800, 800]}, lambda x: {"scale": 700, "MN": [800, 800]}),
        ({"MN": "MS"}, lambda x: {"MN": [x["MS"]] * 2}),
        ({"MN": ["M", "M + MS"]}, lambda x: {"MN": [x["M"], x["M"] + x["MS"]]}),
        ({"y": [["k", 0, 0], [0, 1, "i k"]]}, lambda x: {"y": [[x["k"], 0, 0], [0, 1, 1j * x["k"]]]}),
    ],
)
def test_within_functions(values, implied):
    assert_same_numbers(with_loops(), values, implied)


def test_within_derived_parameters():
    assert_same_numbers(eftkit.match(DOUBLET), {"gamma": "i ML1/2"}, lambda x: {"gamma": 0.5j * x["ML1"]})


def test_the_scale_of_the_masses_removes_logarithms():
    assert str(with_loops()["phi"].subs(scale="M", MS="M", lambdaphi=0, gb=0)) == "1/(16 pi^2) (k^4/M^6)"
    assert "# at scale = M" in str(with_loops().subs(scale="M"))


def test_a_unit_matrix_closes_a_trace():
    model = "extends: SM\ncouplings: {a: {kind: real, shape: [3, 3]}, g: real}\n"
    result = eftkit.match(model + "lagrangian: a[p,r] a[r,p] (conj(phi[j]) phi[j])^3\n")
    assert str(result.subs(a="g kdelta[p,r]")["phi"]) == "3 g^2"


def test_new_parameters_and_later_substitutions():
    result = matched("scalar-Xi").declare(x="real").subs(kappaXi="x MXi")
    assert str(result["phiD"]) == "-2 x^2/MXi^2"
    later = result.subs(x="lambdaXi + 1").subs(lambdaXi=2, MXi=1)
    assert later["phiD"] == -18
    assert "# at kappaXi = 3" in str(later)
    assert eftkit.match(result.format("model")) == result


def test_entries_of_a_component_and_coefficients_as_values():
    result = matched("scalar-zeta")
    c = result["lq3"][1, 2, 1, 1]
    assert str(c.subs({"yqlzeta[1,2]": "4 yqlzeta[1,1] Mzeta"})) == "|yqlzeta[1,1]|^2/Mzeta"
    assert str(c.subs(yqlzeta="yqqzeta[p,r] + kdelta[p,r]")) == "yqqzeta[1,2]/(4 Mzeta^2)"
    xi = matched("scalar-Xi")
    assert xi["phi"].subs(lambdaXi=xi["phiD"]) == xi["phi"].subs(lambdaXi="-2 kappaXi^2/MXi^4")


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"Momega1": "2 Momega1"}, "refer to themselves"),
        ({"yeuomega1": "yqlomega1", "yqlomega1": "yeuomega1"}, "refer to themselves"),
        ({"Momega1": "i gs"}, "declared real"),
        ({"Momega1": "gs - gs"}, "not heavy"),
        ({"Momega1": "yqlomega1[p,r]"}, "not contracted"),
        ({"Momega1": "yqlomega1[1,1]"}, "declared real"),
        ({"yqqomega1": "yqlomega1"}, "declared symmetric"),
        ({"yqqomega1": [[0, "gs", 0], [0, 0, 0], [0, 0, 0]]}, "declared symmetric"),
        ({"yeuomega1": "gs"}, "unit matrix is kdelta"),
        ({"yeuomega1": "yqlomega1 yqlomega1"}, "with its indices"),
        ({"yeuomega1": "yqlomega1[a,b]"}, "not contracted"),
        ({"yeuomega1": ["gs", 1, 2]}, "shape 3 x 3"),
        ({"yeuomega1[a]": "ye[a,a]"}, "2 different indices"),
        ({"scale": -1}, "positive"),
    ],
)
def test_wrong_expressions(values, message):
    with pytest.raises(eftkit.InputError, match=message):
        matched("scalar-omega1").subs(values)


def test_a_value_may_hold_a_coupling_that_the_model_does_not_use():
    model = {"extends": "SM", "fields": {"S": {"type": "real scalar"}}, "couplings": {"k": "real", "g": "real"}}
    result = eftkit.match(model | {"lagrangian": "- k S conj(phi[j]) phi[j]"})
    changed = result.subs(k="g MS")
    assert changed.evaluate({"MS": 1000, "g": 0.3})["phiBox"] == pytest.approx(-(0.3**2) / 2e6, rel=1e-12, abs=0)
    assert eftkit.load_result(changed.format("json")) == changed
    with pytest.raises(eftkit.InputError, match="give the value as text"):
        result.subs(k=eftkit.tensor_op("g"))


def test_a_function_of_the_unit_matrix_needs_its_entries():
    line = "sin(z[p,r]) conj(phi[k]) phi[k] bar(lL[j,p]) eR[r] phi[j] + h.c."
    result = eftkit.match({"extends": "SM", "couplings": {"z": "complex"}, "lagrangian": line}).declare(g="real")
    with pytest.raises(eftkit.InputError, match="write out the entries"):
        result.subs(z="g kdelta")
    unit = result.subs(z=[["g", 0, 0], [0, "g", 0], [0, 0, "g"]])
    assert np.allclose(unit.evaluate({"g": 0.3})["ephi"], np.sin(0.3 * np.eye(3)))
    with pytest.raises(eftkit.InputError, match=r":1: .*kdelta alone"):
        eftkit.match({"extends": "SM", "lagrangian": line.replace("z[", "kdelta[")})
