"""`popproj sql`"""

import codecs
import sys
from pathlib import Path

import click

from popproj._cli.options import db_option, format_option
from popproj._errors import PopprojError


@click.command("sql")
@click.argument("query")
@db_option
@format_option
def command(query: str, db: Path, output_format: str) -> None:
    """Run a read-only query on the warehouse.

    A QUERY of - is read from standard input.

    \b
    popproj sql "select year, population from marts.indicators"
    popproj sql "show all tables"
    """
    from popproj._warehouse.printing import write_csv, write_json, write_table
    from popproj._warehouse.reading import read_only, run_query

    write = {"table": write_table, "csv": write_csv, "json": write_json}[output_format]
    if query == "-":
        query = _from_standard_input()
    with read_only(db) as connection:
        write(run_query(connection, query), sys.stdout)


def _from_standard_input() -> str:
    """A file that was saved on Windows may start with a byte-order mark, and may be UTF-16."""
    if sys.stdin.isatty():
        return sys.stdin.read()
    data = sys.stdin.buffer.read()
    try:
        return data.decode(
            "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
        )
    except UnicodeError as error:
        raise PopprojError("The query on standard input is not UTF-8 text. Save it as UTF-8.") from error
