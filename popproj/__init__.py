"""Cohort-component population projections as a SQL warehouse.

Only the names in `__all__` are public; every module whose name starts with `_` may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from popproj._errors import AuditError, InputError, PopprojError

if TYPE_CHECKING:
    from popproj._api import Warehouse, open, run

__all__ = ["AuditError", "InputError", "PopprojError", "Warehouse", "open", "run"]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `popproj --help` does not wait for pandas.
    if name in __all__:
        return getattr(import_module("popproj._api"), name)
    raise AttributeError(f"module 'popproj' has no attribute '{name}'")


def __dir__() -> list[str]:
    return list(__all__)
