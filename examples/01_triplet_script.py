"""The example of the MatchingTools paper (arXiv:1710.06445), a real scalar triplet, with only the imports changed.

Writes simple_example_results.txt and simple_example.tex in the current folder.
"""

from eftkit import (
    D,
    FieldBuilder,
    Op,
    OpSum,
    RealScalar,
    TensorBuilder,
    Writer,
    apply_rules,
    boson,
    integrate,
    kdelta,
    number_op,
    tensor_op,
)

sigma = TensorBuilder("sigma")
kappa = TensorBuilder("kappa")
lamb = TensorBuilder("lamb")

phi = FieldBuilder("phi", 1, boson)
phic = FieldBuilder("phic", 1, boson)
Xi = FieldBuilder("Xi", 1, boson)

interactions = -OpSum(
    Op(kappa(), Xi(0), phic(1), sigma(0, 1, 2), phi(2)),
    Op(lamb(), Xi(0), Xi(0), phic(1), phi(1)),
)
effective = integrate([RealScalar("Xi", 1, has_flavor=False)], interactions, 6)

fierz_rule = (
    Op(sigma(0, -1, -2), sigma(0, -3, -4)),
    OpSum(number_op(2) * Op(kdelta(-1, -4), kdelta(-3, -2)), -Op(kdelta(-1, -2), kdelta(-3, -4))),
)
operators = {
    "Ophi6": Op(phic(0), phi(0), phic(1), phi(1), phic(2), phi(2)),
    "Ophi4": Op(phic(0), phi(0), phic(1), phi(1)),
    "O1phi": Op(D(2, phic(0)), D(2, phi(0)), phic(1), phi(1)),
    "O3phi": Op(phic(0), D(2, phi(0)), D(2, phic(1)), phi(1)),
    "ODphi": Op(phic(0), D(2, phi(0)), phic(1), D(2, phi(1))),
    "ODphic": Op(D(2, phic(0)), phi(0), D(2, phic(1)), phi(1)),
}
definition_rules = [(operator, OpSum(tensor_op(name))) for name, operator in operators.items()]
transformed = apply_rules(effective, [fierz_rule, *definition_rules], 2)

latex_tensors = {"kappa": r"\kappa", "lamb": r"\lambda", "MXi": r"M_{{\Xi}}", "phi": r"\phi_{}", "phic": r"\phi^*_{}"}
latex_coefficients = {
    "Ophi6": r"\frac{{\alpha_{{\phi 6}}}}{{\Lambda^2}}",
    "Ophi4": r"\alpha_{{\phi 4}}",
    "O1phi": r"\frac{{\alpha^{{(1)}}_\phi}}{{\Lambda^2}}",
    "O3phi": r"\frac{{\alpha^{{(3)}}_\phi}}{{\Lambda^2}}",
    "ODphi": r"\frac{{\alpha_{{D\phi}}}}{{\Lambda^2}}",
    "ODphic": r"\frac{{\alpha^*_{{D\phi}}}}{{\Lambda^2}}",
}

writer = Writer(transformed, list(operators))
writer.write_text_file("simple_example_results.txt")
writer.write_latex("simple_example", latex_tensors, latex_coefficients, ["i", "j", "k", "l"])
print(writer)
