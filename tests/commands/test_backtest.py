"""`popproj backtest`"""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import popproj
from tests.command_line import popproj as command
from tests.small_studies import SEXES, by_age

YEARS, AREAS = [1995, 2000, 2005, 2010], ["east", "west"]
GROUPS = [f"{age}-{age + 4}" for age in range(0, 85, 5)] + ["85+"]
PEOPLE = np.random.default_rng(3).uniform(900, 1100, (len(YEARS), len(AREAS), 2, len(GROUPS))) * np.linspace(
    1, 0.3, 18
)


def write(studies, later=1.0):
    """`later` multiplies every figure that is dated after 2000."""
    cells = pd.MultiIndex.from_product([YEARS, AREAS, SEXES, GROUPS], names=["year", "area", "sex", "age"])
    past = cells.to_frame(index=False).assign(population=PEOPLE.ravel())
    past.loc[past.year > 2000, "population"] *= later
    scale = {1995: 1, 2000: 1, 2003: later}
    return studies.write(
        {"base_year": 2010, "end_year": 2030, "migration": {"method": "small_area"}},
        base=past[past.year == 2010].drop(columns="year"),
        past_populations=past[past.year < 2010],
        fertility=[
            row for year, k in scale.items() for row in by_age("rate", 0.08 * k, range(20, 40), year=year)
        ],
        mortality=[
            row
            for year, k in scale.items()
            for row in by_age("death_rate", lambda age, k=k: k * 0.0002 * 1.08**age, year=year)
        ],
        observed_events=[
            {"year": year, "area": area, "deaths": 250 * k} for year, k in scale.items() for area in AREAS
        ],
    )


@pytest.fixture(scope="module")
def tested(module_studies):
    folder = write(module_studies)
    output = command("backtest", folder, "--launch", 2000, "--db", folder / "a.duckdb").output
    return popproj.open(folder / "a.duckdb"), output


def errors(warehouse, method, year):
    query = "from marts.backtest_errors where method = ? and year = ? and age is not null order by area, age"
    return warehouse.sql(query, [method, year])


def test_changing_the_later_data_changes_no_projection(studies, tested):
    folder = write(studies, later=1.3)
    command("backtest", folder, "--launch", 2000, "--db", folder / "b.duckdb")
    before, after = tested[0], popproj.open(folder / "b.duckdb")
    for query in (
        "from projection.ledger",
        "select method, year, area, age_group, projected from marts.backtest_errors",
    ):
        pd.testing.assert_frame_equal(
            *(each.sql(f"{query} order by all") for each in (before, after)), check_exact=True
        )
    assert errors(after, "popproj", 2010).actual.to_numpy() == approx(
        1.3 * errors(before, "popproj", 2010).actual.to_numpy()
    )


def test_the_simple_methods_agree_with_numpy(tested):
    earlier, launch = PEOPLE[0], PEOPLE[1]

    def aged(people):
        return np.concatenate([people[..., :-2], people[..., -2:].sum(-1, keepdims=True)], -1)

    def women(people):
        return people[:, :1, 3:9].sum(-1)

    cohorts = launch
    for _ in range(2):
        cohorts = np.concatenate([launch[..., :1], aged(cohorts) * launch[..., 1:] / aged(earlier)], -1)
        cohorts[..., 0] *= women(cohorts) / women(launch)
    expected = {"no_change": launch, "linear": launch + 2 * (launch - earlier), "hamilton_perry": cohorts}
    for method, people in expected.items():
        found = errors(tested[0], method, 2010)
        assert found.projected.to_numpy() == approx(people.sum(1).ravel())
        assert found.percent_error.to_numpy() == approx(100 * (people.sum(1) / PEOPLE[3].sum(1) - 1).ravel())


def test_the_summary_is_of_the_ledgers_errors_and_is_printed_and_reported(tested):
    warehouse, output = tested
    projected = warehouse.sql(
        "select population from marts.indicators where year = 2010 order by area"
    ).population
    percent = 100 * (projected.to_numpy() / PEOPLE[3].sum((1, 2)) - 1)
    [row] = warehouse.sql(
        "from marts.backtest_summary where horizon = 10 and measure = 'totals'"
        " and size_class = 'all' and method = 'popproj'"
    ).itertuples()
    assert (row.mean_absolute_percent_error, row.mean_percent_error) == approx(
        (abs(percent).mean(), percent.mean())
    )
    assert "hamilton_perry" in output and f"{abs(percent).mean():.1f}" in output
    page = warehouse.path.with_name("report.html")
    command("report", "--db", warehouse.path, "--out", page)
    assert "Hamilton-Perry" in page.read_text(encoding="utf-8")


def test_several_launches_share_one_warehouse(studies):
    folder = write(studies)
    command("backtest", folder, "--launch", 2005, "--launch", 2000, "--db", folder / "a.duckdb")
    found = popproj.open(folder / "a.duckdb").sql(
        "select distinct launch_year, horizon from marts.backtest_summary order by all"
    )
    assert found.to_numpy().tolist() == [[2000, 5], [2000, 10], [2005, 5]]


@pytest.mark.parametrize("launch", [1995, 2001, 2010])
def test_a_launch_needs_a_year_on_either_side(studies, launch):
    folder = write(studies)
    assert (
        "Choose from 2000"
        in command("backtest", folder, "--launch", launch, "--db", folder / "a.duckdb", status=2).output
    )


def test_rates_that_are_all_later_than_the_launch_are_named(studies):
    folder = write(studies)
    (folder / "fertility.csv").write_text("year,age,rate\n2011,30,1\n")
    output = command("backtest", folder, "--launch", 2000, "--db", folder / "a.duckdb", status=2).output
    assert "fertility: every row is dated after 2000" in output and "The first is of 20" in output
