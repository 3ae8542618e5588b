"""Opens an existing warehouse, and explains why when a file cannot be opened as one."""

import re
from pathlib import Path

import duckdb

from popproj._errors import PopprojError
from popproj._warehouse.quoting import identifier, literal
from popproj._warehouse.schemas import FORMAT_VERSION

# An unfinished build is thrown away, so a write-ahead log would only write every row twice.
BUILD_OPTIONS = "type duckdb, storage_version 'v1.4.0', recovery_mode 'no_wal_writes'"
# Most tables are small, and each takes a block: DuckDB's usual size would treble a small study's file.
NEW_FILE_OPTIONS = f"{BUILD_OPTIONS}, block_size 65536"


def connect() -> duckdb.DuckDBPyConnection:
    """A fresh in-memory connection.

    Files are attached to one of these, because `duckdb.connect(path)` reuses whatever the process
    already has open, which after a rebuild is the old file.
    """
    connection = duckdb.connect(config={"autoinstall_known_extensions": False})
    connection.execute("set enable_progress_bar = false")
    return connection


def attach_warehouse(
    connection: duckdb.DuckDBPyConnection, db: Path, catalog: str, *, writable: bool = False
) -> None:
    """Attach `db` as `catalog`, provided that it is a warehouse in a format that this popproj knows."""
    if db.is_dir():
        raise PopprojError(f"{db} is a folder. Give --db the name of a file, such as popproj.duckdb.")
    if not db.exists():
        raise PopprojError(
            f"There is no warehouse at {db}. Build one with `popproj run`, or name another with --db."
        )
    options = "type duckdb" if writable else "type duckdb, read_only"
    try:
        connection.execute(f"attach {literal(db.resolve())} as {identifier(catalog)} ({options})")
        version = _format_version(connection, catalog)
    except duckdb.Error as error:
        raise _explain(db, error) from error
    if version is None:
        raise _not_a_warehouse(db)
    if version > FORMAT_VERSION:
        raise PopprojError(
            f"{db} is in warehouse format {version}, and this popproj knows formats up to {FORMAT_VERSION}. "
            "Upgrade popproj, or name another file with --db."
        )


def _format_version(connection: duckdb.DuckDBPyConnection, catalog: str) -> int | None:
    try:
        rows = connection.execute(f"select format_version from {identifier(catalog)}.meta.format").fetchall()
    except (duckdb.CatalogException, duckdb.BinderException):
        return None
    return rows[0][0] if len(rows) == 1 and isinstance(rows[0][0], int) else None


def _not_a_warehouse(db: Path) -> PopprojError:
    return PopprojError(
        f"{db} is not a popproj warehouse, so it was left as it is. Name another file with --db."
    )


def _explain(db: Path, error: duckdb.Error) -> PopprojError:
    message = str(error)
    if re.search("Conflicting lock|file handle conflict|already open in|used by another process", message):
        holder = re.search(r"(?:held|open) in\s+(.+?\(PID \d+\))", message)
        return PopprojError(
            f"{db} is open for writing in {holder[1] if holder else 'another connection'}. "
            "Close it there, or connect read-only, and try again."
        )
    if "not a valid DuckDB database" in message:
        return _not_a_warehouse(db)
    return PopprojError(f"{db} cannot be opened, so it was left as it is. {message}")
