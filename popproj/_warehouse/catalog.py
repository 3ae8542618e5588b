"""Lists what a warehouse holds, and tells popproj's objects from the analyst's."""

from typing import NamedTuple

import duckdb

from popproj._warehouse.quoting import identifier, literal
from popproj._warehouse.schemas import OWNED_SCHEMAS

# For each kind of object: DuckDB's listing, its name column, and the word that DROP knows it by.
_LISTINGS = (
    ("duckdb_schemas()", "schema_name", "'schema'"),
    ("duckdb_tables()", "table_name", "'table'"),
    ("duckdb_views()", "view_name", "'view'"),
    ("duckdb_indexes()", "index_name", "'index'"),
    ("duckdb_sequences()", "sequence_name", "'sequence'"),
    ("(from duckdb_types() where not internal)", "type_name", "'type'"),
    ("duckdb_functions()", "function_name", "if(function_type = 'macro', 'macro', 'macro table')"),
)


class CatalogObject(NamedTuple):
    schema: str
    name: str
    kind: str

    def __str__(self) -> str:
        return f"{self.kind} {self.schema}.{self.name}"

    def within(self, catalog: str) -> str:
        """The object's full, quoted name."""
        return identifier(catalog, self.schema, self.name)


def _listing(catalog: str) -> str:
    """A query for every object in `catalog`, apart from the schemas that each warehouse has."""
    every = " union ".join(
        f"select schema_name, {name} as object_name, {kind} as kind from {source} "
        f"where database_name = {literal(catalog)}"
        for source, name, kind in _LISTINGS
    )
    standard = ", ".join(map(literal, ("main", *OWNED_SCHEMAS)))
    return f"from ({every}) where not (kind = 'schema' and schema_name in ({standard})) order by all"


def list_objects(connection: duckdb.DuckDBPyConnection, catalog: str) -> list[CatalogObject]:
    return [CatalogObject(*row) for row in connection.execute(_listing(catalog)).fetchall()]


def record_objects(connection: duckdb.DuckDBPyConnection, catalog: str) -> None:
    """Note all that the run has built, so that the next one knows what it may replace."""
    table = identifier(catalog, "meta", "objects")
    connection.execute(f"create or replace table {table} (schema_name text, object_name text, kind text)")
    connection.execute(f"insert into {table} {_listing(catalog)}")
    connection.execute(f"comment on table {table} is 'What the run built. A rebuild keeps everything else.'")
    for column, description in (
        ("schema_name", "The schema that holds the object."),
        ("object_name", "The name of the object."),
        ("kind", "Table, view, macro and so on."),
    ):
        connection.execute(f"comment on column {table}.{column} is {literal(description)}")


def has_record(connection: duckdb.DuckDBPyConnection, catalog: str) -> bool:
    query = "from duckdb_tables() where database_name = ? and schema_name = 'meta' and table_name = 'objects'"
    return bool(connection.execute(query, [catalog]).fetchall())


def analysts_objects(connection: duckdb.DuckDBPyConnection, catalog: str) -> list[CatalogObject]:
    """Everything that the run which built `catalog` did not put there."""
    query = f"select schema_name, object_name, kind from {identifier(catalog)}.meta.objects"
    built = {slot(CatalogObject(*row)) for row in connection.execute(query).fetchall()}
    return [item for item in list_objects(connection, catalog) if slot(item) not in built]


def slot(item: CatalogObject) -> tuple[str, str, str]:
    """What two objects cannot share: names ignore case, and tables and views draw on the same ones."""
    return item.schema.lower(), item.name.lower(), "table" if item.kind == "view" else item.kind
