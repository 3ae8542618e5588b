"""Prints the scores in docs/methods/splitting-ages.md. Real single ages are grouped and split again."""

import os
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from tests.small_studies import Studies

DATA = Path(os.environ["POPPROJ_DATA"])
CELL = ["area", "sex", "age"]
Rows = Iterator[tuple[str, str]]


def human_database(name: str) -> pd.DataFrame:
    table = pd.read_csv(DATA / "hmd_hfd" / name, sep=r"\s+", skiprows=2).query("Year >= 1980")
    table = table.rename(columns=str.lower).assign(age=table.Age.str.strip("+-").astype(int))
    return table.assign(area=table.year.astype(str))


def by_sex(name: str) -> "pd.Series[float]":
    table = human_database(name).melt(["area", "age"], ["female", "male"], "sex")
    return table.assign(age=table.age.clip(upper=100)).groupby(CELL).value.sum()


def county_ages() -> pd.DataFrame:
    paths = sorted((DATA / "census_estimates" / "counties_by_single_age").glob("*.csv"))
    table = pd.concat(pd.read_csv(path, encoding="latin-1").query("YEAR == 6") for path in paths)
    table = table.assign(area=(table.STATE * 1000 + table.COUNTY).astype(str).str.zfill(5))
    table = table.rename(columns={"AGE": "age", "TOT_FEMALE": "female", "TOT_MALE": "male"})
    return table.melt(["area", "age"], ["female", "male"], "sex", "population")


def grouped(single: "pd.Series[float]", abridged: bool = False) -> "pd.Series[float]":
    names = {age: "85+" if age >= 85 else f"{age // 5 * 5}-{age // 5 * 5 + 4}" for age in range(101)}
    names |= {0: "0", **dict.fromkeys(range(1, 5), "1-4")} if abridged else {}
    return single.rename(names, level="age").groupby(single.index.names).sum()


def misplaced(found: "pd.Series[float]", true: "pd.Series[float]", *spans: range) -> str:
    """The sum of the absolute errors over the true sum, in each span of ages."""
    errors, ages = (found.reindex(true.index) - true).abs(), true.index.get_level_values("age")
    shares = {span: errors[ages.isin(span)].sum() / true[ages.isin(span)].sum() for span in spans}
    return "; ".join(f"{span[0]}-{span[-1]}: {share:.1%}" for span, share in shares.items())


def counts(studies: Studies, rates: "pd.Series[float]", exposure: "pd.Series[float]") -> Rows:
    def split(
        true: "pd.Series[float]", mortality: "pd.Series[float]", **tables: object
    ) -> "pd.Series[float]":
        base, table = grouped(true).rename("population"), mortality.rename("death_rate")
        built = studies.models(
            "base_population", base=base.reset_index(), mortality=table.reset_index(), **tables
        )
        found: pd.Series[float] = built.sql("from base.base_population").df().set_index(CELL).population
        return found

    spans, latest = (range(85), range(80, 85)), rates.loc["2019"]
    nation = split(exposure, rates)
    yield "The nation, each year from 1980", misplaced(nation, exposure, *spans, range(85, 101))
    counties = county_ages().set_index(CELL).population
    states = counties.rename(lambda area: area[:2], level="area").groupby(CELL).sum()
    by_state = split(states, latest)
    yield "States", misplaced(by_state, states, *spans)
    yield (
        "Pennsylvania at 83, 84 and 85",
        str(by_state.loc["42"].groupby("age").sum().loc[83:85].round().tolist()),
    )
    pattern = states.groupby(["sex", "age"]).sum().reset_index()
    yield (
        "States, by the nation's pattern",
        misplaced(split(states, latest, age_pattern=pattern), states, *spans),
    )
    parts = counties[counties.index.get_level_values("area").str.startswith("42")]
    yield "Pennsylvania's counties", misplaced(split(parts, latest), parts, *spans)
    by_pattern = split(parts, latest, age_pattern=states.loc["42"].reset_index())
    yield "The same, by the state's pattern", misplaced(by_pattern, parts, *spans)


def schedules(studies: Studies, deaths: "pd.Series[float]", exposure: "pd.Series[float]") -> Rows:
    base = pd.DataFrame({"area": deaths.index.unique("area"), "sex": "female", "age": 30, "population": 1})

    def life_table(**tables: pd.DataFrame) -> pd.DataFrame:
        built = studies.models("life_table", base=base, **tables)
        table: pd.DataFrame = built.sql("select rate_group as area, * from rates.life_table").df()
        return table.set_index(CELL).sort_index()

    true = life_table(mortality=(deaths / exposure).rename("death_rate").reset_index())
    rates = grouped(deaths, abridged=True) / grouped(exposure, abridged=True)
    dying = grouped(true.lx * true.qx, abridged=True)
    alive = true.lx.rename(dict.fromkeys(range(1, 5), 1), level="age").groupby(CELL).max()
    starts = [(area, sex, int(age.strip("+").split("-")[0])) for area, sex, age in dying.index]
    probabilities = (dying / alive.loc[starts].to_numpy()).clip(upper=1).round(9)
    for name, found in {
        "Death rates": life_table(mortality=rates.rename("death_rate").reset_index()),
        "Probabilities, with no ex": life_table(death_probabilities=probabilities.rename("qx").reset_index()),
    }.items():
        errors = (found.ex - true.ex).abs().xs(0, level="age")
        score = misplaced(found.mx, true.mx, range(85), range(80, 85))
        yield name, f"{score}; e0: {errors.mean():.2f} years, at worst {errors.max():.2f}"

    fertility = human_database("USAasfrRR.txt").query("15 <= age < 50").set_index(["area", "age"]).asfr
    given = (grouped(fertility) / 5).rename("rate").reset_index()
    built = studies.models("observed_fertility", base=base, fertility=given)
    split = built.sql("select rate_group as area, age, rate from rates.observed_fertility").df()
    yield "Fertility", misplaced(split.set_index(["area", "age"]).rate, fertility, range(15, 50))


if __name__ == "__main__":
    died, at_risk = by_sex("USA_Deaths_1x1.txt"), by_sex("USA_Exposures_1x1.txt")
    with TemporaryDirectory() as folder:
        small = Studies(Path(folder))
        for row in (*counts(small, died / at_risk, at_risk), *schedules(small, died, at_risk)):
            print(*row, sep=": ")
