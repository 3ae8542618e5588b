"""Creates the empty input tables, with their descriptions.

That takes a thousand statements, which are the same from run to run. So their result is kept as a small
database, and a later run copies its schema.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from popproj import _cache
from popproj._warehouse.opening import NEW_FILE_OPTIONS, connect
from popproj._warehouse.quoting import identifier, literal


def create_blank_tables(connection: duckdb.DuckDBPyConnection, statements: str) -> None:
    """Has the effect of running `statements`, which may only define tables in the schema `input`."""
    try:
        with TemporaryDirectory(prefix="popproj-") as folder:
            file = Path(folder, "blank.duckdb")
            made_from = f"blank tables {duckdb.__version__} {NEW_FILE_OPTIONS} {statements}"
            file.write_bytes(_cache.kept(made_from, lambda: _database(statements, file)))
            _copy_schema(file, connection)
    except (OSError, duckdb.Error):  # A temporary folder that is full only costs time.
        connection.execute(f"begin; {statements}; commit")


def _database(statements: str, file: Path) -> bytes:
    with connect() as connection:
        connection.execute(f"attach {literal(file)} as blank ({NEW_FILE_OPTIONS}); use blank")
        connection.execute(f"begin; create schema input; {statements}; commit")
        connection.execute("checkpoint blank; use memory; detach blank")
    return file.read_bytes()


def _copy_schema(file: Path, connection: duckdb.DuckDBPyConnection) -> None:
    [(target,)] = connection.execute("select current_database()").fetchall()
    connection.execute(f"attach {literal(file)} as blank (type duckdb, read_only)")
    try:
        connection.execute(f"copy from database blank to {identifier(target)} (schema)")
    finally:
        connection.execute("detach blank")
