"""Creates the empty input tables, with their descriptions.

That takes a thousand statements, which are the same from run to run. So their result is kept in a small
database, named by a hash of the statements themselves, and a later run copies its schema.
"""

import hashlib
import os
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from popproj import _cache
from popproj._warehouse.opening import NEW_FILE_OPTIONS, connect
from popproj._warehouse.quoting import identifier, literal


def create_blank_tables(connection: duckdb.DuckDBPyConnection, statements: str) -> None:
    """Has the effect of running `statements`, which may only define tables in the schema `input`."""
    digest = hashlib.sha256(f"{duckdb.__version__}\n{NEW_FILE_OPTIONS}\n{statements}".encode()).hexdigest()
    if folder := _cache.folder():
        kept = folder / f"popproj-{digest}.duckdb"
        try:
            if not kept.exists():
                _keep(statements, kept)
            _copy_schema(kept, connection)
            return
        except (OSError, duckdb.Error):  # A cache that is full or damaged only costs time.
            with suppress(OSError):
                kept.unlink()
    connection.execute(f"begin; {statements}; commit")


def _keep(statements: str, kept: Path) -> None:
    with TemporaryDirectory(dir=kept.parent) as folder, connect() as connection:
        unfinished = Path(folder) / kept.name
        connection.execute(f"attach {literal(unfinished)} as blank ({NEW_FILE_OPTIONS}); use blank")
        connection.execute(f"begin; create schema input; {statements}; commit")
        connection.execute("checkpoint blank; use memory; detach blank")
        os.replace(unfinished, kept)


def _copy_schema(kept: Path, connection: duckdb.DuckDBPyConnection) -> None:
    [(target,)] = connection.execute("select current_database()").fetchall()
    connection.execute(f"attach {literal(kept)} as blank (type duckdb, read_only)")
    try:
        connection.execute(f"copy from database blank to {identifier(target)} (schema)")
    finally:
        connection.execute("detach blank")
