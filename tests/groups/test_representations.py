"""Any representation of SU(N), by its dimension or its Dynkin labels."""

import pickle

import basisgen
import numpy as np
import pytest
from support.gauge_theories import MAJORANA, REAL, SECOND_SU2, WEYL, field, ignore_anomalies, theory
from support.loops import full_point, loop_part, model
from support.typesetting import compiles, needs_latex

import eftkit

pytestmark = ignore_anomalies
DIRAC, slow = "vector-like fermion", pytest.mark.slow


def alone(size, representation, kind="complex scalar"):
    return model({"X": field(representation, kind)}, {}, extends=theory(size, {}))


def declared(size, representation):
    return eftkit.load_model(alone(size, representation)).heavy_fields[0].charges.get("C")


@pytest.mark.parametrize(
    ("size", "names", "indices"),
    [
        (2, [5, [4]], "++++"),
        (3, ["3bar", [0, 1]], "-"),
        (3, [8, [1, 1], "8bar"], "0"),
        (3, [[2, 1], "(2, 1)"], "++-"),
        (3, [[1, 2], "[2,1]bar"], "--+"),
        (3, ["15'", "15\u2032", [4, 0]], "++++"),
        (3, [27, [2, 2]], "++--"),
        (4, [6, [0, 1, 0]], "++"),
        (4, [[0, 1, 1], "[1,1,0]bar"], "---"),
        (4, ["20'", [0, 2, 0]], "++++"),
        (4, ["20''", [3, 0, 0]], "+++"),
        (5, ["10bar", [0, 0, 1, 0]], "--"),
        (5, [45, [0, 1, 0, 1]], "++-"),
    ],
)
def test_names_and_indices(size, names, indices):
    (representation,) = {declared(size, name) for name in names}
    assert "".join("0+-"[kind.variance] for kind in representation.kinds) == indices


@pytest.mark.parametrize(("size", "name", "labels"), [(3, 15, [4, 0]), (4, "20bar", [0, 0, 3]), (5, 70, [4, 0, 0, 0])])
def test_a_shared_dimension_means_the_symmetric_tensor_and_says_so(size, name, labels):
    with pytest.warns(eftkit.EftkitWarning, match="is read as the symmetric tensor"):
        assert declared(size, name) is declared(size, labels)


@pytest.mark.parametrize(
    ("size", "name", "message"),
    [
        (3, 7, r"unknown representation '7' of SU\(3\); write a dimension \(1, 3, 6, 8, 10, 15,"),
        (3, "15''", r"has no 15''.*\[2,1\] or \[4,0\]"),
        (4, 140, "ambiguous"),
        (3, [1], "are 2 whole numbers"),
        (3, [-1, 2], "are 2 whole numbers"),
        (3, [1.5, 2], "are 2 whole numbers"),
        (3, [[1], 2], "must be a single value"),
        (3, [4, 4], "8 indices"),
        (3, [999, 1], "1000 indices"),
        (2, 8, "7 indices"),
        (10, 252, "100000 entries"),
        (3, 10**8, "at most 10000"),
    ],
)
def test_bad_representations(size, name, message):
    with pytest.raises(eftkit.InputError, match=message):
        declared(size, name)


@pytest.mark.parametrize(
    ("size", "representation", "kind", "index"),
    [
        (3, [2, 1], "complex scalar", 10),
        (3, "15'", DIRAC, 35 / 2),
        (4, 6, MAJORANA, 1),
        pytest.param(4, "20'", REAL, 8, marks=slow),
        pytest.param(3, 27, MAJORANA, 27, marks=slow),
        pytest.param(3, 24, DIRAC, 25, marks=slow),
        pytest.param(4, [0, 1, 1], DIRAC, 13 / 2, marks=slow),
        pytest.param(4, 64, REAL, 32, marks=slow),
        pytest.param(5, 10, DIRAC, 3 / 2, marks=slow),
        pytest.param(5, 45, "complex scalar", 12, marks=slow),
        pytest.param(5, 75, REAL, 25, marks=slow),
        pytest.param(6, 20, "complex scalar", 3, marks=slow),
    ],
)
def test_gauge_loops_follow_the_dynkin_index(size, representation, kind, index):
    """Against the textbook beta function, and G in units of that of a complex scalar in the fundamental."""
    running, cubic = {REAL: (1, 1), "complex scalar": (2, 2), MAJORANA: (4, -2), DIRAC: (8, -4)}[kind]
    source, point = alone(size, representation, kind), {"g": 0.7, "MX": 3, "scale": 2}
    found, unit = (loop_part(eftkit.match(own, loops=1), point) for own in (source, alone(size, size)))
    slope = 0.7**3 * index * running / 6
    assert found["delta_g"] == pytest.approx(slope * np.log(3 / 2))
    (name,) = found.keys() - {"delta_g"}
    assert abs(unit[name]) == pytest.approx(0.7**3 / (360 * 3**2))
    assert found[name] == pytest.approx(unit[name] * index * cubic)


@pytest.mark.parametrize(("size", "representation", "index"), [(3, [2, 1], 10), (5, 10, 3 / 2)])
def test_the_gauge_coupling_runs_with_the_dynkin_index(size, representation, index):
    betas = eftkit.beta_functions(alone(size, representation, DIRAC), dim=4)
    assert betas.evaluate({"g": 1, "MX": 1})["delta_g"] == pytest.approx(4 / 3 * index - 11 / 3 * size)


def test_the_antisymmetric_six():
    light = theory(4, {"F": field(4, WEYL, generations=3)})
    line = "y[p,r] conj(H[a,b]) bar(cc(F[a,p])) F[b,r] + h.c."
    result = eftkit.match(model({"H": field(6)}, {"y": "antisymmetric"}, line, extends=light))
    square = "y[p,r] conj(y[s,t])/MH^2 bar(cc(F[a,p])) F[b,r] bar(F[b,t]) cc(F[a,s])"  # y makes J antisymmetric
    couplings = {"y": "antisymmetric", "MH": {"kind": "real", "mass": True}}
    point = full_point(result, 0)
    by_hand = eftkit.reduce(model({}, couplings, square, extends=light)).evaluate(point)
    ((name, found),) = result.evaluate(point).items()
    np.testing.assert_allclose(found, by_hand[name], atol=1e-14)


@pytest.mark.parametrize(("size", "labels"), [(3, [2, 1]), (4, [2, 0, 1])])
def test_a_traceless_field_sees_the_traceless_source(size, labels):
    """The trace of h h conj(h) is |h|^2 h, and carries 2/(N + 1) of its squared norm."""
    line = "k conj(X[a,b,c]) h[a] h[b] conj(h[c]) + h.c."
    result = eftkit.match(model({"X": field(labels)}, {"k": "real"}, line, extends=theory(size, {"h": field(size)})))
    assert list(result.evaluate({"k": 3, "MX": 2, "g": 1}).values()) == pytest.approx([9 / 4 * (1 - 2 / (size + 1))])


@pytest.mark.parametrize("term", ["conj(X[a,b,b]) h[a]", "X[a,b,c] epsC[a,b,d] h[c] h[d]"])
def test_a_trace_or_a_wrong_symmetry_vanishes(term):
    source = model({"X": field([2, 1])}, {"k": "real"}, f"k {term} s + h.c.")
    with pytest.warns(eftkit.EftkitWarning, match="vanishes identically"):
        eftkit.load_model(source | {"extends": theory(3, {"h": field(3), "s": {"type": REAL}})})


def linear(size, heavy, light, line, kind="complex"):
    return model({"X": heavy}, {"k": kind}, line + " + h.c." * (kind != "real"), extends=theory(size, light))


TEN = {"t": field(10, WEYL), "f": field("5bar", WEYL)}
MODELS = {
    "Majorana 6": linear(4, field(6, MAJORANA), {"q": field(4, WEYL), "h": field(4)}, "k bar(X[a,b]) q[a] h[b]"),
    "Dirac 15": linear(
        3, field([2, 1], DIRAC), {"q": field("3bar", WEYL), "h": field(6)}, "k bar(X[a,b,c]) q[c] h[a,b]"
    ),
    "45": linear(5, field(45), TEN, "k bar(cc(t[a,b])) f[c] conj(X[a,b,c])"),
    "5": linear(5, field(5), TEN, "k bar(cc(t[a,b])) t[c,d] X[e] epsC[a,b,c,d,e]"),
    "Dirac 20": linear(4, field([1, 1, 0], DIRAC), {"q": field(4, WEYL), "h": field(6)}, "k bar(X[a,b,c]) q[c] h[a,b]"),
    "real 27": linear(3, field(27, REAL), {"h": field(6)}, "k X[a,b,c,d] conj(h[a,b]) h[c,d]", "real"),
    "real 20'": linear(4, field("20'", REAL), {"h": field(6, REAL)}, "k conj(X[a,b,c,d]) h[a,b] h[c,d]", "real"),
    "light 15": linear(3, field(6, DIRAC), {"q": field(3, WEYL), "h": field([2, 1])}, "k bar(X[a,b]) q[c] h[a,b,c]"),
    "light 6s": linear(3, field(1, MAJORANA), {"q": field(6, WEYL), "h": field(6)}, "k bar(q[a,b]) X h[a,b]"),
}


@pytest.mark.parametrize("name", ["Majorana 6", "Dirac 15", "45", "light 6s"])
def test_amplitudes_agree(name):
    assert eftkit.verify(MODELS[name]).passed


@slow
@pytest.mark.parametrize("name", MODELS)
def test_amplitudes_and_the_checks_of_one_loop_agree(name):
    """Six light scalars in a large representation have too many invariants for a test."""
    assert eftkit.verify(MODELS[name], loops=int(not name.startswith("light"))).passed


def test_too_large_an_invariant_is_refused():
    source = model({}, {"k": "real"}, "k (conj(h[a,b,c]) h[a,b,c])^3", extends=theory(3, {"h": field([2, 1])}))
    with pytest.raises(eftkit.InputError, match=r"invariants of \[2,1\].*lower the dimension"):
        eftkit.reduce(source)


def test_a_real_vector():
    source = linear(4, field(6, "real vector"), {"h": field(4)}, "k conj(X[mu,a,b]) h[a] D(mu, h[b])")
    assert eftkit.verify(source).passed


def test_results_are_saved_and_printed(tmp_path):
    result = eftkit.match(MODELS["Dirac 15"])
    point = full_point(result, 0)
    (tmp_path / "result.json").write_text(result.format("json"))
    (tmp_path / "effective.yaml").write_text(result.format("model"))
    copies = eftkit.load_result(tmp_path / "result.json"), pickle.loads(pickle.dumps(result))
    for copy in *copies, eftkit.reduce(tmp_path / "effective.yaml"):
        assert dict(copy.evaluate(point)) == pytest.approx(dict(result.evaluate(point)))
    assert "{[}2,1{]}" in result.format("latex")


@slow
@needs_latex
def test_the_document_compiles(tmp_path):
    compiles(eftkit.match(MODELS["Dirac 20"]).format("latex"), tmp_path)


@pytest.mark.parametrize("labels", ["[2,1]", "(2, 1)"])
def test_a_new_model_takes_dynkin_labels(labels):
    """The symmetric square of the 15 holds five representations, each once."""
    text = eftkit.new_model(f"complex scalar ({labels},1,1/3)")
    assert sum(name.startswith("lambda_X4") for name in eftkit.load_model(text).parameters) == 5


@pytest.mark.parametrize(
    ("size", "fields", "dim"),
    [
        (4, [("0 1 0", REAL), ("1 0 0", WEYL)], 4),
        pytest.param(4, [("0 1 0", REAL), ("0 1 0", MAJORANA), ("1 0 0", WEYL)], 5, marks=slow),
        pytest.param(3, [("2 1", "complex scalar"), ("1 0", WEYL), ("0 2", WEYL)], 4, marks=slow),
        pytest.param(5, [("0 1 0 0", WEYL), ("0 0 0 1", WEYL), ("1 0 0 0", "complex scalar")], 5, marks=slow),
        pytest.param(3, [("2 2", REAL), ("2 1", WEYL)], 4, marks=slow),
        pytest.param(4, [("0 2 0", REAL), ("1 1 0", WEYL)], 4, marks=slow),
    ],
)
def test_basisgen_confirms_the_number_of_operators(size, fields, dim):
    algebra, adjoint = f"SU{size}", " ".join(["1", *"0" * (size - 3), "1"])
    members = list(basisgen.Field.strength_tensors("G", basisgen.irrep(algebra, adjoint), []))
    for number, (labels, kind) in enumerate(fields):
        members += peer_fields(f"f{number}", basisgen.irrep(algebra, labels), kind)
    light = theory(size, {f"x{n}": field(labels.split(), kind) for n, (labels, kind) in enumerate(fields)})
    assert eftkit.count_operators(dim, light) == peer_count(algebra, members, dim)


def test_basisgen_confirms_real_bidoublets():
    algebra = "SU2 x SU2"
    members = [
        x for own in ("2 0", "0 2") for x in basisgen.Field.strength_tensors(own, basisgen.irrep(algebra, own), [])
    ]
    members += [x for kind in (REAL, MAJORANA) for x in peer_fields(kind, basisgen.irrep(algebra, "1 1"), kind)]
    light = theory(2, {"h": field(2, REAL, R=2), "n": field(2, MAJORANA, R=2)}, gauge=SECOND_SU2)
    assert eftkit.count_operators(6, light) == peer_count(algebra, members, 6)


def peer_fields(name, irrep, kind):
    if "scalar" in kind:
        own = basisgen.Field(name, basisgen.scalar, irrep, [], basisgen.boson, 1)
    else:
        own = basisgen.Field(name, basisgen.L_spinor, irrep, [], basisgen.fermion, 1.5)
    return [own] if kind == REAL else [own, own.conjugate]


def peer_count(algebra, members, dim):
    return basisgen.EFT(basisgen.algebra(algebra), members).invariants(dim, ignore_lower_dimension=True).count()
