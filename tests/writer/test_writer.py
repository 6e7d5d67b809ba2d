"""`Writer`, the paper's example, and whole scripts against MatchingTools."""

import runpy
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest
from support.toolbox import builders, from_pairs, namespace
from support.typesetting import needs_latex

from eftkit import (
    D,
    EftkitError,
    FieldBuilder,
    InputError,
    Op,
    OpSum,
    TensorBuilder,
    Writer,
    apply_rules,
    i_op,
    power_op,
    tensor_op,
)
from eftkit.algebra.numbers import Number

api, mt = namespace("eftkit"), namespace("matchingtools")
KNOWN = builders()
y, yc, z, zc, w, Q = map(TensorBuilder, ["y", "yc", "z", "zc", "w", "Q"])


def run_example(folder, monkeypatch):
    monkeypatch.chdir(folder)
    (script,) = (Path(__file__).parents[2] / "examples").glob("01_*.py")
    return runpy.run_path(str(script))


def test_the_example_gives_the_papers_coefficients(tmp_path, monkeypatch):
    writer = run_example(tmp_path, monkeypatch)["writer"]
    unit = power_op("kappa", 2) * power_op("MXi", -4)
    assert {name: from_pairs(pairs) for (name, _), pairs in writer.collection} == {
        "O1phi": 2 * unit,
        "O3phi": -unit,
        "ODphi": unit / 2,
        "ODphic": unit / 2,
        "Ophi4": unit * power_op("MXi", 2) / 2,
        "Ophi6": -unit * tensor_op("lamb"),
    }
    assert not writer.rest
    assert "  O3phi:\n    -1 (MXi^(-4)) kappa kappa\n" in (tmp_path / "simple_example_results.txt").read_text()


@needs_latex
def test_the_example_compiles(tmp_path, monkeypatch):
    run_example(tmp_path, monkeypatch)
    subprocess.run(["pdflatex", "-halt-on-error", "simple_example.tex"], check=True, capture_output=True, input=b"")
    assert (tmp_path / "simple_example.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("names", [["Q", "P"], ["Q"], []])
def test_the_text_is_matchingtools(names):
    texts = []
    for p in api, mt:
        half, a = p.number_op(Fraction(-1, 2)), p.TensorBuilder("a")
        terms = [
            half * p.i_op * p.power_op("M", -2) * p.Op(a(), a()),
            p.number_op(3) * p.Op(a(), p.FieldBuilder("F", 1, True)()),
        ]
        terms += [p.Op(a(1, 0)) * p.tensor_op(name, [0, 1]) for name in names]
        texts.append(str(p.Writer(p.OpSum(*terms), names, verbose=False)))
    assert texts[0] == texts[1]


@pytest.mark.parametrize(
    ("coefficient", "lines"),
    [
        (Op(y(), zc()) + Op(yc(), z()), ["2 Re(y zc)"]),
        (Op(y(), zc()) - Op(yc(), z()), ["2 i Im(y zc)"]),
        (i_op * Op(w(), y()) - i_op * Op(w(), yc()), ["-2 w Im(y)"]),
        (Op(y(), yc()), ["1 y yc"]),
        (y() + 2 * yc(), ["1 y", "2 yc"]),
        (Op(w(0, 1), y(0), zc(1)) + Op(w(0, 1), yc(1), z(0)), None),  # conjugates only if w is hermitian
    ],
)
def test_conjugates(coefficient, lines):
    text = str(Writer(coefficient * Op(Q()), ["Q"], {"y": "yc", "z": "zc", "zc": "z", "w": "w"}))
    shown = [line.strip() for line in text.splitlines() if line.startswith("    ")]
    assert shown == lines if lines else len(shown) == 2 and "Re(" not in text


def test_an_anticommuting_constant_keeps_its_place():
    f, theta = FieldBuilder("f", 1.5, api.fermion), api.Tensor("theta", [1], statistics=api.fermion)
    (line,) = str(Writer(Op(f(0), y(0, 1), theta, y(2, 2)), [])).splitlines()[3:]
    assert line.startswith("-") == (line.index("theta") < line.index("f("))


def test_latex_of_a_term():
    total = -3 * i_op * power_op("M", -2, [2]) * Op(y(2, 0), yc(2, 1), Q(0, 1)) / 4
    tables = {"M": "M_{}", "y": "y_{{{}{}}}", "yc": "y^*_{{{}{}}}"}, {"Q": "C_{{{}{}}}"}, "ijk"
    assert r"C_{ij} = {}& - \frac{3 i y_{ki} y^*_{kj}}{4 \left(M_k\right)^{2}}" in Writer(total, ["Q"]).latex_code(
        *tables
    )
    code = Writer(total, ["Q"]).latex_code(*tables, no_parens=lambda name: name == "M", numeric=["yc"])
    assert r"\frac{3 i y^*_{kj} y_{ki}}{4 M_k^{2}}" in code


def test_errors_name_their_cause(tmp_path):
    with pytest.raises(InputError, match="the LaTeX for y"):
        Writer(Op(y()), []).latex_code({"y": "y_{}"}, {}, "i")
    with pytest.raises(InputError, match="y has both yc and z"):
        Writer(Op(y()), [], {"y": "yc", "z": "y"})
    with pytest.raises(EftkitError, match="pdflatex"):
        Writer(Op(y()), []).write_pdf(tmp_path / "bad", {"y": r"\nosuchcommand"}, {}, "i")
    with pytest.raises(EftkitError, match="viewer"):
        Writer(Op(y()), []).show_pdf(tmp_path / "bad", "no-such-viewer", {}, {}, "i")


@needs_latex
def test_every_table_compiles_even_with_too_few_letters(tmp_path):
    total = OpSum(*(Op(*rule[0].tensors) for rule in api.rules_basis_definitions + api.eoms_SM + api.rules_Lorentz))
    total += OpSum(*(rule[0] for rule in api.rules_SU2 + api.rules_SU3), *(rule[1] for rule in api.eoms_SM))
    total += OpSum(*(tensor_op(name, range(t.count("{}"))) * y() for name, t in api.latex_basis_coefs.items()))
    total += Op(api.gb(), api.gb(), D(0, FieldBuilder("a_b", 1)(0))) * Number.sqrt(2) + (y() + yc()) * 1.2345678e-15
    tensors = api.latex_SM | api.latex_SU2 | api.latex_SU3 | api.latex_Lorentz
    writer = Writer(total, api.latex_basis_coefs, {"y": "yc"})
    writer.write_pdf(tmp_path / "all", tensors, api.latex_basis_coefs, ["i", r"\mu", "j_1"])
    assert (tmp_path / "all.pdf").read_bytes().startswith(b"%PDF")


def scalars(p):
    c, S, Xi = p.TensorBuilder, p.FieldBuilder("S", 1, p.boson), p.FieldBuilder("Xi", 1, p.boson)
    singlet, triplet = (p.phic(1), p.phi(1)), (p.phic(1), p.sigmaSU2(0, 1, 2), p.phi(2))
    terms = [(S(), *singlet), (S(), S(), S()), (Xi(0), *triplet), (S(), Xi(0), Xi(0)), (S(), Xi(0), *triplet)]
    lagrangian = -p.OpSum(*(p.Op(c(f"k{n}")(), *fields) for n, fields in enumerate(terms)))
    return [p.RealScalar("S", 0, False), p.RealScalar("Xi", 1, False)], lagrangian


def quarks(p, singlets):
    """A vector-like doublet Q, coupled to the right-handed quarks `singlets` and to a vector-like down quark B."""
    heavy = [p.VectorLikeFermion(x, x + "L", x + "R", x + "Lc", x + "Rc", count) for x, count in (("B", 3), ("Q", 4))]
    f = {x + half: p.FieldBuilder(x + half, 1.5, p.fermion) for x in "BQ" for half in ("L", "R", "Lc", "Rc")} | vars(p)
    terms = []
    for doublet, singlet in [("qL", "BR"), ("QR", "BL"), *(("QL", name) for name in singlets)]:
        higgs = [[p.epsSU2(4, 5), h(5)] for h in (p.phic, p.phi)] if singlet == "uR" else [[p.phi(4)], [p.phic(4)]]
        plain, conjugate = (p.TensorBuilder("y" + singlet + suffix)(0, 1) for suffix in ("", "c"))
        terms.append(p.Op(plain, f[doublet + "c"](2, 3, 4, 0), *higgs[0], f[singlet](2, 3, 1)))
        terms.append(p.Op(conjugate, f[singlet + "c"](2, 3, 1), *higgs[1], f[doublet](2, 3, 4, 0)))
    return heavy, -p.OpSum(*terms)


def collected(p, model):
    effective = p.integrate(*model, 6, verbose=False)
    transformed = p.apply_rules(effective, p.rules_SU2 + p.eoms_SM + p.rules_basis_definitions, 2, verbose=False)
    writer = p.Writer(transformed, list(p.latex_basis_coefs), verbose=False)
    coefficients = {key: from_pairs(pairs, KNOWN) for key, pairs in writer.collection}
    return {key: value for key, value in coefficients.items() if value}, from_pairs(writer.rest, KNOWN)


@pytest.mark.parametrize("model", [scalars, lambda p: quarks(p, ["dR"]), lambda p: quarks(p, ["uR"])])
def test_a_script_gives_matchingtools_coefficients_and_rest(model):
    ours = collected(api, model(api))
    assert ours == collected(mt, model(mt)) and len(ours[0]) > 2


def test_matchingtools_leaves_half_of_ophiud_in_its_rest():
    """Its rule misses the terms with epsSU2 transposed. Identified with the same rule, they make up the difference."""
    (ours, our_rest), (theirs, their_rest) = (collected(p, quarks(p, ["uR", "dR"])) for p in (api, mt))
    missed = Writer(apply_rules(their_rest - our_rest, api.rules_basis_definitions), ["Ophiud", "Ophiudc"])
    assert not missed.rest and len(missed.collection) == 2
    for key, pairs in missed.collection:
        assert from_pairs(pairs) == theirs[key]
        theirs[key] *= 2
    assert ours == theirs
