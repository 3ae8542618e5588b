"""The names of the first release's models and macros."""

import tomllib
from functools import cache
from typing import Literal

from popproj import _paths


@cache
def released_names(kind: Literal["models", "macros"]) -> frozenset[str]:
    return frozenset(tomllib.loads((_paths.SQL / "first_release.toml").read_text(encoding="utf-8"))[kind])
