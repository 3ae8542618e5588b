"""`popproj backtest`"""

import logging
import sys
from pathlib import Path

import click

from popproj._cli.options import data_option


@click.command("backtest")
@click.argument("study")
@click.option(
    "--launch",
    "launches",
    type=int,
    multiple=True,
    required=True,
    metavar="YEAR",
    help="Project from this past year. Repeatable.",
)
@click.option(
    "--db",
    type=click.Path(path_type=Path),
    default="backtest.duckdb",
    show_default=True,
    metavar="FILE",
    help="The warehouse, which holds the last launch's projection and every launch's errors.",
)
@data_option
@click.option("--scenario", metavar="NAME", help="The scenario to test.  [default: the first]")
@click.option("--threads", type=click.IntRange(min=1), metavar="N", help="Cores to use.  [default: all]")
def command(
    study: str,
    launches: tuple[int, ...],
    db: Path,
    data: Path | None,
    scenario: str | None,
    threads: int | None,
) -> None:
    """Run a study as it would have run in the past, and score it.

    STUDY needs the table past_populations. Every row dated after the launch is hidden, and the projection
    is compared with the later populations, beside three simple methods.

    \b
    popproj backtest my-study --launch 2010 --launch 2015
    popproj report --db backtest.duckdb
    """
    from popproj._build.backtest import backtest
    from popproj._build.build import Request
    from popproj._cli.progress import shown_progress
    from popproj._outputs.summary import write_summary

    request = Request(study, db, data, [scenario] if scenario else [], threads=threads)
    with shown_progress() as progress:
        warnings = backtest(request, launches, progress)
    for warning in warnings:
        logging.getLogger("popproj").warning(warning)
    write_summary(db, sys.stdout)
