"""Prints the counts of warnings in docs/methods/plausibility.md: every county, projected for one year."""

from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import pandas as pd

from benchmarks.splitting import DATA, by_sex, county_ages, human_database
from tests.small_studies import Studies


def national_rates(year: int) -> dict[str, pd.DataFrame]:
    mortality = by_sex("USA_Deaths_1x1.txt") / by_sex("USA_Exposures_1x1.txt")
    fertility = human_database("USAasfrRR.txt").query(f"year == {year} and 14 <= age < 50")
    return {
        "mortality": mortality.loc[str(min(year, 2019))].rename("death_rate").reset_index(),
        "fertility": fertility[["age", "asfr"]].rename(columns={"asfr": "rate"}),
    }


def county_events(areas: "pd.Series[str]") -> pd.DataFrame:
    table = pd.read_csv(DATA / "census_estimates" / "co-est2024-alldata.csv", encoding="latin-1")
    table = table.assign(area=(table.STATE * 1000 + table.COUNTY).astype(str).str.zfill(5))
    events = pd.wide_to_long(
        table[table.area.isin(areas)].filter(regex="^(area|BIRTHS|DEATHS)"),
        ["BIRTHS", "DEATHS"],
        "area",
        "year",
    )
    return events.rename(columns=str.lower).reset_index().query("year > 2020")


def grouped_counties(year: int) -> pd.DataFrame:
    return duckdb.execute(
        "select fips as area, if(sex = 1, 'male', 'female') as sex, "
        "concat(age, if(age = 85, '+', '-' || (age + 4))) as age, pop as population "
        "from read_parquet(?) where year = ?",
        [str(DATA / "history" / "counties_1982_2020.parquet"), year],
    ).df()


if __name__ == "__main__":
    base = county_ages().astype({"age": str}).replace({"age": {"85": "85+"}})
    cases = {
        "2024, national rates": (2024, {"base": base, **national_rates(2023)}),
        "2024, own births and deaths": (
            2024,
            {"base": base, "observed_events": county_events(base.area), **national_rates(2023)},
        ),
        "1990, five-year groups": (1990, {"base": grouped_counties(1990), **national_rates(1990)}),
    }
    with TemporaryDirectory() as folder:
        studies = Studies(Path(folder))
        for name, (year, tables) in cases.items():
            built = studies.run({"base_year": year, "end_year": year + 1}, **tables)
            print(
                name, built.sql("select count(distinct area) as judged from analysis.judged_ages"), sep="\n"
            )
            print(built.sql("select area, sign, finding from analysis.implausible_results").to_string())
