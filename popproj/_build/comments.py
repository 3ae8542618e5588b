"""Puts the project's descriptions into the warehouse, where SQL clients show them."""

from collections.abc import Iterable, Sequence

import duckdb

from popproj._project.declarations import Model, Table
from popproj._project.plan import CompiledModel
from popproj._project.project import Project
from popproj._warehouse.quoting import identifier, literal
from popproj._warehouse.schemas import is_public

_UNDESCRIBED = """
    select kind, schema_name || '.' || table_name, list(column_name)
    from (
        select 'table' as kind, table_oid, comment from duckdb_tables()
        union all
        select 'view', view_oid, comment from duckdb_views()
    ) as relations
    inner join duckdb_columns() using (table_oid)
    where database_name = current_database() and relations.comment is null
    group by all
"""


def describe_model(connection: duckdb.DuckDBPyConnection, project: Project, compiled: CompiledModel) -> None:
    columns = connection.sql(f"from {compiled.model.relation}").columns
    _execute(connection, comment_statements(project, compiled.model, columns, compiled.kind))


def write_comments(connection: duckdb.DuckDBPyConnection, project: Project) -> None:
    """Describes the tables that have no comment yet."""
    tables = {table.relation: table for table in (*project.sources.values(), *project.models.values())}
    statements = [
        statement
        for kind, relation, columns in connection.execute(_UNDESCRIBED).fetchall()
        if relation in tables
        for statement in comment_statements(project, tables[relation], columns, kind)
    ]
    _execute(connection, statements)


def _execute(connection: duckdb.DuckDBPyConnection, statements: Sequence[str]) -> None:
    connection.execute(";".join(["begin", *statements, "commit"]))


def comment_statements(
    project: Project, table: Table, columns: Iterable[str], kind: str = "table"
) -> list[str]:
    """A column with no description of its own takes the glossary's, except in a working table.

    Each comment is a statement, and those would more than double their number.
    """
    is_working = isinstance(table, Model) and not table.is_goal and not is_public(table.relation)
    glossary = {} if is_working else project.glossary
    settings = project.settings.values() if table.name == "settings" else ()
    described = {**glossary, **{each.column: each.description for each in settings}, **table.columns}
    comments = {f"{kind} {table.relation}": table.description}
    comments |= {f"column {table.relation}.{identifier(name)}": described.get(name, "") for name in columns}
    return [f"comment on {target} is {literal(text)}" for target, text in comments.items() if text]
