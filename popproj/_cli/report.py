"""`popproj report`"""

from pathlib import Path

import click

from popproj._cli.options import db_option


@click.command("report")
@db_option
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="The page to write.  [default: the warehouse's name with .html, in this folder]",
)
@click.option(
    "--scenario",
    "scenarios",
    multiple=True,
    metavar="NAME",
    help="Only this scenario. Repeatable; the first one leads the report.",
)
@click.option("--area", metavar="NAME", help="Only this area or region.")
def command(db: Path, out: Path | None, scenarios: tuple[str, ...], area: str | None) -> None:
    """Write the results as one web page that works offline."""
    from popproj._outputs.report.writing import write_report

    click.echo(write_report(db, out, scenarios, area))
