"""Copies the analyst's objects from the previous warehouse into its replacement."""

import logging
from graphlib import TopologicalSorter

import duckdb

from popproj._errors import PopprojError
from popproj._warehouse.catalog import CatalogObject, list_objects, slot
from popproj._warehouse.quoting import identifier

logger = logging.getLogger("popproj")

_SCRATCH = "popproj_scratch"
_DROP_ORDER = ("index", "view", "macro table", "table", "macro", "sequence", "type")


def carry_over(
    connection: duckdb.DuckDBPyConnection, objects: list[CatalogObject], source: str, target: str
) -> None:
    """Copy `objects`, with their rows, from the catalog `source` to the catalog `target`.

    Only COPY FROM DATABASE keeps every constraint and comment, and it takes all or nothing. So the
    definitions go by way of a scratch catalog, where popproj's own are dropped.
    """
    _refuse_clashes(objects, list_objects(connection, target))
    indexes = _indexes_on_other_tables(connection, objects, source)
    connection.execute(f"attach ':memory:' as {_SCRATCH}")
    connection.execute(f"copy from database {source} to {_SCRATCH} (schema)")
    unwanted = [item for item in list_objects(connection, _SCRATCH) if item not in objects]
    for kind in _DROP_ORDER:
        for item in unwanted:
            if item.kind == kind:
                connection.execute(f"drop {kind} if exists {item.within(_SCRATCH)}")
    connection.execute(f"copy from database {_SCRATCH} to {target} (schema)")
    connection.execute(f"use {target}")
    for table in _parents_first(connection, objects, source):
        _copy_rows(connection, table, source, target)
    for name, definition in indexes:
        try:
            connection.execute(definition)
        except (duckdb.CatalogException, duckdb.BinderException, duckdb.ConstraintException):
            logger.warning("Your index %s no longer fits its table, and was dropped: %s", name, definition)


def _refuse_clashes(objects: list[CatalogObject], built: list[CatalogObject]) -> None:
    taken = {slot(item) for item in built if item.kind != "schema"}
    if clashes := [str(item) for item in objects if slot(item) in taken]:
        raise PopprojError(
            f"This run needs the name of your own {', '.join(clashes)}. The warehouse was left as it is. "
            "Rename yours, or move it to a schema of your own, and run again."
        )


def _indexes_on_other_tables(
    connection: duckdb.DuckDBPyConnection, objects: list[CatalogObject], source: str
) -> list[tuple[str, str]]:
    """The names and definitions of the analyst's indexes on popproj's tables."""
    query = "select schema_name, index_name, table_name, sql from duckdb_indexes() where database_name = ?"
    return [
        (name, definition)
        for schema, name, table, definition in connection.execute(query, [source]).fetchall()
        if (schema, name, "index") in objects and (schema, table, "table") not in objects
    ]


def _parents_first(
    connection: duckdb.DuckDBPyConnection, objects: list[CatalogObject], source: str
) -> list[CatalogObject]:
    """The tables, each after those that its foreign keys refer to."""
    tables = {slot(item): item for item in objects if item.kind == "table"}
    order = TopologicalSorter(dict.fromkeys(tables, ()))
    query = (
        "select schema_name, table_name, referenced_table from duckdb_constraints() where database_name = ?"
    )
    for schema, child, parent in connection.execute(query, [source]).fetchall():
        if parent and parent.lower() != child.lower():
            order.add(
                slot(CatalogObject(schema, child, "table")), slot(CatalogObject(schema, parent, "table"))
            )
    return [tables[key] for key in order.static_order() if key in tables]


def _copy_rows(connection: duckdb.DuckDBPyConnection, table: CatalogObject, source: str, target: str) -> None:
    query = (
        "select column_name from duckdb_columns() where not is_generated "
        "and database_name = ? and schema_name = ? and table_name = ? order by column_index"
    )
    names = connection.execute(query, [source, table.schema, table.name]).fetchall()
    columns = ", ".join(identifier(name) for (name,) in names)
    connection.execute(f"insert into {table.within(target)} select {columns} from {table.within(source)}")
