"""`popproj export`"""

from pathlib import Path

import click

from popproj._cli.options import db_option


@click.command("export")
@click.argument("tables", nargs=-1, metavar="[TABLE]...")
@db_option
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    help="A folder, or a .csv, .parquet or .xlsx file.  [default: a folder named after the warehouse]",
)
@click.option(
    "--format",
    "file_format",
    type=click.Choice(["csv", "parquet", "xlsx", "census", "census-2014"], case_sensitive=False),
    help="'census' is the Census Bureau's files d1 to d5.  [default: the suffix of --out, else csv]",
)
@click.option(
    "--scenario", "scenarios", multiple=True, metavar="NAME", help="Only this scenario. Repeatable."
)
@click.option("--area", metavar="NAME", help="Only this area, or this region and its areas.")
@click.option("--round", "whole_persons", is_flag=True, help="Round counts to whole persons, keeping totals.")
@click.option(
    "--bom", is_flag=True, help="Start CSV with a byte-order mark, so that Excel shows its accents."
)
def command(
    tables: tuple[str, ...],
    db: Path,
    out: Path | None,
    file_format: str | None,
    scenarios: tuple[str, ...],
    area: str | None,
    whole_persons: bool,
    bom: bool,
) -> None:
    """Write the marts, or the tables named, to files.

    \b
    popproj export --out projection.xlsx
    popproj export population --round --out population.csv
    popproj export --format census --out census
    """
    from popproj._outputs.export.exporting import export

    for path in export(
        db,
        out,
        file_format=file_format,
        tables=tables,
        scenarios=scenarios,
        area=area,
        whole_persons=whole_persons,
        bom=bom,
    ):
        click.echo(path)
