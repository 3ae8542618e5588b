"""Puts the project's descriptions into the warehouse, where SQL clients show them."""

from collections.abc import Sequence

import duckdb

from popproj._project.project import Project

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
    """Describes the tables that have no comment yet. A column with no description takes the glossary's."""
    tables = {table.relation: table for table in (*project.sources.values(), *project.models.values())}
    settings = {setting.column: setting.description for setting in project.settings.values()}
    comments = []
    for kind, relation, columns in connection.execute(_UNDESCRIBED, [list(schemas_left_out)]).fetchall():
        if table := tables.get(relation):
            described = {**project.glossary, **(settings if table.name == "settings" else {})}
            described.update(table.columns)
            comments.append((f"{kind} {relation}", table.description))
            comments += [(f'column {relation}."{name}"', described.get(name, "")) for name in columns]
    # COMMENT takes no parameters, so the text is quoted as a constant.
    statements = [
        f"comment on {target} is {duckdb.ConstantExpression(text)}" for target, text in comments if text
    ]
    connection.execute(";".join(["begin", *statements, "commit"]))
