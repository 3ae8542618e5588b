"""`popproj publish`"""

from pathlib import Path

import click

from popproj._cli.options import db_option
from popproj._extras import require


@click.command("publish")
@click.argument("url")
@db_option
@click.option("--schema", default="marts", show_default=True, help="The PostgreSQL schema to load.")
def command(url: str, db: Path, schema: str) -> None:
    """Load the marts into PostgreSQL, for BI tools.

    URL is like postgresql://user@host:5432/database. Put the password in PGPASSWORD or the password file
    (~/.pgpass, or %APPDATA%\\postgresql\\pgpass.conf on Windows), which keeps it out of your shell's history.
    """
    require("psycopg", "postgres")
    from popproj._outputs.publish.loading import publish

    rows = publish(db, url, schema)
    click.echo(
        f"Published {len(rows)} tables ({sum(rows.values()):,} rows) to the schema {schema}.", err=True
    )
