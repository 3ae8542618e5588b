"""Back-tests of the intervals for the United States, from every fifth year of 1970 to 2005.

    python -m benchmarks.national_backtests

It needs the Human Mortality and Fertility Databases' files, in the folder that POPPROJ_DATA names.
docs/methods/uncertainty.md has the results.
"""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import pandas as pd
import yaml

import popproj
from popproj import _paths
from popproj._build.backtest import backtest
from popproj._build.build import Request
from popproj._study.draws import Draws

LAUNCHES = range(1970, 2006, 5)
HORIZON = 20
MEASURES = ["population", "births", "deaths", "aged_65_and_over"]


def events(data: Path) -> pd.DataFrame:
    """A projected year runs from July to June, so it has half of two calendar years."""

    def yearly(name: str) -> pd.Series:
        table = pd.read_csv(next(data.rglob(name)), sep=r"\s+", skiprows=2)
        return table.groupby("Year").Total.sum().rolling(2).mean()

    both = pd.DataFrame({"births": yearly("USAbirthsRR.txt"), "deaths": yearly("USA_Deaths_1x1.txt")})
    return both.dropna().rename_axis("year")


def write_study(folder: Path, data: Path, launch: int) -> Path:
    """Lee-Carter mortality, constant fertility, and the last decade's net migration by residual.

    A year's exposure stands for its population on July 1. The back-test hides every row after the launch.
    """
    folder.mkdir(parents=True, exist_ok=True)
    later = events(data).loc[launch + 1 : launch + HORIZON]
    later.to_csv(folder / "observed_events.csv")
    people = {"file": "USA_Exposures_1x1.txt", "layout": "hmd"}
    years = {"year": f"1933-{launch}"}
    study = {
        "base_year": launch,
        "end_year": launch + 1,
        "mortality": {"method": "lee_carter", "open_age": 100},
        "tables": {
            "base": people | {"where": {"year": launch}},
            "past_populations": people | {"where": {"year": f"{launch - 10}-{later.index.max()}"}},
            "exposure": people | {"where": years},
            "deaths": {"file": "USA_Deaths_1x1.txt", "layout": "hmd", "where": years},
            "fertility": {"file": "USAasfrRR.txt", "layout": "hfd", "where": years | {"age": "14-54"}},
        },
    }
    (folder / "study.yml").write_text(yaml.safe_dump(study), encoding="utf-8")
    return folder


def intervals(folder: Path, data: Path, launch: int, draws: Draws) -> pd.DataFrame:
    study = write_study(folder / str(launch), data, launch)
    db = study / "backtest.duckdb"
    backtest(Request(study, db, data, draws=draws), [launch], lambda label, share: None)
    return popproj.open(db).sql("from marts.backtest_intervals")


def tables(found: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Every projected year counts once. Widths, scores and errors are percentages of the actual figure."""
    percent = found.assign(
        covered=100 * found.is_covered,
        width=100 * (found.high - found.low) / found.actual,
        score=100 * found.interval_score / found.actual,
        error=100 * (found["median"] / found.actual - 1),
    )
    at_80 = percent[percent.level == 80]
    overall = percent.pivot_table(["covered", "width", "score"], "measure", "level")
    return {
        "All launches and years": overall.swaplevel(axis=1)[
            [(level, name) for level in (80, 95) for name in ("covered", "width", "score")]
        ],
        "Inside the 80% interval, by launch": at_80.pivot_table("covered", "measure", "launch_year"),
        "Inside the 80% interval, by horizon": at_80[at_80.horizon % 5 == 0].pivot_table(
            "covered", "measure", "horizon"
        ),
        "Mean error of the median, by launch": at_80.pivot_table(
            "error", "measure", "launch_year", margins=True, margins_name="all"
        ),
    }


@click.command(help=__doc__)
@click.option("--launch", "launches", type=click.IntRange(1943, 2018), multiple=True, default=LAUNCHES)
@click.option("--draws", type=click.IntRange(min=1), default=1000, show_default=True)
@click.option("--seed", type=click.IntRange(min=0))
@click.option("--keep", type=click.Path(path_type=Path), help="A folder for the studies and warehouses.")
def main(launches: Sequence[int], draws: int, seed: int | None, keep: Path | None) -> None:
    data = _paths.data_folder(None)
    with TemporaryDirectory() as name:
        found = pd.concat(intervals(keep or Path(name), data, year, Draws(draws, seed)) for year in launches)
    for title, table in tables(found).items():
        print(f"{title} (%):\n{table.loc[MEASURES].round(1).to_string()}\n")


if __name__ == "__main__":
    main()
