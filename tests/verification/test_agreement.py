"""Right results pass."""

import importlib
from pathlib import Path

import pytest
from verification.tampering import MODELS, assert_verified, matched

import eftkit
from eftkit import registry

REFERENCE = Path(__file__).parents[1] / "reference"
LIBRARY = sorted(registry.registered("model"))
OWN = sorted(path.stem for path in MODELS.glob("*.yaml"))


@pytest.mark.parametrize("name", ["VL1", "Omega1", "VQ1"])
def test_library_fields(name):
    assert_verified(matched(name))


@pytest.mark.parametrize(
    ("name", "operators"),
    [("S", {"phiG", "phiGtilde", "phiW", "phiBtilde"}), ("Xi", {"phiWB", "phiWtildeB"}), ("Q1", {"uG", "dW", "uB"})],
)
def test_dimension_five_couplings_to_field_strengths(name, operators):
    result = matched(name, dim5=True)
    assert operators <= set(result)
    assert_verified(result)


@pytest.mark.parametrize("name", [name for name in OWN if name not in ("su4", "dirac", "quintuplets", "fermi")])
def test_redundant_operators_mixings_and_other_theories(name):
    assert_verified(matched(name))


def test_dimension_eight():
    report = assert_verified(matched("Xi", 8))
    assert {"phi^8", "X^4", "psi^4 phi^2", "psi^4 X", "psi^2 X^2 phi"} <= {check.legs for check in report.checks}


def test_the_sign_of_the_gauge_coupling():
    """With D = d + i g A, Maxwell's equation is d_mu B^mu,nu = g Y bar(e) gamma^nu e + ..., and Y is -1."""
    result = eftkit.match("""
extends: SM
couplings: {c: real}
lagrangian: c D(mu, bFS[mu,nu]) bar(eR[p]) gamma[nu] eR[p]
""")
    assert result.evaluate({"c": 2, "gb": 0.25})["ee"][0, 0, 0, 0] == pytest.approx(-0.5)
    assert_verified(result)


def test_a_point_in_gev():
    result = eftkit.match(REFERENCE / "models" / "vector-VW.yaml")
    assert not assert_verified(result, point=REFERENCE / "points" / "vector-VW.yaml").is_random_point


def test_the_generated_basis():
    assert eftkit.verify("VB", basis="generated").passed


def test_a_plugin_field_type(monkeypatch):
    folder = Path(__file__).parents[2] / "examples" / "eftkit_spin2"
    monkeypatch.syspath_prepend(folder)
    build = importlib.import_module("eftkit_spin2.field").from_declaration

    class Plugin:
        @eftkit.hookimpl
        def eftkit_field_types(self):
            return [eftkit.FieldType("tensor", build, real=True, lorentz_indices=2, lorentz_symmetry=1)]

    registry.manager().register(plugin := Plugin())
    try:
        result = eftkit.match((folder / "graviton.yaml").read_text().replace("type: spin-2", "type: tensor"), 8)
        assert "phi4D4_1" in result
        assert_verified(result)
    finally:
        registry.manager().unregister(plugin)


def test_the_phases_of_mass_eigenstates_are_a_convention():
    """The masses are not normal matrices, so removing bar(e) D^2 e turns the phases of the eigenstates."""
    model = """
extends:
  gauge: {Q: {group: U(1), coupling: g, field_strength: F}}
  fields: {e: {type: Dirac fermion, Q: -1, generations: 2}}
  parameters: {m: {kind: complex, dimension: 1}}
  lagrangian: "- m[p,r] bar(e[p]) PR e[r] + h.c."
couplings: {c: complex}
lagrangian: c[p,r] bar(e[p]) PR D(mu, D(mu, e[r])) + h.c.
"""
    assert assert_verified(eftkit.match(model, 8)).rephased == ("eL/eR",)


@pytest.mark.slow
@pytest.mark.parametrize("dim5", [False, True])
@pytest.mark.parametrize("name", LIBRARY)
def test_every_field_at_dimension_six(name, dim5):
    assert_verified(matched(name, 6, dim5))


@pytest.mark.slow
@pytest.mark.parametrize("name", LIBRARY)
def test_every_field_at_dimension_eight(name):
    assert_verified(eftkit.match(name, 8))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["S", "Xi", "N", "E", "Q1", "VB", "VL1"])
def test_dimension_five_couplings_at_dimension_eight(name):
    assert_verified(eftkit.match(eftkit.load_model(name, dim5=True), 8))


@pytest.mark.slow
def test_all_fields_together():
    assert_verified(eftkit.match(eftkit.load_model(*LIBRARY, dim5=True)))


@pytest.mark.slow
@pytest.mark.parametrize(("name", "dim"), [(name, {"su4": 7, "quintuplets": 9}.get(name, 8)) for name in OWN])
def test_own_models_at_higher_dimensions(name, dim):
    assert_verified(matched(name, dim))


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted((REFERENCE / "models").glob("*.yaml")), ids=lambda path: path.stem)
def test_reference_models_at_their_points(path):
    assert eftkit.verify(path, point=REFERENCE / "points" / path.name).passed


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(1, 11))
def test_no_false_alarm_at_other_seeds(seed):
    assert_verified(matched("VL1", 8), seed=seed)
    assert_verified(matched("neutrinos"), seed=seed)
