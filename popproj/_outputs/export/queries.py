"""The queries that choose, round and order the rows of an export."""

from collections.abc import Sequence
from dataclasses import dataclass

import jinja2

from popproj import _paths
from popproj._warehouse.quoting import identifier, literal
from popproj._warehouse.tables import Table

PERSON_COUNTS = (
    "population",
    "opening",
    "births",
    "deaths",
    "net_migration",
    "adjustment",
    "immigrants",
    "emigrants",
    "armed_forces_overseas",
    "enrolment_based",
)
# The dimensions that counts add up over. Rounding every table in this one order makes their subtotals agree.
ADDITIVE_DIMENSIONS = (
    "area",
    "sex",
    "race",
    "origin",
    "nativity",
    "age",
    "first_age",
    "age_group",
    "years_since_entry",
)


@dataclass(frozen=True)
class Extract:
    """The rows of one table, under the name of the file or sheet that they go to."""

    name: str
    table: Table
    query: str


def render(template: str, **values: object) -> str:
    text = (_paths.SQL / "outputs" / f"{template}.sql").read_text(encoding="utf-8")
    return str(jinja2.Template(text, undefined=jinja2.StrictUndefined).render(values))


def extract(table: Table, scenarios: Sequence[str], *, whole_persons: bool) -> Extract:
    query = f"from {table.quoted}"
    if scenarios and "scenario" in table.column_names:
        query += f" where scenario is null or scenario::varchar in ({', '.join(map(literal, scenarios))})"
    counts = [
        column.name for column in table.columns if column.is_fractional and column.name in PERSON_COUNTS
    ]
    if whole_persons and counts:
        keys = table.grain or [column.name for column in table.columns if not column.is_fractional]
        query = rounded(query, keys, counts)
    if table.grain:
        query = f"from ({query}) order by {', '.join(map(identifier, table.grain))}"
    return Extract(table.name if table.schema == "marts" else str(table), table, query)


def rounded(query: str, keys: Sequence[str], counts: Sequence[str]) -> str:
    """`query` with `counts` in whole persons, keeping their totals over the additive ones of `keys`."""
    groups = [key for key in keys if key not in ADDITIVE_DIMENSIONS]
    order = [dimension for dimension in ADDITIVE_DIMENSIONS if dimension in keys]
    return render(
        "whole_persons",
        rows=query,
        counts=[identifier(count) for count in counts],
        groups=[identifier(group) for group in groups],
        order=[identifier(column) for column in (*order, *counts)],
    )
