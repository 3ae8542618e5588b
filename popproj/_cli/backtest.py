"""`popproj backtest`"""

import logging
import sys
from pathlib import Path

import click

from popproj._cli.options import data_option, memory_option, seed_option, threads_option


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
@click.option(
    "--draws",
    type=click.IntRange(min=1),
    metavar="N",
    help="Draw this many futures from each launch, and score their 80% and 95% intervals.",
)
@seed_option
@threads_option
@memory_option
def command(
    study: str,
    launches: tuple[int, ...],
    db: Path,
    data: Path | None,
    scenario: str | None,
    draws: int | None,
    seed: int | None,
    threads: int | None,
    memory_limit: str | None,
) -> None:
    """Run a study as it would have run in the past, and score it.

    STUDY needs the table past_populations. Every row dated after the launch is hidden, and the projection
    is compared with the later populations, beside three simple methods.

    \b
    popproj backtest my-study --launch 2010 --launch 2015
    popproj backtest my-study --launch 2010 --draws 1000
    popproj report --db backtest.duckdb
    """
    from popproj._build.backtest import backtest
    from popproj._build.build import Request
    from popproj._cli.progress import shown_progress
    from popproj._outputs.summary import write_summary
    from popproj._study.draws import Draws

    scenarios = [scenario] if scenario else []
    request = Request(
        study, db, data, scenarios, threads=threads, memory_limit=memory_limit, draws=Draws(draws, seed)
    )
    with shown_progress() as progress:
        warnings = backtest(request, launches, progress)
    for warning in warnings:
        logging.getLogger("popproj").warning(warning)
    write_summary(db, sys.stdout)
