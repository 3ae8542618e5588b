"""Rewrites the step's SQL so that each row carries several draws side by side, in lanes.

Joins and grouping cost more than the arithmetic, and lanes share them. A column that differs between
draws, such as `deaths`, becomes `deaths_0`, `deaths_1` and so on. Every other column stays as it is.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import cast

import sqlglot
from sqlglot import exp
from sqlglot.optimizer.pushdown_projections import pushdown_projections
from sqlglot.optimizer.qualify import qualify
from sqlglot.optimizer.scope import Scope, traverse_scope

# The columns that are stored in lanes, by table. What is worked out from them follows.
_MEASURES = {"population", "counted_population"}
_STORED = {"closed": _MEASURES, "effects": {"fertility", "hazard_saved", "migration", "recent_migration"}}

# The outputs that differ between draws, by the identity of their query.
_Varying = dict[int, set[str]]


@dataclass(frozen=True)
class Lanes:
    count: int
    tables: Mapping[str, Sequence[str]]  # the columns of the step's tables, as the templates name them

    def widen(self, parts: Mapping[str, str], result: str) -> dict[str, str]:
        """Rewrites named subqueries. The `result` keeps every column, and gives each measure lanes."""
        named = ", ".join(f"{name} as (\n{sql}\n)" for name, sql in parts.items())
        query = sqlglot.parse_one(f"with {named} select * from {result}", read="duckdb")
        columns = {table: dict.fromkeys(names, "unknown") for table, names in self.tables.items()}
        schema: dict[str, object] = {"memory": {"step": columns}}
        query = pushdown_projections(qualify(query, "duckdb", schema=schema, quote_identifiers=False))
        scopes = traverse_scope(query)[:-1]
        varying: _Varying = {}
        for scope in scopes:
            varying[id(scope.expression)] = _varying_outputs(scope, varying)
        queries = {cte.alias: cte.this for cte in cast(exp.Select, query).ctes}
        varying[id(queries[result])] |= _MEASURES
        for scope in reversed(scopes):
            if isinstance(scope.expression, exp.Union):
                _match_sides(scope.expression, varying)
            else:
                self._spread(scope, varying)
        return {name: each.sql("duckdb", copy=False, comments=False) for name, each in queries.items()}

    def _spread(self, scope: Scope, varying: _Varying) -> None:
        select = cast(exp.Select, scope.expression)
        columns = [column for column in scope.columns if _varies(column, scope, varying)]
        for column in columns:
            column.meta["varies"] = True
        outputs: list[exp.Expr] = []
        for output in select.selects:
            varies = output.alias_or_name in varying[id(select)]
            outputs += [_in_lane(output, lane) for lane in range(self.count)] if varies else [output]
        select.set("expressions", outputs)
        left = (column for column in select.find_all(exp.Column) if column.meta.get("varies"))
        if stray := next(left, None):
            raise ValueError(f"The step chooses rows by {stray}, which differs between draws. Use if().")


def _varying_outputs(scope: Scope, varying: _Varying) -> set[str]:
    query = cast(exp.Query, scope.expression)
    if isinstance(query, exp.Union):
        return {name for name, side, own in _paired_outputs(query) if own in varying[id(side)]}
    return {
        output.alias_or_name
        for output in query.selects
        if any(_varies(column, scope, varying) for column in output.find_all(exp.Column))
    }


def _match_sides(union: exp.Union, varying: _Varying) -> None:
    """A column that has lanes on one side needs them on the other."""
    for name, side, own in _paired_outputs(union):
        if name in varying[id(union)]:
            varying[id(side)].add(own)


def _paired_outputs(union: exp.Union) -> Iterator[tuple[str, exp.Query, str]]:
    for side in (union.left, union.right):
        for name, own in zip(union.named_selects, side.named_selects, strict=True):
            yield name, side, own


def _varies(column: exp.Column, scope: Scope, varying: _Varying) -> bool:
    source = scope.sources[column.table]
    if isinstance(source, Scope):
        return column.name in varying[id(source.expression)]
    return column.name in _STORED.get(source.name, ())


def _in_lane(output: exp.Expr, lane: int) -> exp.Expr:
    copy = output.unalias().copy()
    for column in copy.find_all(exp.Column):
        if column.meta.pop("varies", False):
            column.set("this", exp.to_identifier(f"{column.name}_{lane}"))
    return exp.alias_(copy, f"{output.alias_or_name}_{lane}", copy=False)
