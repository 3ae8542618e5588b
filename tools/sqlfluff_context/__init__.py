"""Stand-ins for what popproj gives its templates, so that sqlfluff can render them. Every feature is on."""

from collections import defaultdict
from typing import Any


class _Step(dict[str, Any]):
    def __missing__(self, name: str) -> str:
        return f"{name}_relation"


step = _Step(
    draws=False,
    year=2021,
    quarter=4,
    lanes=2,
    periods={3: "third_quarter", 4: "fourth_quarter"},
    features=defaultdict(lambda: 4),
    most_cells_unsharded=1,
    cells_in_shard=1,
)


def ref(name: str) -> str:
    return name


def source(schema: str, table: str) -> str:
    return f"{schema}.{table}"


def var(name: str, default: Any = None) -> Any:
    return default


def config(**options: Any) -> str:
    return ""
