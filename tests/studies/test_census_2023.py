"""The replica of the Census Bureau's 2023 series."""

import re

import pandas as pd
import pytest

from popproj._build.build import Request, prepare
from popproj._project.plan import STEP

SCENARIOS = ("main", "zero_migration")
GROUPS = {f"{race}, not_hispanic": 0.02 for race in ("white", "black", "asian")} | {"hispanic": 0.02}
LIMITS = {"total": 0.0015, **{f"age {age}": 0.0075 for age in range(85)}, **GROUPS}
LIMITS["two_or_more, not_hispanic"] = 0.06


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


def test_the_first_years_births_have_the_mix_that_they_were_calibrated_to(warehouse):
    shares = warehouse.sql(
        """
        with ours as (from marts.components where scenario = 'main' and year = 2023),
        given as (
            select race, origin, sum(births) as births from input.jump_off_births
            where scenario = 'main' group by all
        )
        select
            given.births / (select sum(births) from given where origin is null) as given,
            sum(ours.births) / (select sum(births) from ours) as ours
        from given
        join ours on coalesce(given.race = ours.race, true) and coalesce(given.origin = ours.origin, true)
        group by given.births
        """
    )
    assert len(shares) == 9
    assert list(shares.ours) == pytest.approx(list(shares.given), rel=0.02)


def test_later_populations_and_births_never_reach_the_projection(data_dir):
    _, inputs, plan = prepare(Request("census-2023", None, data_dir))
    years_read = {}
    for file in inputs.files:
        if file.table != "published" and (dataset := re.match("np2023_(d[^4])", file.name)):
            years = pd.read_csv(file.path, usecols=["YEAR"]).YEAR
            years_read.setdefault(dataset[1], set()).update(years[file.frame.source_row - 2])
    assert years_read == {"d1": {2022}, "d5": {2022}, "d2": {2023}}
    assert len(inputs.scenarios) == 4
    readers = {name for name, model in plan.models.items() if "input.published" in model.reads}
    assert readers
    assert not readers & plan.ancestors(STEP)
