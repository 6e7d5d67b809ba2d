"""Calculating with coefficients and results, against NumPy on their values."""

from fractions import Fraction

import numpy as np
import pytest
from attrs import evolve
from support.cases import DOUBLET, KINETIC, expected, matched, point_of, random_point, yukawa_script
from support.functions import LOOP_FACTOR, reduced, with_loops

import eftkit

LOOP_VALUES = {"M": 3, "MS": 2, "MN": [4, 5], "k": 1.5, "scale": 7, "gb": 0.5, "gw": 0.75, "lambdaphi": 0.25}


def values_of(coefficient, point):
    """All components, by exact substitution."""
    fixed = coefficient.subs({name: x for name, x in point.items() if name in coefficient.parameters})
    return np.array([complex(fixed.component(*np.add(entry, 1))) for entry in np.ndindex(fixed.shape)]).reshape(
        fixed.shape
    )


def test_the_relation_between_the_operators_of_a_leptoquark():
    result = matched("scalar-zeta")
    assert result["lq1"] - 3 * result["lq3"] == 0
    assert result["lq1"] / 3 == result["lq3"] == np.float64(0.5) * (result["lq3"] * 2) == -(result["lq3"] * -1)
    assert sum([result["lq1"], result["lq3"], result["ll"]]) == result["lq3"] * Fraction(4)
    assert str(2 * matched("scalar-Xi")["phiD"]) == "-4 kappaXi^2/MXi^4"
    assert (
        1 - matched("scalar-Xi")["phiD"]
    )._repr_latex_() == r"$\displaystyle 1 + \frac{2\, \kappa_{\Xi}^{2}}{M_{\Xi}^{4}}$"


def test_conjugates_permutations_and_traces_are_those_of_the_arrays():
    result = matched("scalar-omega1")
    point = {name: np.round(x, 2) for name, x in random_point(result, 3).items()}
    numbers, c = result.evaluate(point), result["lequ1"]
    array = numbers["lequ1"]
    for found, wanted in [
        (c.conjugate() * 2j + result["lq1"], 2j * array.conj() + numbers["lq1"]),
        (c.transpose(1, 2, 0, 3), array.transpose(1, 2, 0, 3)),
        (c.transpose("p", "t", "s", "r").imag, array.transpose(0, 3, 2, 1).imag),
        (c.trace(0, 2).transpose().real, np.trace(array, 0, 0, 2).T.real),
        (c.trace("r", "s").trace() * c.trace(0, 1), np.einsum("abba,ccst->st", array, array)),
        (c[1, 2, 3, 1] ** 2 / c[1, 1, 1, 1], array[0, 1, 2, 0] ** 2 / array[0, 0, 0, 0]),
    ]:
        assert np.allclose(values_of(found, point), wanted, rtol=1e-10, atol=1e-24)
    assert result["lq1"].conjugate() == result["lq1"].transpose(1, 0, 3, 2)


def test_the_trace_of_a_unit_matrix_counts_flavours():
    current = "bar(eR[{0}]) gamma[mu] eR[{0}]"
    c = eftkit.match(f"extends: SM\nlagrangian: {current.format('p')} bar(uR[a,r]) gamma[mu] uR[a,r]\n")["eu"]
    assert (c.trace(0, 1).trace(), c.trace(1, 2).trace()) == (9, 3)


def test_products_end_at_the_last_complete_loop_order():
    x, y = (with_loops()[name] for name in ("phi", "phiB"))
    (x0, x1), (y0, y1) = ([float(c.at_loop(n).subs(LOOP_VALUES)) for n in (0, 1)] for c in (x, y))
    assert y1 == pytest.approx(0.5**4 / 9 * (1 - np.log(9 / 49) / 6) * LOOP_FACTOR)
    for found, wanted in [
        (x * y, x0 * y0 + x0 * y1 + x1 * y0),
        (x / y, x0 / y0 + x1 / y0 - x0 * y1 / y0**2),
        (x ** Fraction(1, 2), x0**0.5 + x1 / x0**0.5 / 2),
        (x.at_loop(1) / y.at_loop(1), x1 / y1),
        (x.at_loop(1) * y.at_loop(1), x1 * y1),
        (x.at_loop(1) ** 3, x1**3),
        (x * y.at_loop(1), x0 * y1),
    ]:
        assert float(found.subs(LOOP_VALUES)) == pytest.approx(wanted, rel=1e-13)
    assert x.at_loop(0) + x.at_loop(1) == x
    with pytest.raises(eftkit.InputError, match="starts at one loop"):
        x / y.at_loop(1)


def test_an_order_that_was_not_computed_is_no_zero():
    for thing in (matched("scalar-Xi"), matched("scalar-Xi")["phiD"], matched("scalar-Xi")["ll"]):
        with pytest.raises(eftkit.InputError, match=r"not computed.*loops=1"):
            thing.at_loop(1)
    assert with_loops()["ll"].at_loop(1) == 0
    assert list(with_loops().at_loop(0)) == ["delta_lambdaphi", "phi", "ephi", "phiB"]


def test_a_class_that_was_not_computed_is_no_zero():
    result = evolve(matched("scalar-Xi"), omitted=("psi^4", "G"))
    for ask in (
        lambda: result["ll"],
        lambda: result.get("G", 0),
        lambda: result["ll_1221"],
        lambda: result.format("model"),
    ):
        with pytest.raises(eftkit.InputError, match="not computed"):
            ask()
    assert result["W"] == 0
    assert "psi^4, G" in str(eftkit.load_result(result.format("json")))
    assert "ll" not in matched("vector-VB") - result


@pytest.mark.parametrize("name", ["scale", "M", "MS", "k"])
def test_derivatives_agree_with_differences(name):
    c, step = with_loops()["phi"], 1e-5
    above, below = (float(c.subs(LOOP_VALUES | {name: LOOP_VALUES[name] * np.exp(x)})) for x in (step, -step))
    slope = with_loops().derivative(name, logarithmic=True)["phi"]
    assert float(slope.subs(LOOP_VALUES)) == pytest.approx((above - below) / (2 * step), rel=1e-7)


def test_derivatives_follow_derived_parameters_and_entries():
    import sympy

    c = eftkit.match(DOUBLET)["delta_ye"][1, 1]
    assert sympy.simplify(c.derivative("ML1").to_sympy() - c.to_sympy().diff(sympy.Symbol("ML1"))) == 0
    c = matched("scalar-zeta")["lq3"][1, 1, 1, 1]
    assert str(c.derivative("yqlzeta[1,1]")) == "conj(yqlzeta[1,1])/(4 Mzeta^2)"
    with pytest.raises(eftkit.InputError, match="no closed derivative"):
        eftkit.match(KINETIC.replace("i k[p,r]", "i z k[p,r]"))["eB"].derivative("z")
    with pytest.raises(eftkit.InputError, match="is an array"):
        c.derivative("yqlzeta")


def test_expanding_keeps_the_value_and_what_may_be_degenerate():
    result, values = with_loops(), LOOP_VALUES | {"y": [[1, 2, 0], [1j, 0, 3]], "ye": [1, 2, 3]}
    expanded = result.expand()
    assert "F(" not in str(expanded["phi"]) + str(result["ephi"][1, 1].expand())
    assert "F(MN[u], MN[v])" in str(expanded["ephi"])
    assert float(expanded["phi"].subs(values)) == pytest.approx(float(result["phi"].subs(values)), rel=1e-13)
    with pytest.raises(eftkit.InputError, match="division by zero"):
        expanded.subs(MS="M")


@pytest.mark.parametrize("name", ["vector-VB", "scalar-omega1"])
def test_keys_give_the_values_of_wcxf(name):
    result = matched(name)
    values = {key: x for key, x in result.point(point_of(name)).values.items() if key in result.model.parameters}
    fixed, wanted = result.subs(values), expected(name)
    for key in sorted(wanted)[:: len(wanted) // 12]:
        assert complex(fixed[key]) == pytest.approx(wanted[key], rel=1e-6)


def test_absent_redundant_and_wrong_keys():
    result = matched("scalar-zeta")
    assert result["ll_1221"] == 0
    assert result.get("nothing_12", 5) == 5
    for key, message in [
        ("lq1_2111", "lq1_1211"),
        ("ll_2112", "ll_1221"),
        ("lq1_11", "4 flavour"),
        ("lq1_1114", "1 to 3"),
    ]:
        with pytest.raises(KeyError, match=message):
            result.get(key, 0)


def test_results_subtract():
    both, one, other = eftkit.match(["Xi", "zeta"]), eftkit.match("Xi"), eftkit.match("zeta")
    assert not one - one
    assert {name: c for name, c in (both - one).items() if name in other} == dict(other)
    assert "Xi minus zeta" in str(one - other)
    assert (one - other)["lq3"] == -other["lq3"]
    assert (one - one.subs(kappaXi=2))["phiD"].subs(kappaXi=3, MXi=1) == -10
    assert dict(with_loops() - reduced(with_loops().at_loop(0).format("model"), 0)) == dict(with_loops().at_loop(1))
    with pytest.raises(eftkit.InputError, match="differences"):
        (one - other).format("model")


def test_equal_names_with_different_values_stay_apart():
    result, point = eftkit.match(DOUBLET), {"ML1": 1000}
    first, second = result.subs(gamma=300), result.subs(gamma="ML1/2")
    wanted = (1 / 0.91 * 300**2 - 500**2 / 0.75) * -(0.5**2) / 8e12
    point |= {"gw": 0.5, "gb": 0.3, "lambdaphi": 0.1, "mu2phi": 1e4}
    assert eftkit.load_result((first - second).format("json")).evaluate(point)["phiW"] == pytest.approx(wanted)
    arrays = [matched("scalar-S2").subs(yS2=np.eye(3) * x, MS2=1) for x in (3, 1)]
    assert (arrays[0] - arrays[1])["ee"][1, 1, 1, 1] == (arrays[0]["ee"] - arrays[1]["ee"])[1, 1, 1, 1] == 4


def test_a_missing_conjugate_is_a_difference():
    difference = eftkit.reduce(yukawa_script()) - eftkit.reduce(yukawa_script(hermitian=False))
    assert not difference["ephi"]
    assert str(difference["ephi_hc"]) == "conj(y[p,r])/M^2"


@pytest.mark.parametrize(
    ("compute", "message"),
    [
        (lambda r: r["ephi"] + r["phi"], "same flavour indices"),
        (lambda r: r["ephi"] + 1, "same flavour indices"),
        (lambda r: r["ephi"] * r["ephi"], "no flavour index"),
        (lambda r: r["phi"] / r["ephi"], "has flavour indices"),
        (lambda r: r["ephi"].transpose(0, 0), "each of the 2"),
        (lambda r: r["ephi"].trace("p", "x"), "no flavour index 'x'"),
        (lambda r: r["phi"].trace(), "two different"),
        (lambda r: r - eftkit.match("extends: QEDxQCD\nlagrangian: ''\n"), "different theories"),
        (lambda r: r - r.derivative("MXi"), "different kinds of entry"),
        (
            lambda r: (
                r["phi"] + eftkit.match(f"extends: SM\ncouplings: {{MXi: complex}}\nlagrangian: {MODULUS}")["phi"]
            ),
            "MXi is a real",
        ),
    ],
)
def test_wrong_arithmetic(compute, message):
    with pytest.raises(eftkit.EftkitError, match=message):
        compute(matched("scalar-Xi"))


MODULUS = "MXi conj(MXi) (conj(phi[j]) phi[j])^3\n"


@pytest.mark.parametrize("values", [{"yu": np.diag([0, 0, 1])}, {"V": np.eye(3)}])
def test_a_free_parameter_keeps_its_name_beside_a_fixed_one(values):
    """So its default still runs to the scale, and a point still sets it, on whichever side it stands."""
    free, point = eftkit.match("Xi"), {"MXi": 1e6, "kappaXi": 1e5, "lambdaXi": 0.1}
    fixed = free.subs(values)
    for given in point, point | {name: np.diag([0.1, 0.2, 0.3]) for name in values}:
        wanted = fixed.evaluate(point)["uphi"] - free.evaluate(given)["uphi"]
        for difference, sign in (fixed - free, 1), (free - fixed, -1):
            for one in difference, eftkit.load_result(difference.format("json")):
                assert np.allclose(sign * one.evaluate(given)["uphi"], wanted, rtol=1e-9, atol=1e-25)
    assert (fixed["uphi"] - free["uphi"]).subs(values) == 0


def test_equal_coefficients_have_equal_derived_parameters():
    def sextic(size):
        lines = f"{size} c conj(D(mu, phi[j])) D(mu, phi[j]) + l (conj(phi[k]) phi[k])^3"
        return eftkit.match({"extends": "SM", "couplings": {"c": "real", "l": "real"}, "lagrangian": lines})["phi"]

    assert str(sextic(1)) == str(sextic(2))
    assert sextic(1) == sextic(1) and sextic(1) != sextic(2) and sextic(1).subs(c="l") != sextic(1)


def test_an_entry_below_the_diagonal_names_its_partner():
    component = eftkit.match("S1-dictionary")["ll_1221"]
    (name,) = {name for name in component.parameters if name.endswith("[1,2]")}
    for use in (lambda key: component.subs({key: 1})), component.derivative:
        with pytest.raises(eftkit.InputError, match=r"in terms of '\w+\[1,2\]'"):
            use(name.replace("[1,2]", "[2,1]"))
