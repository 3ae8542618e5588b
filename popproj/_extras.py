"""Imports of the heavy libraries that only some commands need."""

from importlib import import_module
from types import ModuleType

from popproj._errors import PopprojError


def require(module: str, extra: str) -> ModuleType:
    """Import `module`, or say how to install the `extra` that provides it."""
    try:
        return import_module(module)
    except ImportError as error:
        raise PopprojError(
            f"This needs popproj's '{extra}' extra ({error}). "
            f'Install it with: pip install ".[{extra}]" in a clone, '
            f'or pip install "popproj[{extra}] @ git+URL"'
        ) from error
