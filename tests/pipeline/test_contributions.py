"""What plugins add to the effective Lagrangian, and the functions in it."""

import re
from pathlib import Path

import attrs
import numpy as np
import pytest

import eftkit
from eftkit import D, EftkitWarning, InputError, Op, OpSum, PluginError, hookimpl, i_op, power_op
from eftkit.plugin import Contribution, Function
from eftkit.testing import registered
from eftkit_sm import eR, lLc, phi, phic, ye
from eftkit_su2.su2 import epsSU2

SEXTIC = power_op("MXi", -2) * Op(*(field(n) for n in range(3) for field in (phic, phi)))
YUKAWA = power_op("MXi", -2) * Op(ye(3, 4), lLc(0, 1, 3), eR(0, 4), phi(1), phic(2), phi(2))


def plugged(compute=lambda tree: None, loops=0, functions=(), **keywords):
    class Plugin:
        @hookimpl
        def eftkit_contributions(self):
            return [Contribution("mine", loops, compute, **keywords)]

        @hookimpl
        def eftkit_functions(self):
            return functions

    return registered(Plugin())


@pytest.mark.parametrize("nothing", [None, 0, OpSum(), []])
def test_a_contribution_may_add_nothing(nothing):
    plain = eftkit.match("Xi")
    with plugged(lambda tree: nothing):
        assert eftkit.match("Xi") == plain


@pytest.mark.parametrize("loops", [0, 1])
def test_a_contribution_without_a_part_leaves_no_trace(loops):
    plain = eftkit.match("Xi", loops=loops)
    with plugged(loops=loops, scheme="on shell", notes=lambda tree: ["Mine."], reach=lambda powers: 5):
        assert eftkit.match("Xi", loops=loops).format("json") == plain.format("json")
    with plugged(lambda tree: OpSum(), loops, scheme="on shell", notes=lambda tree: ["Mine."]):
        zero = eftkit.match("Xi", loops=loops)
    assert "on shell" in zero.scheme and "Mine." in zero.notes


def test_only_a_scheme_that_a_result_states_holds_it_in_its_basis():
    wanted = eftkit.match("Xi", basis="SILH", loops=1)
    with plugged(lambda tree: SEXTIC if "MXi" not in tree.model.parameters else None, 1, scheme="on shell"):
        assert eftkit.match("Xi", basis="SILH", loops=1) == wanted
        assert not eftkit.match("Xi", loops=1).to_basis("SILH") - wanted
    with plugged(lambda tree: SEXTIC, 1, scheme="on shell"):
        mine = eftkit.match("Xi", loops=1)
        with pytest.raises(InputError, match="'mine' cannot carry its scheme"):
            mine.to_basis("SILH")
    for result in mine, attrs.evolve(mine, scheme=""):
        with pytest.raises(InputError, match="the installed plugins can only keep"):
            result.to_basis("SILH")


@pytest.mark.parametrize(
    ("terms", "cause"),
    [
        (i_op * SEXTIC, "not hermitian"),
        (YUKAWA, "not hermitian: the conjugate of its term .*lLc"),
        (Op(phi(0), phi(0)) + Op(phic(0), phic(0)), "not invariant under SU2"),
        (Op(epsSU2(0, 1), phi(0), D(2, D(2, phi(1)))), "its Y adds up to 1"),
        (Op(phic(0), phi(-1)), "no free"),
        (Op(phic(0), D(1, phi(0))), "not Lorentz invariant"),
        (Op(ye(5), phic(0), phi(0)), "ye takes 2 indices"),
        (power_op("Lam", -2) * SEXTIC, "holds Lam, which the model Xi does not have"),
        (eftkit.FieldBuilder("Xi", 1)(0) * eftkit.FieldBuilder("Xi", 1)(0), "Xi, which is no light field"),
        (1.5, "must return a sum"),
        ([SEXTIC], "must return a sum"),
    ],
)
def test_a_wrong_contribution_is_refused(terms, cause):
    with plugged(lambda tree: terms), pytest.raises(PluginError, match=f"the contribution 'mine'.*{cause}"):
        eftkit.match("Xi")


def test_a_contribution_may_be_hermitian_up_to_a_total_derivative():
    """phi^dagger D^2 phi is minus the kinetic term, but times |phi|^2 it is not hermitian."""
    model = {"extends": "SM", "lagrangian": ""}
    with plugged(lambda tree: Op(phic(0), D(1, D(1, phi(0)))) * -3):  # so the field is halved
        assert eftkit.match(model).evaluate({"mu2phi": 8})["delta_mu2phi"] == pytest.approx(8 / 4 - 8)
    with plugged(lambda tree: Op(phic(0), D(1, D(1, phi(0))), phic(2), phi(2))), pytest.raises(PluginError):
        eftkit.match(model)


def test_the_guides_contribution_with_fermions():
    guide = (Path(__file__).parents[2] / "docs" / "plugins.md").read_text("utf-8")
    exec(next(block for block in re.findall(r"(?s)```python\n(.*?)```", guide) if "with_fermions" in block), own := {})
    z = np.random.default_rng(0).normal(size=(3, 3, 2)) @ [1, 1j]
    with plugged(own["with_fermions"]):
        result = eftkit.match(
            {"extends": "SM", "couplings": {"z": {"kind": "complex", "shape": [3, 3]}}, "lagrangian": ""}
        )
        assert np.allclose(result.evaluate({"z": z})["ephi"], np.log(z))
        with pytest.raises(InputError, match=r"declare its shape: z: \{kind: complex, shape: \[\]\}"):
            eftkit.match({"extends": "SM", "couplings": {"z": "complex"}, "lagrangian": ""})


def test_tree_level_terms_say_that_they_stand_in_no_loop():
    with plugged(lambda tree: SEXTIC), pytest.warns(EftkitWarning, match="'mine' stand in no loop"):
        eftkit.match("Xi", loops=1)


@pytest.mark.filterwarnings("error")
def test_the_model_format_says_when_matching_it_would_count_terms_twice():
    with plugged(lambda tree: SEXTIC if tree.heavy_fields else None):
        result = eftkit.match("Xi")
        assert eftkit.match(result.format("model")) == result
    with plugged(lambda tree: SEXTIC), pytest.warns(EftkitWarning, match="counts those terms twice"):
        result.format("model")


class Propagator(Function):
    name = "propagator"

    def value(self, arguments, options):
        return 1 / (arguments[0] - 1 + 0.5j)


class Root(Function):
    name = "root"

    def value(self, arguments, options):
        return np.sqrt(arguments[0] + 0j)


def squared(name):
    line = f"{name}(x) conj({name}(x)) (conj(phi[j]) phi[j])^3"
    return eftkit.match({"extends": "SM", "couplings": {"x": "complex"}, "lagrangian": line})


@pytest.mark.parametrize(("name", "x"), [("propagator", 0.7), ("propagator", 1j), ("root", -4), ("root", [1j, -4])])
def test_a_function_whose_conjugate_is_another_is_refused(name, x):
    with plugged(functions=[Propagator(), Root()]):
        with pytest.raises(PluginError, match="real and imaginary parts"):
            squared(name).evaluate({"x": x})
        with pytest.raises(PluginError, match="real and imaginary parts"):
            complex(squared("propagator")["phi"].subs(x=2))


def test_a_function_may_compute_in_complex_numbers():
    with plugged(functions=[Root()]):
        saved = squared("root").format("json")
        assert np.allclose(eftkit.load_result(saved).evaluate({"x": [4, 3j, -3 - 4j]})["phi"], [4, 3, 5])
    with pytest.raises(InputError, match="unknown function 'root'; install the plugin"):
        eftkit.load_result(saved)
