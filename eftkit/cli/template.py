"""`eftkit template`."""

from __future__ import annotations

from argparse import Namespace

from eftkit.cli.terminal import emit
from eftkit.model.model import load_model
from eftkit.output.template import template


def run(arguments: Namespace) -> None:
    emit(template(load_model(*arguments.models, dim5=arguments.dim5)), arguments.output)
