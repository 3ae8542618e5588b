"""`popproj compare`"""

import sys
from pathlib import Path

import click

from popproj._cli.options import format_option


@click.command("compare")
@click.argument("old", type=click.Path(path_type=Path, exists=True, dir_okay=False))
@click.argument("new", type=click.Path(path_type=Path, exists=True, dir_okay=False))
@click.option(
    "--scenario",
    "scenarios",
    multiple=True,
    metavar="NAME",
    help="Give it once for both runs, or twice for OLD and then NEW.  [default: the first in NEW]",
)
@click.option("--year", type=int, metavar="YEAR", help="The year compared.  [default: the last in both]")
@click.option("--area", "areas", multiple=True, metavar="NAME", help="Only this area or region. Repeatable.")
@click.option(
    "--by",
    type=click.Choice(["year", "component", "area", "age", "input"], case_sensitive=False),
    help="Give this one table, whole.  [default: each in brief; for CSV and JSON, area]",
)
@format_option
def command(
    old: Path,
    new: Path,
    scenarios: tuple[str, ...],
    year: int | None,
    areas: tuple[str, ...],
    by: str | None,
    output_format: str,
) -> None:
    """Show how two runs differ, and why.

    OLD and NEW are warehouses. The difference is given by year, component, area and age, and then come
    the settings and input tables that changed.

    \b
    popproj compare last-year.duckdb popproj.duckdb
    popproj compare last-year.duckdb popproj.duckdb --year 2040 --by area --format csv
    """
    from popproj._outputs.compare.comparing import Choice, compare

    compare(old, new, Choice(scenarios, year, areas, by), output_format, sys.stdout)
