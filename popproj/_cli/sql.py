"""`popproj sql`"""

import sys
from pathlib import Path

import click

from popproj._cli.options import db_option, format_option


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
        query = sys.stdin.read()
    with read_only(db) as connection:
        write(run_query(connection, query), sys.stdout)
