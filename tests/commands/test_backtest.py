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
DRAWS = ("--draws", 40, "--seed", 5, "--memory-limit", "1GB")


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
            {
                "year": year,
                "area": area,
                "deaths": k * ({"east": 2500, "west": 25}[area] if year == 2003 else 250),
            }
            for year, k in scale.items()
            for area in AREAS
        ],
    )


@pytest.fixture(scope="module")
def tested(module_studies):
    folder = write(module_studies)
    output = command("backtest", folder, "--launch", 2000, *DRAWS, "--db", folder / "a.duckdb").output
    return popproj.open(folder / "a.duckdb"), output


def errors(warehouse, method, year):
    query = "from marts.backtest_errors where method = ? and year = ? and age is not null order by area, age"
    return warehouse.sql(query, [method, year])


def test_changing_the_later_data_changes_no_projection(studies, tested):
    folder = write(studies, later=1.3)
    command("backtest", folder, "--launch", 2000, *DRAWS, "--db", folder / "b.duckdb")
    before, after = tested[0], popproj.open(folder / "b.duckdb")
    for query in (
        "from projection.ledger",
        "from projection.draws",
        "select year, area, measure, level, low, median, high from marts.backtest_intervals",
        "select method, year, area, age_group, projected from marts.backtest_errors",
    ):
        pd.testing.assert_frame_equal(
            *(each.sql(f"{query} order by all") for each in (before, after)), check_exact=True
        )
    assert errors(after, "popproj", 2010).actual.to_numpy() == approx(
        1.3 * errors(before, "popproj", 2010).actual.to_numpy()
    )
    truths = "select actual from marts.backtest_intervals order by year, area, measure"
    assert after.sql(truths).actual.to_numpy() == approx(1.3 * before.sql(truths).actual.to_numpy())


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
    text = page.read_text(encoding="utf-8")
    assert "Hamilton-Perry" in text and "Intervals from 2000 to 2010" in text


def test_the_intervals_and_their_scores_agree_with_numpy(tested):
    warehouse, output = tested
    draws = warehouse.sql("from projection.draws order by draw, area")
    found = warehouse.sql("from marts.backtest_intervals order by area").set_index(
        ["year", "measure", "level"]
    )
    coverage = warehouse.sql("from marts.backtest_coverage where size_class = 'all'")
    coverage = coverage.set_index(["horizon", "measure", "level"])
    truths = {(2003, "deaths"): np.array([2500, 25])}
    for year, people in zip(YEARS[2:], PEOPLE[2:], strict=True):
        truths[year, "population"] = people.sum((1, 2))
        truths[year, "aged_65_and_over"] = people[..., 13:].sum((1, 2))
    assert len(found) == len(truths) * 3 * 2

    for (year, measure), by_area in truths.items():
        drawn = draws[draws.year == year][measure].to_numpy().reshape(40, len(AREAS))
        drawn, truth = np.column_stack([drawn.sum(1), drawn]), np.array([by_area.sum(), *by_area])
        for level, alpha in ((80, 0.2), (95, 0.05)):
            low, high = np.quantile(drawn, [alpha / 2, 1 - alpha / 2], axis=0)
            # The interval score is the sum of its two ends' pinball losses, times 2 / alpha.
            ends = ((low, alpha / 2), (high, 1 - alpha / 2))
            score = 2 / alpha * sum(((truth < end) - share) * (end - truth) for end, share in ends)
            inside = (low <= truth) & (truth <= high)
            rows = found.loc[[(year, measure, level)]]
            assert list(rows.area) == ["all", *AREAS] and list(rows.is_covered) == list(inside)
            assert rows[["low", "high", "actual", "interval_score"]].to_numpy() == approx(
                np.column_stack([low, high, truth, score])
            )
            summed = coverage.loc[year - 2000, measure, level]
            assert [summed.percent_covered, summed.percent_width, summed.percent_score] == approx(
                [100 * each[1:].mean() for each in (inside, (high - low) / truth, score / truth)]
            )
    assert set(np.sign(found.actual - found.actual.clip(found.low, found.high))) == {-1, 0, 1}
    assert f"{coverage.percent_score[10, 'aged_65_and_over', 80]:.1f}" in output


def test_later_events_are_scored_only_where_they_cover_the_whole_area(studies):
    groups = [{"area": area, "race": race} for area in AREAS for race in "ab"]
    found = studies.models(
        "later_event_totals",
        {"uncertainty": {"draws": 1}},
        past_populations="year,sex,age,population\n2020,female,0,1\n",
        later_populations="year,sex,age,population\n2021,female,0,1\n",
        base=[row for group in groups for row in by_age("population", 10, range(3), sex="female", **group)],
        later_events="year,area,race,origin,births,deaths\n"
        "2021,east,a,x,1,10\n2021,east,a,y,2,20\n2021,east,b,x,4,\n2021,west,a,x,8,80\n2021,north,a,x,9,90\n"
        "2022,,,,16,160\n",
    ).sql("select year, area, measure, actual from analysis.later_event_totals order by all")
    assert found.fetchall() == [
        (2021, "east", "births", 7),
        (2022, "all", "births", 16),
        (2022, "all", "deaths", 160),
    ]


def test_several_launches_share_one_warehouse(studies):
    folder = write(studies)
    command("backtest", folder, "--launch", 2005, "--launch", 2000, "--draws", 2, "--db", folder / "a.duckdb")
    for mart in ("backtest_summary", "backtest_coverage"):
        found = popproj.open(folder / "a.duckdb").sql(
            f"select distinct launch_year, horizon from marts.{mart} where measure != 'deaths' order by all"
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
