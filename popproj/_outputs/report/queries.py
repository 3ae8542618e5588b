"""Runs the report's queries on whichever tables the warehouse has."""

import math
import re
from collections.abc import Sequence
from typing import Any

import duckdb

from popproj import _paths
from popproj._errors import PopprojError, suggest
from popproj._outputs.places import create_place_tables, find_place
from popproj._warehouse.quoting import literal, with_texts
from popproj._warehouse.schemas import OWNED_SCHEMAS
from popproj._warehouse.tables import stock_tables

Row = dict[str, Any]

_FOLDER = _paths.SQL / "outputs" / "report"
_TABLE_READ = re.compile(rf"\b(?:from|join) ((?:temp|{'|'.join(OWNED_SCHEMAS)})\.\w+)")


class Queries:
    """A query that reads a table which the study did not build has no rows.

    `temp.NAME` is made from shared/NAME.sql when a query first reads it. A query that adds up areas keeps
    to those in `temp.place`.
    """

    def __init__(
        self, connection: duckdb.DuckDBPyConnection, scenarios: Sequence[str], area: str | None = None
    ) -> None:
        self._connection = connection
        self._exists = dict.fromkeys(stock_tables(connection), True)
        self._choose(scenarios)
        self.place = find_place(connection, self._exists, area)
        self._exists |= create_place_tables(connection, self._exists, self.place)

    def rows(self, name: str, *parameters: object) -> list[Row]:
        sql = self._runnable(name)
        if sql is None:
            return []
        cursor = self._connection.execute(with_texts(sql, parameters))
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, map(_finite, row), strict=True)) for row in cursor.fetchall()]

    def _choose(self, wanted: Sequence[str]) -> None:
        known = self.rows("run")[0]["scenarios"]
        for scenario in wanted:
            if scenario not in known:
                raise PopprojError(f"The warehouse has no scenario '{scenario}'. {suggest(scenario, known)}")
        names = ", ".join(map(literal, dict.fromkeys(wanted or known)))
        self._connection.execute(
            f"create temp table chosen as from unnest([{names}]) with ordinality as _ (scenario, position)"
        )
        self._exists["temp.chosen"] = True

    def _runnable(self, name: str) -> str | None:
        sql = (_FOLDER / f"{name}.sql").read_text(encoding="utf-8")
        return sql if all(map(self._provide, _TABLE_READ.findall(sql))) else None

    def _provide(self, relation: str) -> bool:
        schema, _, name = relation.partition(".")
        if schema == "temp" and relation not in self._exists:
            if sql := self._runnable(f"shared/{name}"):
                self._connection.execute(f"create temp table {name} as\n{sql}")
            self._exists[relation] = sql is not None
        return self._exists.get(relation, False)


def _finite(value: object) -> object:
    return None if isinstance(value, float) and not math.isfinite(value) else value
