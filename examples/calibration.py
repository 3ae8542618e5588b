"""Launches draws from past U.S. years, and counts how often the truth fell in the 80% interval.

Run it as `python examples/calibration.py FOLDER`, where FOLDER has the Human Mortality and Fertility
Databases' USA_Deaths_1x1.txt, USA_Exposures_1x1.txt, USAasfrRR.txt and USAbirthsRR.txt.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

import popproj

LAUNCH_YEARS = (1970, 1980, 1990, 2000)
HORIZON = 20

# A year's exposure stands for its population on July 1. Nothing after the launch year is read.
STUDY = """
base_year: {launch}
end_year: {end}
mortality: {{method: lee_carter, open_age: 100}}
tables:
  base: {{file: USA_Exposures_1x1.txt, layout: hmd, where: {{year: {launch}}}}}
  past_populations: {{file: USA_Exposures_1x1.txt, layout: hmd, where: {{year: {decade_ago}-{launch}}}}}
  exposure: {{file: USA_Exposures_1x1.txt, layout: hmd, where: {{year: 1933-{launch}}}}}
  deaths: {{file: USA_Deaths_1x1.txt, layout: hmd, where: {{year: 1933-{launch}}}}}
  fertility: {{file: USAasfrRR.txt, layout: hfd, where: {{year: 1933-{launch}, age: 14-54}}}}
"""


def observed(folder: Path) -> pd.Series:
    def read(name: str) -> pd.DataFrame:
        table = pd.read_csv(folder / name, sep=r"\s+", skiprows=2)
        return table.assign(Age=table.Age.str.rstrip("+-").astype(int))

    people = read("USA_Exposures_1x1.txt")
    measures = {
        "population": people.groupby("Year").Total.sum(),
        "aged_65_and_over": people[people.Age >= 65].groupby("Year").Total.sum(),
        # A projected year runs from July to June, so it has half of two calendar years.
        "births": read("USAbirthsRR.txt").groupby("Year").Total.sum().rolling(2).mean(),
        "deaths": read("USA_Deaths_1x1.txt").groupby("Year").Total.sum().rolling(2).mean(),
    }
    return pd.concat(measures, names=["measure", "year"]).rename("truth")


def intervals(folder: Path, launch: int) -> pd.DataFrame:
    with TemporaryDirectory() as name:
        study = Path(name)
        text = STUDY.format(launch=launch, end=launch + HORIZON, decade_ago=launch - 10)
        (study / "study.yml").write_text(text)
        warehouse = popproj.run(study, study / "draws.duckdb", data=folder, draws=1000, seed=1)
        return warehouse.sql(
            "select measure, year, min(value) as low, max(value) as high from marts.uncertainty"
            " where quantile in (0.1, 0.9) and year > ? group by all",
            [launch],
        ).assign(launch=launch)


def coverage(folder: Path) -> pd.DataFrame:
    """The years, of those projected from each launch, in which the truth was inside."""
    found = pd.concat(intervals(folder, launch) for launch in LAUNCH_YEARS)
    found = found.merge(observed(folder).reset_index())
    found["inside"] = found.truth.between(found.low, found.high)
    table = found.pivot_table("inside", "measure", "launch", aggfunc="sum")
    return table.assign(percent=(100 * found.groupby("measure").inside.mean()).round())


if __name__ == "__main__":
    print(coverage(Path(sys.argv[1])))
