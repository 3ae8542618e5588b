"""`popproj dbt`"""

import shlex
from pathlib import Path

import click

from popproj._cli.options import db_option


@click.command("dbt")
@click.argument("folder", type=click.Path(path_type=Path), metavar="DIR")
@db_option
@click.option("--study", metavar="STUDY", help="The study's folder, if it has SQL of its own.")
def command(folder: Path, db: Path, study: str | None) -> None:
    """Write a dbt project for the warehouse's models.

    DIR must be new or empty. dbt builds into DIR/dbt.duckdb, and only reads the warehouse.
    """
    import shutil

    from popproj._outputs.dbt import write_dbt_project

    write_dbt_project(db, folder, study)
    steps = [
        *([] if shutil.which("dbt") else ['pip install ".[dbt]"  # in your clone of popproj']),
        f"cd {shlex.quote(str(folder))}",
        "dbt build",
        "dbt docs generate",
    ]
    click.echo(f"Wrote a dbt project in {folder}.\n\nNext:" + "".join(f"\n  {step}" for step in steps))
