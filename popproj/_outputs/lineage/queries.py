"""Finds what the columns of one query are worked out from."""

from collections.abc import Iterator
from typing import NamedTuple

from sqlglot import exp
from sqlglot.optimizer.qualify import qualify
from sqlglot.optimizer.scope import Scope, traverse_scope
from sqlglot.schema import MappingSchema


class Node(NamedTuple):
    table: str
    column: str | None = None

    def __str__(self) -> str:
        return f"{self.table}.{self.column}" if self.column else self.table


class UntraceableError(Exception):
    """The query makes its columns in a way that cannot be followed, such as PIVOT or COLUMNS()."""


class Query:
    """sqlglot's own `lineage` builds a tree, which repeats every shared CTE and stops at a recursive one."""

    def __init__(self, tree: exp.Expr, schema: MappingSchema) -> None:
        if found := tree.find(exp.Pivot, exp.Columns):
            raise UntraceableError(found.key)
        self._tree = qualify(
            tree,
            dialect="duckdb",
            schema=schema,
            validate_qualify_columns=False,
            allow_partial_qualification=True,
        )
        self._scopes = {
            id(node): scope
            for scope in traverse_scope(self._tree)
            for node in scope.walk()
            if isinstance(node, exp.Column)
        }
        self.columns = _names(self._tree)

    def sources(self, column: str) -> set[Node]:
        """The columns whose values go into `column`, and not those that only join, filter or group rows."""
        found: set[Node] = set()
        seen: set[int] = set()
        waiting = list(_definitions(self._tree, column))
        while waiting:
            expression = waiting.pop()
            if id(expression) not in seen:
                seen.add(id(expression))
                for used in _columns_in(expression):
                    source = self._source_of(used)
                    if isinstance(source, exp.Table) and source.db:
                        if not source.name:
                            raise UntraceableError(source.sql())
                        found.add(Node(f"{source.db}.{source.name}", used.name))
                    else:
                        waiting += _definitions(source, used.name)
        return found

    def _source_of(self, column: exp.Column) -> exp.Expr:
        scope = self._scopes.get(id(column))
        while scope and column.table not in scope.sources:
            scope = scope.parent
        if scope is None:
            raise UntraceableError(column.sql())
        source = scope.sources[column.table]
        if not isinstance(source, Scope):
            return source
        query = source.expression
        while isinstance(
            query.parent, exp.SetOperation
        ):  # A recursive CTE's name stands for its first branch.
            query = query.parent
        return query


def _names(query: exp.Expr) -> list[str]:
    query = query.unnest()
    if not isinstance(query, exp.SetOperation):
        return query.named_selects if isinstance(query, exp.Select) else []
    further = _names(query.right) if query.args.get("by_name") else []
    return list(dict.fromkeys([*_names(query.left), *further]))


def _definitions(source: exp.Expr, column: str | int) -> Iterator[exp.Expr]:
    """The expression that each branch of `source` gives for a column, known by its name or position."""
    source = source.unnest()
    if not isinstance(source, exp.Select | exp.SetOperation):
        yield source  # UNNEST, VALUES or a table function, whose arguments stand for each of its columns.
        return
    names = _names(source)
    if column not in (*names, *range(len(names))):
        raise UntraceableError(column)
    position = column if isinstance(column, int) else names.index(column)
    if isinstance(source, exp.Select):
        if source.is_star:
            raise UntraceableError(column)
        yield source.selects[position]
        return
    for branch in (source.left, source.right) if isinstance(source, exp.Union) else (source.left,):
        if not source.args.get("by_name"):
            yield from _definitions(branch, position)
        elif names[position] in _names(branch):
            yield from _definitions(branch, names[position])


def _columns_in(expression: exp.Expr) -> Iterator[exp.Column]:
    def only_places_rows(node: exp.Expr) -> bool:
        return node.arg_key in ("partition_by", "on", "group")

    for node in expression.walk(prune=only_places_rows):
        if isinstance(node, exp.Column) and not only_places_rows(node):
            yield node
