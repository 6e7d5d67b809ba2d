"""Scripts that run on either package. `python workloads.py matchingtools|eftkit NAME` prints JSON: the seconds that
the computation took, and the result as text."""

import importlib
import json
import sys
import time
from contextlib import redirect_stdout
from types import SimpleNamespace
from typing import Any

MODULES = {
    "matchingtools": [
        f"matchingtools.{name}"
        for name in "core integration transformations output extras.SU2 extras.SM extras.SM_dim_6_basis".split()  # noqa: SIM905
    ],
    "eftkit": ["eftkit", "eftkit_su2.su2", "eftkit_sm", "eftkit_warsaw.sm_dim_6_basis"],
}
NAMES = """TensorBuilder FieldBuilder Op OpSum boson fermion RealScalar VectorLikeFermion integrate apply_rules Writer
    sigmaSU2 epsSU2 rules_SU2 phi phic qL qLc uR uRc dR dRc eoms_SM rules_basis_definitions latex_basis_coefs"""


def toolbox(package: str) -> Any:
    modules = [importlib.import_module(name) for name in MODULES[package]]
    return SimpleNamespace(**{n: next(getattr(m, n) for m in modules if hasattr(m, n)) for n in NAMES.split()})


def scalars_dim8(t: Any) -> Any:
    """A real singlet and a real triplet with seven couplings, to dimension eight."""
    singlet, triplet = t.FieldBuilder("S", 1, t.boson)(), t.FieldBuilder("Xi", 1, t.boson)(0)
    square, isospin = [t.phic(1), t.phi(1)], [t.phic(1), t.sigmaSU2(0, 1, 2), t.phi(2)]
    vertices = {
        "kS": [singlet, *square],
        "lS": [singlet, singlet, *square],
        "k3": [singlet] * 3,
        "kX": [triplet, *isospin],
        "lX": [triplet, triplet, *square],
        "kSX": [singlet, triplet, triplet],
        "lSX": [singlet, triplet, *isospin],
    }
    lagrangian = -t.OpSum(*(t.Op(t.TensorBuilder(name)(), *fields) for name, fields in vertices.items()))
    heavy = [t.RealScalar("S", 0, has_flavor=False), t.RealScalar("Xi", 1, has_flavor=False)]
    return t.Writer(t.apply_rules(t.integrate(heavy, lagrangian, 8), t.rules_SU2, 2), [])


def quarks(t: Any) -> Any:
    """Twelve copies of three vector-like quarks with all their Yukawa couplings: 336 terms and their conjugates."""
    pairs = {"qL": (t.qL, t.qLc), "uR": (t.uR, t.uRc), "dR": (t.dR, t.dRc)}
    heavy, vertices = [], []
    for n in range(12):
        for name, size in (f"U{n}", 3), (f"B{n}", 3), (f"Q{n}", 4):
            heavy.append(t.VectorLikeFermion(name, *(name + half for half in ("L", "R", "Lc", "Rc")), size))
            for half in name + "L", name + "R":
                pairs[half] = t.FieldBuilder(half, 1.5, t.fermion), t.FieldBuilder(half + "c", 1.5, t.fermion)
        vertices += [(f"a{n}", "qL", f"U{n}R"), (f"b{n}", "qL", f"B{n}R")]
        vertices += [(f"c{n}", f"Q{n}L", "uR"), (f"d{n}", f"Q{n}L", "dR")]
        for m in range(12):
            vertices += [(f"e{n}_{m}", f"Q{n}R", f"U{m}L"), (f"f{n}_{m}", f"Q{n}R", f"B{m}L")]
    terms = []
    for name, left, right in vertices:
        (doublet, doublet_bar), (singlet, singlet_bar) = pairs[left], pairs[right]
        is_up = right[0] in "Uu"
        higgs = [t.epsSU2(4, 5), t.phic(5)] if is_up else [t.phi(4)]
        higgs_bar = [t.epsSU2(4, 5), t.phi(5)] if is_up else [t.phic(4)]
        terms.append(t.Op(t.TensorBuilder(name)(0, 1), doublet_bar(2, 3, 4, 0), *higgs, singlet(2, 3, 1)))
        terms.append(t.Op(t.TensorBuilder(name + "c")(0, 1), singlet_bar(2, 3, 1), *higgs_bar, doublet(2, 3, 4, 0)))
    rules = t.rules_SU2 + t.eoms_SM + t.rules_basis_definitions
    return t.Writer(t.apply_rules(t.integrate(heavy, -t.OpSum(*terms), 6), rules, 2), list(t.latex_basis_coefs))


def singlet_dim10(t: Any) -> Any:
    """A real singlet with its cubic and quartic couplings, to dimension ten."""
    singlet, square = t.FieldBuilder("S", 1, t.boson)(), [t.phic(1), t.phi(1)]
    vertices = {"kS": [singlet, *square], "lS": [singlet, singlet, *square], "k3": [singlet] * 3, "l4": [singlet] * 4}
    lagrangian = -t.OpSum(*(t.Op(t.TensorBuilder(name)(), *fields) for name, fields in vertices.items()))
    return t.Writer(t.integrate([t.RealScalar("S", 0, has_flavor=False)], lagrangian, 10), [])


if __name__ == "__main__":
    tools, workload = toolbox(sys.argv[1]), globals()[sys.argv[2]]
    with redirect_stdout(sys.stderr):
        start = time.perf_counter()
        text = str(workload(tools))
        seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "text": text}))
