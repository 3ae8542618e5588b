"""Drops a query's arithmetic on columns that are always 0 or 1, which DuckDB would do for every row."""

from collections.abc import Collection, Mapping

from sqlglot import exp
from sqlglot.optimizer.scope import Scope, traverse_scope

Constants = Mapping[str, str]  # columns, and the literal that each always equals
ZERO, _ONE = "0e0", "1e0"


def fold_constants(query: exp.Expr, of_tables: Mapping[str, Constants]) -> Constants:
    """Changes a qualified query in place, but none of its results. Returns its constant columns."""
    of_queries: dict[int, Constants] = {}

    def of_source(source: exp.Table | Scope) -> Constants:
        if isinstance(source, exp.Table):
            return of_tables.get(f"{source.db}.{source.name}", {})
        # A recursive query's own name stands for its first branch, which says nothing of later rounds.
        is_recursive = isinstance(source.expression.parent, exp.Union)
        return {} if is_recursive else of_queries.get(id(source.expression), {})

    for scope in traverse_scope(query):
        if isinstance(select := scope.expression, exp.Select):
            known = {
                (name, column): value
                for name, (_, source) in scope.selected_sources.items()
                for column, value in of_source(source).items()
            }
            missing = _may_be_missing(select)
            for output in select.selects:
                for node in reversed(list(output.walk())):
                    if simpler := _simpler(node, known, missing):
                        node.replace(simpler)
            values = {output.alias_or_name: _constant(output.unalias()) for output in select.selects}
            of_queries[id(select)] = {name: value for name, value in values.items() if value}
    return of_queries.get(id(query), {})


def _may_be_missing(select: exp.Select) -> Collection[str]:
    """The sources whose columns an outer join can leave null."""
    joins = select.args.get("joins") or []
    if any(join.side in ("RIGHT", "FULL") for join in joins):
        return [clause.this.alias_or_name for clause in (select.args["from_"], *joins)]
    return [join.this.alias_or_name for join in joins if join.side]


def _simpler(
    node: exp.Expr, known: Mapping[tuple[str, str], str], missing: Collection[str]
) -> exp.Expr | None:
    match node:
        case exp.Column() if (node.table, node.name) in known and node.table not in missing:
            return exp.Literal.number(known[node.table, node.name])
        case exp.Coalesce(this=exp.Column() as first) if known.get((first.table, first.name)) == ZERO:
            return exp.Literal.number(ZERO) if [each.sql() for each in node.expressions] == ["0"] else None
        case exp.Mul() if ZERO in (_constant(node.left), _constant(node.right)):
            return exp.Literal.number(ZERO)
        case exp.Add() | exp.Sub() if _constant(node.right) == ZERO:
            return node.left
        case exp.Add() if _constant(node.left) == ZERO:
            return node.right
        case exp.Mul() if _constant(node.right) == _ONE:
            return node.left
    return None


def _constant(node: exp.Expr) -> str | None:
    node = node.unnest() if isinstance(node, exp.Paren) else node
    return (
        node.name if isinstance(node, exp.Literal) and node.is_number and node.name in (ZERO, _ONE) else None
    )
