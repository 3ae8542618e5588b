"""The replica of the Census Bureau's 2023 series."""

import re

import pandas as pd
import pytest

from popproj import _paths
from popproj._build.build import Request, prepare
from popproj._project.plan import STEP

SCENARIOS = ("main", "zero_migration")
GROUPS = {f"{race}, not_hispanic": 0.02 for race in ("white", "black", "asian")} | {"hispanic": 0.02}
LIMITS = {"total": 0.0015, **{f"age {age}": 0.0075 for age in range(85)}, **GROUPS}
LIMITS["two_or_more, not_hispanic"] = 0.06
PAGE = (_paths.ROOT / "docs/studies/census-2023.md").read_text(encoding="utf-8")
# The page's name for each slice of the population, and the share by which `main` may differ in 2060.
PEOPLE = {
    "total": ("Total", 0.0015),
    "white, not_hispanic": ("Non-Hispanic White", 0.005),
    "black, not_hispanic": ("Non-Hispanic Black", 0.005),
    "asian, not_hispanic": ("Non-Hispanic Asian", 0.005),
    "hispanic": ("Hispanic", 0.005),
    "two_or_more, not_hispanic": ("Non-Hispanic, two or more races", 0.025),
    "black, hispanic": ("Hispanic Black", 0.06),
    "asian, hispanic": ("Hispanic Asian", 0.06),
    "nhpi, hispanic": ("Hispanic Native Hawaiian and Pacific Islander", None),
    "age 100+": ("Centenarians", 0.05),
}


@pytest.fixture(scope="module")
def warehouse(shipped):
    return shipped("census-2023", *SCENARIOS)


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_2060_is_within_each_limit_of_the_bureaus(warehouse, data_dir, scenario):
    figures = warehouse.sql(
        "from marts.validation where scenario = ? and tolerance is not null and year = 2060", [scenario]
    ).set_index("slice")
    limits = pd.Series(LIMITS | ({"foreign": 0.015} if scenario == "main" else {}))
    errors = (figures.projected / figures.published - 1).abs()
    assert set(errors.index) == set(limits.index)
    assert errors[~(errors <= limits[errors.index])].to_dict() == {}
    assert figures.within_tolerance.all()
    assert not figures.is_input.any()

    name = {"main": "np2023_d1_mid.csv", "zero_migration": "np2023_d1_zero.csv"}[scenario]
    bureau = pd.read_csv(data_dir / "census_projections_2023" / name)
    [total] = bureau.query("YEAR == 2060 and SEX == ORIGIN == RACE == 0").TOTAL_POP
    [ours] = warehouse.sql("from marts.indicators where scenario = ? and year = 2060", [scenario]).population
    assert (figures.published["total"], figures.projected["total"]) == (total, pytest.approx(ours))


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_each_group_is_as_near_as_the_page_says(warehouse, scenario):
    errors = (
        warehouse.sql(
            "from marts.validation where scenario = ? and measure = 'population' and year = 2060", [scenario]
        )
        .set_index("slice")
        .relative_difference
    )
    for name, (heading, limit) in PEOPLE.items():
        [row] = re.findall(rf"^\| {re.escape(heading)} \| (.*) \|$", PAGE, re.MULTILINE)
        assert 100 * errors[name] == pytest.approx(
            float(row.split(" | ")[2 + SCENARIOS.index(scenario)]), abs=0.02
        )
        if scenario == "main" and limit:
            assert abs(errors[name]) <= limit, name


def test_the_centenarians_of_2024_fall_short_by_what_the_page_says(warehouse):
    [error] = warehouse.sql(
        "from marts.validation where scenario = 'main' and slice = 'age 100+' and year = 2024"
    ).relative_difference
    assert f"Centenarians are {-error:.1%} too few in 2024" in PAGE


def test_calibrating_to_the_infants_gives_the_bureaus_mix_of_births(warehouse):
    births = warehouse.sql(
        "from marts.validation where scenario = 'main' and measure = 'births' and year = 2023"
    ).set_index("slice")
    assert len(births) == 10
    shares = births[["projected", "published"]] / births.loc["total", ["projected", "published"]]
    assert list(shares.projected) == pytest.approx(list(shares.published), rel=0.001)


def test_later_populations_and_births_never_reach_the_projection(data_dir):
    _, inputs, plan = prepare(Request("census-2023", None, data_dir))
    years_read = {}
    for file in inputs.files:
        if file.table != "published" and (dataset := re.match("np2023_(d[^4])", file.name)):
            years = pd.read_csv(file.path, usecols=["YEAR"]).YEAR
            years_read.setdefault(dataset[1], set()).update(years[file.frame.source_row - 2])
    assert years_read == {"d1": {2022, 2023}, "d5": {2022}}
    infants = [file.frame.births.sum() for file in inputs.files if file.table == "jump_off_births"]
    assert infants == pytest.approx([3.6e6] * 4, rel=0.02)
    assert len(inputs.scenarios) == 4
    readers = {name for name, model in plan.models.items() if "input.published" in model.reads}
    assert readers
    assert not readers & plan.ancestors(STEP)
