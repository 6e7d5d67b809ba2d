"""Registers the groups and their identities."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from eftkit import hookimpl

if TYPE_CHECKING:
    from eftkit.model.groups import GroupFamily


@hookimpl
def eftkit_groups() -> Iterable[GroupFamily]:
    from eftkit_su2.groups import FAMILIES

    return FAMILIES
