"""Wrong results fail."""

from fractions import Fraction

import pytest
from attrs import evolve
from verification.tampering import matched, scaled, unnoticed_flips, without

import eftkit
from eftkit.cli import main
from eftkit.reduction.reducer import Reducer


def first_mismatch(result, **options):
    report = eftkit.verify(result, **options)
    assert not report.passed
    return min((check.dimension, report.checks.index(check), check.legs) for check in report.mismatches)[::2]


def test_a_flipped_sign_in_any_one_coefficient():
    result = matched("Xi", dim5=True)
    assert {"delta_lambdaphi", "phi", "phiD", "ephi", "phiWtildeB"} <= set(result)
    assert unnoticed_flips(result) == []


@pytest.mark.parametrize(
    ("name", "legs"), [("delta_gw", "X phi^2"), ("delta_mu2phi", "phi^2"), ("delta_ye", "psi^2 phi")]
)
def test_a_flipped_shift(name, legs):
    assert first_mismatch(scaled(matched("rescalings"), name, -1)) == (4, legs)


@pytest.mark.parametrize(
    ("model", "name", "found"),
    [("omega4", "duue", (6, "psi^4")), ("N", "llphiphi", (5, "psi^2 phi^2")), ("redundant-bosons", "G", (6, "X^3"))],
)
def test_a_dropped_operator(model, name, found):
    assert first_mismatch(without(matched(model), name)) == found


def test_an_empty_result():
    assert first_mismatch(evolve(matched("Theta3"), coefficients={})) == (6, "phi^6")


def test_an_error_of_one_part_in_a_million():
    assert first_mismatch(scaled(matched("VB"), "lu", 1 + Fraction(1, 10**6))) == (6, "psi^4")


def test_transposed_flavours():
    result = matched("E")
    operator = evolve(result["phil1"].operator, indices=result["phil1"].operator.indices[::-1])
    wrong = evolve(result, coefficients={**result.coefficients, "phil1": evolve(result["phil1"], operator=operator)})
    assert first_mismatch(wrong) == (6, "psi^2 phi^2")


@pytest.fixture(params=["renormalisable", "corrected"])
def plain_substitution(request, monkeypatch):
    """The reducer substitutes the equations of motion, either the renormalisable ones or those of its result."""
    redefine = Reducer._redefine

    def substitute(self, order, sources, reduced):
        self.orders[order] = reduced
        if request.param == "corrected":
            redefine(self, order, sources, reduced)

    monkeypatch.setattr(Reducer, "_redefine", substitute)


@pytest.mark.usefixtures("plain_substitution")
def test_plain_substitution_fails_at_second_order_only(capsys):
    assert main(["verify", "Xi", "--dim", "8"]) == 1
    assert capsys.readouterr().out.splitlines()[-1].endswith("at dimension 8")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "dim"),
    [
        ("Xi", 8),
        ("N", 8),
        ("VW", 6),
        ("omega1", 6),
        ("VL1", 6),
        ("rescalings", 6),
        ("redundant-bosons", 6),
        ("redundant-fermions", 6),
        ("neutrinos", 6),
        ("fermi", 6),
        ("dirac", 6),
    ],
)
def test_every_flipped_sign(name, dim):
    assert unnoticed_flips(matched(name, dim)) == []
