"""The Standard Model and a library of its extensions for eftkit.

The names for scripts load on first use, since every eftkit command imports this package.
"""

from importlib import import_module
from typing import Any

_FIELDS = "phi phic lL lLc qL qLc eR eRc dR dRc uR uRc bFS wFS"
_OTHERS = "gFS gb gw gs mu2phi lambdaphi ye yec yd ydc yu yuc V Vc deltaFlavor eoms_SM latex_SM flip_gauge_sign"

__all__ = [*_FIELDS.split(), *_OTHERS.split(), *(f"eom_{name}" for name in _FIELDS.split())]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'eftkit_sm' has no attribute '{name}'")
    return globals().setdefault(name, getattr(import_module("eftkit_sm.script"), name))


def __dir__() -> list[str]:
    return list(__all__)
