"""`eftkit verify`."""

from __future__ import annotations

from argparse import Namespace

from eftkit.cli.terminal import emit
from eftkit.model.model import load_model
from eftkit.verification.check import verify


def run(arguments: Namespace) -> int:
    model = load_model(*arguments.models, dim5=arguments.dim5)
    report = verify(model, arguments.dim, arguments.at, arguments.basis)
    emit(str(report))
    return 0 if report.passed else 1
