"""Joins the analyst's objects in the previous warehouse to a new build."""

import logging
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from graphlib import TopologicalSorter
from pathlib import Path
from typing import BinaryIO

import duckdb

from popproj._errors import PopprojError
from popproj._warehouse.catalog import CatalogObject, list_objects, slot
from popproj._warehouse.opening import BUILD_OPTIONS
from popproj._warehouse.quoting import identifier, literal

logger = logging.getLogger("popproj")

PREVIOUS = "popproj_previous"
_BUILD = "popproj_build"
_MERGED = "popproj_merged"
_SCRATCH = "popproj_scratch"
_DROP_ORDER = ("index", "view", "macro table", "table", "macro", "sequence", "type")


def carry_over(
    connection: duckdb.DuckDBPyConnection, objects: list[CatalogObject], previous_file: BinaryIO, build: Path
) -> Path:
    """Return a file that holds `build` and `objects`, which are in the attached catalog PREVIOUS."""
    indexes = _indexes_on_other_tables(connection, objects)
    try:
        with _writing(connection, build, _BUILD):
            _refuse_clashes(objects, list_objects(connection, _BUILD))
            _copy_into_build(connection, objects)
            _recreate(connection, indexes)
        return build
    except (duckdb.CatalogException, duckdb.BinderException, duckdb.ConstraintException):
        # DuckDB cannot copy some tables, such as one that refers to itself or has a macro in a default.
        # Those stay where they are, in a copy of the old file, and the build moves in: slower, but general.
        return _move_build_into_copy(connection, objects, indexes, previous_file, build.with_stem("merged"))


def _move_build_into_copy(
    connection: duckdb.DuckDBPyConnection,
    objects: list[CatalogObject],
    indexes: list[str],
    previous_file: BinaryIO,
    merged: Path,
) -> Path:
    with merged.open("wb") as file:
        shutil.copyfileobj(previous_file, file)
    with _writing(connection, merged, _MERGED):
        _keep_only(connection, objects, _MERGED)
        connection.execute(f"checkpoint {_MERGED}; copy from database {_BUILD} to {_MERGED}")
        _recreate(connection, indexes)
    return merged


@contextmanager
def _writing(connection: duckdb.DuckDBPyConnection, file: Path, catalog: str) -> Iterator[None]:
    connection.execute(f"attach {literal(file)} as {catalog} ({BUILD_OPTIONS}); use {catalog}")
    yield
    connection.execute(f"checkpoint {catalog}; use {PREVIOUS}; detach {catalog}")


def _copy_into_build(connection: duckdb.DuckDBPyConnection, objects: list[CatalogObject]) -> None:
    """Only COPY FROM DATABASE keeps every constraint and comment, and it takes all or nothing.

    So the definitions go by way of a scratch catalog, where popproj's own are dropped.
    """
    connection.execute(f"attach ':memory:' as {_SCRATCH}")
    connection.execute(f"copy from database {PREVIOUS} to {_SCRATCH} (schema)")
    _keep_only(connection, objects, _SCRATCH)
    connection.begin()
    try:
        connection.execute(f"copy from database {_SCRATCH} to {_BUILD} (schema)")
        for table in _parents_first(connection, objects):
            _copy_rows(connection, table)
    except duckdb.Error:
        connection.rollback()
        raise
    connection.commit()


def _keep_only(connection: duckdb.DuckDBPyConnection, objects: list[CatalogObject], catalog: str) -> None:
    unwanted = [item for item in list_objects(connection, catalog) if item not in objects]
    for kind in _DROP_ORDER:
        for item in unwanted:
            if item.kind == kind:
                connection.execute(f"drop {kind} if exists {item.within(catalog)}")


def _refuse_clashes(objects: list[CatalogObject], built: list[CatalogObject]) -> None:
    taken = {slot(item) for item in built if item.kind != "schema"}
    if clashes := [str(item) for item in objects if slot(item) in taken]:
        raise PopprojError(
            f"This run needs the name of your own {', '.join(clashes)}. The warehouse was left as it is. "
            "Rename yours, or move it to a schema of your own, and run again."
        )


def _indexes_on_other_tables(
    connection: duckdb.DuckDBPyConnection, objects: list[CatalogObject]
) -> list[str]:
    """The definitions of the analyst's indexes on popproj's tables."""
    query = "select schema_name, index_name, table_name, sql from duckdb_indexes() where database_name = ?"
    return [
        definition
        for schema, name, table, definition in connection.execute(query, [PREVIOUS]).fetchall()
        if (schema, name, "index") in objects and (schema, table, "table") not in objects
    ]


def _recreate(connection: duckdb.DuckDBPyConnection, indexes: list[str]) -> None:
    for definition in indexes:
        try:
            connection.execute(definition)
        except (duckdb.CatalogException, duckdb.BinderException, duckdb.ConstraintException):
            logger.warning("An index of yours no longer fits its table, and was dropped: %s", definition)


def _parents_first(
    connection: duckdb.DuckDBPyConnection, objects: list[CatalogObject]
) -> list[CatalogObject]:
    """The tables, each after those that its foreign keys refer to."""
    tables = {(item.schema, item.name.lower()): item for item in objects if item.kind == "table"}
    order = TopologicalSorter(dict.fromkeys(tables, ()))
    query = (
        "select schema_name, table_name, referenced_table from duckdb_constraints() where database_name = ?"
    )
    for schema, child, parent in connection.execute(query, [PREVIOUS]).fetchall():
        if parent and parent.lower() != child.lower():
            order.add((schema, child.lower()), (schema, parent.lower()))
    return [tables[key] for key in order.static_order() if key in tables]


def _copy_rows(connection: duckdb.DuckDBPyConnection, table: CatalogObject) -> None:
    query = (
        "select column_name from duckdb_columns() where not is_generated "
        "and database_name = ? and schema_name = ? and table_name = ? order by column_index"
    )
    names = connection.execute(query, [PREVIOUS, table.schema, table.name]).fetchall()
    columns = ", ".join(identifier(name) for (name,) in names)
    connection.execute(f"insert into {table.within(_BUILD)} select {columns} from {table.within(PREVIOUS)}")
