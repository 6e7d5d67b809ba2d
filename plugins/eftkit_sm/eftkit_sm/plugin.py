"""Registers the theories and the library of models."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from eftkit import hookimpl

if TYPE_CHECKING:
    from eftkit.model.library import LibraryModel
    from eftkit.model.theory import TheorySource

_THEORIES = {"SM": "sm", "nuSM": "nusm", "SM+singlet": "sm-singlet", "QEDxQCD": "qedxqcd"}


@hookimpl
def eftkit_theories() -> Iterable[TheorySource]:
    from eftkit.model.theory import TheorySource

    folder = Path(__file__).parent / "theories"
    return [TheorySource(name, (folder / f"{stem}.yaml").read_text("utf-8")) for name, stem in _THEORIES.items()]


@hookimpl
def eftkit_models() -> Iterable[LibraryModel]:
    from eftkit_sm.library import library

    return library()
