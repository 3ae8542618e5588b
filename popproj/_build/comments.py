"""Puts the project's descriptions into the warehouse, where SQL clients show them."""

from collections.abc import Iterable, Sequence

import duckdb

from popproj._project.declarations import Model, Table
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
    where database_name = current_database() and relations.comment is null and schema_name not in ?::varchar[]
    group by all
"""


def write_comments(
    connection: duckdb.DuckDBPyConnection, project: Project, schemas_left_out: Sequence[str] = ()
) -> None:
    """Describes the tables that have no comment yet."""
    tables = {table.relation: table for table in (*project.sources.values(), *project.models.values())}
    statements = [
        statement
        for kind, relation, columns in connection.execute(_UNDESCRIBED, [list(schemas_left_out)]).fetchall()
        if relation in tables
        for statement in comment_statements(project, tables[relation], columns, kind)
    ]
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
