"""What `verify` says, what it refuses, and what it may import."""

import ast
from pathlib import Path

import numpy as np
import pytest
from verification.tampering import matched, scaled

import eftkit
from eftkit import progress
from eftkit.cli import main


def test_the_command_prints_each_class(capsys):
    assert main(["verify", "S2"]) == 0
    lines = capsys.readouterr().out.splitlines()
    rows = {line[:14].strip(): line[14:].split() for line in lines}
    assert rows["psi^4"][1] == "-"  # no four-fermion amplitude has dimension five
    assert float(rows["psi^4"][2]) < 1e-9
    assert "not covered: theta terms: total derivatives have no amplitudes" in lines
    assert lines[-1].startswith("passed")


def test_a_mismatch_is_marked():
    report = eftkit.verify(scaled(matched("S2"), "ee", -1))
    assert not report
    assert [line.split()[0] for line in str(report).splitlines() if line.endswith("!")] == ["psi^4"]
    assert report.verdict == "MISMATCH in 1 class, first in psi^4 at dimension 6"


def test_the_classes_are_those_of_the_warsaw_basis_and_the_standard_model():
    warsaw = {"X^3", "phi^6", "phi^4", "psi^2 phi^3", "X^2 phi^2", "psi^2 X phi", "psi^2 phi^2", "psi^4"}
    renormalisable = {"psi^2", "X^2", "phi^2", "psi^2 phi", "psi^2 X", "X phi^2"}
    assert {check.legs for check in eftkit.verify("Theta3").checks} == warsaw | renormalisable | {"X phi^4"}


def test_coefficients_too_small_to_see_are_named():
    point = {"MXi": 2000, "kappaXi": 500, "ye": [1e-15, 1e-15, 1e-15]}
    model = """
extends: SM
fields: {Xi: {type: real scalar, SU2: 3}}
couplings: {kappaXi: real}
lagrangian: kappaXi Xi[I] conj(phi[j]) sigmaSU2[I,j,k] phi[k]
"""
    report = eftkit.verify(model, point=point)
    assert report.passed
    assert report.unresolved == ("ephi",)
    assert "a wrong sign would not show at this point in ephi" in str(report)


def test_a_theta_term_is_not_resolved():
    model = "extends: SM\ncouplings: {c: real}\nlagrangian: c eps4[a,b,m,n] gFS[a,b,A] gFS[m,n,A]\n"
    assert eftkit.verify(model).unresolved == ("thetaG",)


def test_a_light_tadpole_is_not_verified(tmp_path, capsys):
    path = tmp_path / "tadpole.yaml"
    path.write_text("extends: SM+singlet\ncouplings: {c: real}\nlagrangian: c mu2phi kappas s\n")
    assert main(["verify", str(path)]) == 1
    output = capsys.readouterr().out
    assert "not covered: every class: the light field s has a tadpole" in output
    assert "NOT VERIFIED" in output


def test_progress_is_reported():
    left = []
    token = progress.listener.set(lambda name, _, steps: name == "comparing amplitudes" and left.append(steps))
    try:
        eftkit.verify(matched("S2"), dim=4)
    finally:
        progress.listener.reset(token)
    assert left[-3:] == [1, 0, None]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"dim": 8}, "ends at dimension 6"),
        ({"dim": 3}, "whole number from 4"),
        ({"basis": "generated"}, "already has its basis"),
        ({"point": {"MTheta3": 1}}, "no value for"),
        ({"point": {"MTheta3": np.array([1.0, 2.0]), "lambdaTheta3": 1}}, "not a scan"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(eftkit.InputError, match=message):
        eftkit.verify(matched("Theta3"), **options)


def test_a_result_needs_its_model():
    with pytest.raises(eftkit.InputError, match="no full theory"):
        eftkit.verify(eftkit.reduce(eftkit.OpSum()))


def test_it_imports_nothing_of_integration_or_reduction():
    files = list((Path(eftkit.__file__).parent / "verification").glob("*.py"))
    trees = [ast.parse(path.read_text()) for path in files]
    modules = {node.module for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)}
    assert "eftkit.model.model" in modules
    assert not [name for name in modules if name.startswith(("eftkit.integration", "eftkit.reduction"))]
