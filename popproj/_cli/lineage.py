"""`popproj lineage`"""

import sys
from pathlib import Path

import click

from popproj._cli.options import db_option


@click.command("lineage")
@click.argument("name", metavar="TABLE[.COLUMN]")
@db_option
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["tree", "csv", "json"], case_sensitive=False),
    default="tree",
    show_default=True,
    help="CSV and JSON give one row for each link.",
)
def command(name: str, db: Path, output_format: str) -> None:
    """Trace a table or a column back to its input files.

    A column is traced to the columns that its values are worked out from, and a table to all that it reads.

    \b
    popproj lineage indicators.tfr
    popproj lineage rates.life_table
    """
    from popproj._outputs.lineage.tracing import lineage

    lineage(db, name, output_format, sys.stdout)
