"""Writes a table as CSV or Parquet."""

import codecs
import logging
import re
import shutil
from pathlib import Path

import duckdb

from popproj._outputs.export.queries import Extract
from popproj._warehouse.quoting import identifier, literal

logger = logging.getLogger("popproj")

_COPY_OPTIONS = {"csv": "format csv, header", "parquet": "format parquet, compression snappy"}
_LIKE_A_FORMULA = r"^\s*([=@]|[+-].*[(!|])"


def write_file(connection: duckdb.DuckDBPyConnection, extract: Extract, path: Path, file_format: str) -> None:
    connection.execute(f"copy ({extract.query}) to {literal(path)} ({_COPY_OPTIONS[file_format]})")
    if file_format == "csv" and _has_formula(connection, extract):
        logger.warning(
            "%s has a label that a spreadsheet would run as a formula. "
            "Import its columns as text, or export with --format xlsx.",
            path.name,
        )


def add_byte_order_mark(path: Path) -> None:
    """Without one, Excel takes UTF-8 for the system's code page."""
    marked = path.with_name(f".{path.name}")
    with path.open("rb") as source, marked.open("wb") as target:
        target.write(codecs.BOM_UTF8)
        shutil.copyfileobj(source, target)
    marked.replace(path)


def file_name(directory: Path, stem: str, suffix: str) -> Path:
    """An unused path in `directory` that is legal on every system, whatever `stem` holds."""
    stem = re.sub(r"[^\w.+-]+", "_", stem).lstrip(".")[:60]
    taken = {path.name.casefold() for path in directory.iterdir()}
    name, copy = f"{stem}{suffix}", 1
    while name.casefold() in taken:
        copy += 1
        name = f"{stem}_{copy}{suffix}"
    return directory / name


def _has_formula(connection: duckdb.DuckDBPyConnection, extract: Extract) -> bool:
    """CSV has no way to mark a label as text, and escaping it would break joins for every other reader."""
    tests = [
        f"regexp_matches({identifier(column.name)}::varchar, {literal(_LIKE_A_FORMULA)})"
        for column in extract.table.columns
        if column.type.startswith(("VARCHAR", "ENUM"))
    ]
    query = f"select 1 from {extract.table.quoted} where {' or '.join(tests)} limit 1"
    return bool(tests and connection.execute(query).fetchall())
