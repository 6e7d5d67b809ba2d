"""Beta functions against wilson and against published forms, and numbers run with them."""

import numpy as np
import pytest
import wilson
from support.loops import complex_array, fermion, full_point, model, scalar, unitary
from wilson.run.smeft import beta as wilsons
from wilson.util import smeftutil

import eftkit
from eftkit.cli import main

PARAMETERS = {
    "gp": "gb",
    "g": "gw",
    "gs": "gs",
    "m2": "mu2phi",
    "Lambda": "lambdaphi",
    "Ge": "ye",
    "Gd": "yd",
    "Gu": "yu",
}


@pytest.fixture(scope="module")
def betas():
    return eftkit.beta_functions("SM", dim=6)


def projected(betas, name, array):
    """Without the components that multiply no operator. wilson keeps some of them in ee and qqql."""
    return sum(float(x) * np.transpose(array, np.argsort(order)) for order, x in betas[name].operator.symmetry)


def random_coefficients(betas, seed, size=1.0):
    """In wilson's names. Weinberg's operator is zero, since wilson lacks its double insertions."""
    random = np.random.default_rng(seed)
    shapes = smeftutil.C_keys_shape
    values = smeftutil.symmetrize(
        {k: random.normal() if s == 1 else complex_array(random, *s) for k, s in shapes.items()}
    )
    own = {name: size * projected(betas, name, values[name]) for name in smeftutil.WC_keys}
    return values | own | {"llphiphi": np.zeros((3, 3))}


def as_point(values):
    point = {ours: values[theirs] for theirs, ours in PARAMETERS.items()} | {"V": np.eye(3), "scale": 1000}
    return point | {"lambdaphi": values["Lambda"] / 2} | {f"C_{name}": values[name] for name in smeftutil.WC_keys}


def wilsons_slip(values):
    """In dphi, wilson has (Gu Gu^+ Gu)[t,s] where conj(Gu Gu^+ Gu)[s,t] belongs; see the test of covariance."""
    cube = values["Gu"] @ values["Gu"].conj().T @ values["Gu"]
    return -12 * np.einsum("stpr,st->pr", values["quqd1"], cube.T - cube.conj())


@pytest.mark.parametrize("seed", range(2))
def test_the_smeft_equals_wilsons(betas, seed):
    values = random_coefficients(betas, seed)
    theirs, ours = wilsons.beta(values), betas.evaluate(as_point(values))
    slip = {"dphi": wilsons_slip(values)}
    for name in set(smeftutil.WC_keys) - {"llphiphi"}:
        found = projected(betas, name, theirs[name])
        assert any(np.allclose(ours[name], found - x, rtol=1e-10) for x in (0, slip.get(name, 0))), name
    for name, own in PARAMETERS.items():
        assert np.allclose(ours[f"delta_{own}"] * (1 + (name == "Lambda")), theirs[name], rtol=1e-10), name


def test_dphi_is_covariant_and_mirrors_wilsons_uphi(betas):
    """Two checks of the one term in which wilson differs: turning uR changes nothing, and u and d may be exchanged."""
    values = {
        name: x * (name == "quqd1" or name not in smeftutil.WC_keys)
        for name, x in random_coefficients(betas, 3).items()
    }
    turn, ours = unitary(np.random.default_rng(0)), betas.evaluate(as_point(values))["dphi"]
    turned = values | {"Gu": values["Gu"] @ turn, "quqd1": np.einsum("pxst,xr->prst", values["quqd1"], turn)}
    assert np.allclose(betas.evaluate(as_point(turned))["dphi"], ours)
    mirror = values | {"Gu": values["Gd"], "Gd": values["Gu"], "quqd1": values["quqd1"].transpose(2, 3, 0, 1)}
    assert np.allclose(wilsons.beta(mirror)["uphi"], ours)


def test_the_standard_model(betas):
    """With the top Yukawa coupling alone, as in any textbook."""
    g1, g2, g3, mu2, quartic, top = 0.4, 0.6, 1.1, 5.0, 0.2, 0.9
    point = {"gb": g1, "gw": g2, "gs": g3, "mu2phi": mu2, "lambdaphi": quartic, "yu": [0, 0, top], "V": np.eye(3)}
    found = betas.evaluate(point | {"ye": [0, 0, 0], "yd": [0, 0, 0]})
    gauge = 3 * g1**2 + 9 * g2**2
    expected = {
        "delta_gb": 41 / 6 * g1**3,
        "delta_gw": -19 / 6 * g2**3,
        "delta_gs": -7 * g3**3,
        "delta_mu2phi": mu2 * (12 * quartic + 6 * top**2 - gauge / 2),
        "delta_lambdaphi": quartic * (24 * quartic + 12 * top**2 - gauge)
        - 6 * top**4
        + 3 / 8 * (2 * g2**4 + (g1**2 + g2**2) ** 2),
        "delta_yu_33": top * (4.5 * top**2 - 8 * g3**2 - 9 / 4 * g2**2 - 17 / 12 * g1**2),
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected)


def test_weinbergs_operator(betas):
    """hep-ph/0108005 for its running, and arXiv:1807.04283 for its double insertion in ll."""
    values = random_coefficients(betas, 5, size=0)
    kappa = complex_array(np.random.default_rng(1), 3, 3)
    kappa, point = kappa + kappa.T, as_point(values)
    found, square = betas.evaluate(point | {"C_llphiphi": kappa}), point["ye"] @ point["ye"].conj().T
    trace = sum(n * np.vdot(point[y], point[y]) for n, y in ((1, "ye"), (3, "yu"), (3, "yd")))
    scalar_part = 4 * point["lambdaphi"] - 3 * point["gw"] ** 2 + 2 * trace
    assert np.allclose(found["llphiphi"], scalar_part * kappa - 1.5 * (kappa @ square + square.T @ kappa))
    assert np.allclose(found["ll"], -2 * np.einsum("ps,rt->prst", kappa.conj(), kappa))


@pytest.fixture(scope="module")
def low():
    lines = [
        "dipole[p,r] = bar(d[a,p]) sigma[mu,al] PR d[a,r] aFS[mu,al] + h.c.",
        "chromo[p,r] = bar(d[a,p]) sigma[mu,al] PR TSU3[A,a,b] d[b,r] gFS[mu,al,A] + h.c.",
        "VLL[p,r,s,t] = bar(d[a,p]) gamma[mu] PL d[a,r] bar(d[b,s]) gamma[mu] PL d[b,t]",
    ]
    return eftkit.beta_functions("QEDxQCD", basis={"theory": "QEDxQCD", "operators": "\n".join(lines)})


def test_below_the_weak_scale(low):
    """The dipoles of arXiv:1711.05270, and gamma = 6 (N - 1)/N for neutral mesons' mixing."""
    e, g, charge, casimir = 0.3, 1.2, -1 / 3, 4 / 3
    point = {"ge": e, "gs": g, "me": [0, 0, 0], "mu": [0, 0], "md": [0, 0, 0]}
    unit, mixing = np.zeros((3, 3)), np.zeros((3, 3, 3, 3))
    unit[1, 2] = mixing[1, 2, 1, 2] = mixing[2, 1, 2, 1] = 1
    charges = 3 + 3 * (2 * 4 / 9 + 3 / 9)
    found = low.evaluate(point | {"C_dipole": unit})
    assert found["delta_gs"] == pytest.approx(-23 / 3 * g**3)
    assert found["delta_ge"] == pytest.approx(4 / 3 * charges * e**3)
    assert found["dipole"][1, 2] == pytest.approx(2 * casimir * g**2 + (10 * charge**2 + 4 / 3 * charges) * e**2)
    assert low.evaluate(point | {"C_chromo": unit})["dipole"][1, 2] == pytest.approx(8 * casimir * charge * e * g)
    assert low.evaluate(point | {"C_VLL": mixing})["VLL"][1, 2, 1, 2] == pytest.approx(4 * g**2 + 12 * charge**2 * e**2)


def effective_model(betas):
    """Every Warsaw operator with a coupling of its own, half of it with the conjugate if it is hermitian."""
    operators = [betas[name].operator for name in smeftutil.WC_keys if name != "llphiphi"]
    lines = [f"{1 if op.plus_hc else '1/2'} C_{op.label} ({op.definition}) + h.c." for op in operators]
    return eftkit.match(model({}, {f"C_{op.name}": "complex" for op in operators}, *lines))


def test_running_equals_wilsons(betas, monkeypatch):
    """With every operator, and wilson's one term in dphi made covariant."""

    def mended(values, *arguments, plain=wilsons.beta, **options):
        found = plain(values, *arguments, **options)
        found["dphi"] = found["dphi"] - wilsons_slip(values)
        return found

    monkeypatch.setattr(wilsons, "beta", mended)
    values = random_coefficients(betas, 7, size=1e-8) | {"gp": 0.36, "g": 0.64, "gs": 1.06, "m2": 9000, "Lambda": 0.2}
    values |= {name: values[name] * 0.4 for name in ("Ge", "Gd", "Gu")}
    values |= dict.fromkeys(["Theta", "Thetap", "Thetas"], 0)
    point = {name: x for name, x in as_point(values).items() if name != "C_llphiphi"}
    start = effective_model(betas).evaluate(point)
    runner = wilson.run.smeft.SMEFT(None)
    runner._set_initial(values, 1000)
    theirs, ours = runner._rgevolve(200, rtol=1e-8, atol=1e-15), start.run(200)
    assert ours.scale == 200
    for name in set(smeftutil.WC_keys) - {"llphiphi"}:
        found = projected(betas, name, theirs[name])
        assert np.abs(ours[name] - found).max() < 1e-4 * np.abs(found).max(), name
    for name, own in PARAMETERS.items():
        assert np.allclose(ours.effective[own] * (1 + (name == "Lambda")), theirs[name], rtol=1e-4, atol=1e-6), name
    back = ours.run(1000)
    assert all(np.allclose(back[name], start[name], rtol=1e-5, atol=1e-14) for name in start)


def both_ways_down(numbers):
    """WCxf's entries at 160 GeV, by eftkit's running and by wilson's."""
    return numbers.run(160).to_wilson().wc.dict, numbers.to_wilson().match_run(160, "SMEFT", "Warsaw").dict


def test_the_penguin_into_ee_is_universal():
    """It is a[p,r] (e_p e_r) times the sum of (e_s e_s), which ties the keys. wilson 2.5.2 doubles and drops some."""
    numbers = eftkit.match("Delta1").evaluate({"MDelta1": 2e4, "lambdaDelta1": [0.2, 0.3, 0.5], "scale": 2000})
    low = numbers.run(160, leading_log=True)
    assert low["ee_1122"] == pytest.approx(low["ee_1111"] + low["ee_2222"], rel=1e-3, abs=0)
    assert low["ee_1223"] == pytest.approx(low["ee_1113"], rel=1e-3, abs=0)
    ours, theirs = both_ways_down(numbers)
    assert ours["ee_1111"] == pytest.approx(theirs["ee_1111"], rel=0.02, abs=0)


@pytest.mark.filterwarnings("ignore:WCxf holds no masses")
def test_match_run_differs_by_phases_and_by_terms_of_dimension_eight():
    """wilson diagonalises the masses, which hold v^2 ephi/2, and gives the leptons phases of its own."""
    result, random = eftkit.match("varphi"), np.random.default_rng(0)
    point = {f"yvarphi{name}": 0.2 * complex_array(random, 3, 3) for name in "edu"}
    point |= {"lambdavarphi": 0.2, "scale": 2000}

    def difference(mass):
        ours, theirs = both_ways_down(result.evaluate(point | {"Mvarphi": mass}))
        keys = [key for key in theirs if key.startswith(("le_", "ledq_", "qd1_"))]
        return max(abs(abs(ours.get(k, 0)) - abs(theirs[k])) for k in keys) / max(abs(theirs[k]) for k in keys)

    assert difference(2e3) > 0.1 and difference(2e5) < 0.005


def test_the_leading_logarithm_and_scans(betas):
    result, point = eftkit.match("E"), {"ME": 2000, "lambdaE": [0, 0.2, 0.5]}
    numbers = result.evaluate(point)
    inputs = numbers.effective | {f"C_{name}": numbers[name] for name in numbers if not name.startswith("delta")}
    step = np.log(500 / 2000) / (16 * np.pi**2) * betas.evaluate(inputs)["phiD"]
    assert numbers.run(500, leading_log=True)["phiD"] == pytest.approx(step, rel=1e-10, abs=0)
    scan = result.evaluate(point | {"ME": [1500, 2000]}).run(500)
    assert np.allclose(scan["phil1"][1], numbers.run(500)["phil1"], rtol=1e-9, atol=0)
    assert wilson.wcxf.WC.load(numbers.run(500).to_wcxf()).scale == 500


def test_one_loop_and_running_cancel_the_scale(betas):
    """An entry that arises only at one loop comes out the same from two matching scales, up to two loops."""
    result, point = eftkit.match("Xi", loops=1), {"MXi": 2000, "kappaXi": 400, "lambdaXi": 0.1}
    low, high = (result.evaluate(point | {"scale": scale}) for scale in (1800, 2200))
    assert abs(high.run(1800)["phil3_11"] - low["phil3_11"]) < 0.05 * abs(high["phil3_11"] - low["phil3_11"])


YUKAWA = {
    "name": "Yukawa",
    "fields": {"a": {"type": "real scalar"}, "f": {"type": "Dirac fermion"}},
    "parameters": {"y": "real", "l": "real"},
    "lagrangian": "- y a bar(f) f - l/24 a^4",
}


def test_another_theory_runs_as_its_closed_solution():
    """16 pi^2 dy/dlog(mu) = 5 y^3."""
    result = eftkit.match(model({}, {}, "", extends=YUKAWA), dim=4)
    numbers = result.evaluate({"y": 1.5, "l": 0.5, "scale": 10})
    assert numbers.run(1e3).effective["y"] == pytest.approx((1.5**-2 - 10 * np.log(1e2) / (16 * np.pi**2)) ** -0.5)
    with pytest.raises(eftkit.InputError, match="diverges near"):
        numbers.run(1e19)


@pytest.mark.parametrize("scale", [0, -1, "100", float("nan"), [1, 2]])
def test_a_wrong_scale(scale):
    with pytest.raises(eftkit.InputError, match="one positive number"):
        eftkit.match("E").evaluate({"ME": 2000, "lambdaE": [0, 0, 1]}).run(scale)


def test_a_models_own_couplings():
    """The type-I seesaw (hep-ph/0203233), with generations, and scalar electrodynamics' mass."""
    line = "- y[u,p] bar(N[u]) epsSU2[j,k] phi[k] lL[j,p] + h.c."
    found = eftkit.beta_functions(model({"N": fermion(True, generations=2)}, {"y": "complex"}, line))
    point = full_point(found, 0)
    numbers, y, ye = found.evaluate(point), point["y"], point["ye"]
    trace = sum(n * np.vdot(point[name], point[name]) for n, name in ((1, "y"), (1, "ye"), (3, "yu"), (3, "yd")))
    gauge = 3 / 4 * point["gb"] ** 2 + 9 / 4 * point["gw"] ** 2
    assert np.allclose(numbers["delta_y"], y @ (1.5 * y.conj().T @ y - 1.5 * ye @ ye.conj().T) + (trace - gauge) * y)
    assert np.allclose(numbers["delta_MN"], 2 * np.diag(y @ y.conj().T) * point["MN"])
    (rest,) = [name for name in found if not name.startswith("delta")]  # the masses do not stay diagonal
    assert abs(numbers[rest][0, 1]) > 0.01 and abs(numbers[rest][0, 0]) < 1e-12
    charged = eftkit.beta_functions(model({"X": scalar(Y=2)}, {}, ""))
    assert str(charged["delta_MX"]) == "-12 MX gb^2"
    assert eftkit.load_result(charged.format("json")) == charged
    assert "X" in charged.format("latex")


def test_heavy_vectors_are_refused():
    with pytest.raises(eftkit.InputError, match="gives it its mass"):
        eftkit.beta_functions("VB")


def test_the_commands(betas, capsys, tmp_path):
    assert main(["running", "SM", "--dim", "4"]) == 0
    assert "delta_gs = -7 gs^3" in capsys.readouterr().out
    (tmp_path / "point.yaml").write_text("ME: 2000\nlambdaE: [0, 0, 1]\n")
    assert main(["match", "E", "--at", str(tmp_path / "point.yaml"), "--run-to", "200", "--format", "wcxf"]) == 0
    assert wilson.wcxf.WC.load(capsys.readouterr().out).scale == 200
    assert main(["running", "MS"]) == 1
    assert "the theories are SM" in capsys.readouterr().err


def test_the_kinetic_mixing_of_two_abelian_groups_runs_and_says_that_it_stands_in_no_loop():
    gauge = {name: {"group": "U(1)", "coupling": f"g{name}", "field_strength": f"F{name}"} for name in "AB"}
    theory = {"name": "two", "gauge": gauge, "fields": {"psi": {"type": "Dirac fermion", "A": 1, "B": 3}}}
    found = eftkit.beta_functions(theory, dim=4)
    # The counterterm is (2/3) (gA qA FA + gB qB FB)^2, the square that gives each coupling its (4/3) q^2 g^3.
    assert found.evaluate({"gA": 0.5, "gB": 0.25})["FA_FB_1"] == pytest.approx(4 / 3 * 3 * 0.5 * 0.25)
    assert "kinetic mixing FA_FB_1 is zero" in str(found)
    with pytest.raises(eftkit.InputError, match="C_FA_FB_1"):
        found.evaluate({"gA": 0.5, "gB": 0.25, "C_FA_FB_1": 0.1})
    heavy = {"extends": theory, "fields": {"X": {"type": "complex scalar", "A": 1, "B": 1}}, "lagrangian": ""}
    numbers = eftkit.match(heavy, dim=4, loops=1).evaluate({"MX": 1000, "gA": 0.5, "gB": 0.25})
    with pytest.warns(eftkit.EftkitWarning, match="kinetic mixing FA_FB_1"):
        low = numbers.run(500, leading_log=True)
    assert low["FA_FB_1"] == pytest.approx(0.5 * np.log(0.5) / (16 * np.pi**2))
