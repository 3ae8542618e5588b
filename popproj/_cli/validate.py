"""`popproj validate`"""

import sys
from pathlib import Path

import click

from popproj._cli.options import db_option

_MISSES = (
    "select scenario, source, measure, slice, year, published, projected, tolerance "
    "from marts.validation where not within_tolerance"
)


@click.command("validate")
@db_option
def command(db: Path) -> None:
    """Compare the results with published figures.

    Exits with 1 if a figure is outside its tolerance. Every comparison is in marts.validation.
    """
    from popproj import _paths
    from popproj._warehouse.printing import write_table
    from popproj._warehouse.reading import read_only

    with read_only(db) as connection:
        counts = (
            "select count(*), count(tolerance), count(*) filter (not within_tolerance) from marts.validation"
        )
        [(figures, judged, missed)] = connection.execute(counts).fetchall()
        if not figures:
            click.echo("The study has no published figures to compare with. Give them as published.csv.")
            return
        if judged:
            summary = (_paths.SQL / "outputs" / "validation_summary.sql").read_text("utf-8")
            write_table(connection.sql(summary), sys.stdout)
        if missed:
            click.echo("\nMissed:")
            write_table(connection.sql(_MISSES), sys.stdout)
    shown = (
        f" {figures - judged:,} more have no tolerance, and are in marts.validation."
        if figures > judged
        else ""
    )
    click.echo(f"\n{judged - missed:,} of {judged:,} published figures are within tolerance.{shown}")
    sys.exit(1 if missed else 0)
