"""Expands the `variants` line of study.yml into scenarios. What a variant does is in sql/models/variants."""

from typing import Any

from popproj._errors import suggest
from popproj._study.validation import NOTHING

_COMPONENTS = ("fertility", "mortality", "migration")
_VARIANTS = {
    "lowest": {"fertility": "low", "mortality": "high", "migration": "low"},
    "highest": {"fertility": "high", "mortality": "low", "migration": "high"},
    **{f"{side}_{component}": {component: side} for component in _COMPONENTS for side in ("low", "high")},
}


def expand_variants(given: Any, where: str, problems: list[str]) -> dict[str, dict[str, Any]]:
    """Each variant that is asked for, as the entry that it would have under `scenarios`."""
    names = [str(name) for name in (given if isinstance(given, list) else [given]) if name not in NOTHING]
    problems += [
        f"{where}: '{name}' is not a variant. {suggest(name, [*_VARIANTS, 'all'])}"
        for name in names
        if name not in (*_VARIANTS, "all")
    ]
    chosen = _VARIANTS if "all" in names else [name for name in names if name in _VARIANTS]
    return {name: _entry(_VARIANTS[name]) for name in chosen}


def _entry(sides: dict[str, str]) -> dict[str, Any]:
    return {
        "description": ", ".join(f"{side} {component}" for component, side in sides.items()).capitalize()
        + ".",
        # The middle series' published figures are not this one's.
        "tables": {"published": "none"},
        **{component: {"variant": side} for component, side in sides.items()},
    }
