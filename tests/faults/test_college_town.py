"""A town with the same ages in 2010 and 2020, whose students are given the fertility of other women."""

from pathlib import Path

import pytest

import popproj
from tests.small_studies import audit_problems, warnings_of

TOWN = Path(__file__).parent / "studies" / "college-town"


def test_births_that_the_past_infants_belie_are_warned_of():
    problems = audit_problems(TOWN, "births_miss_past_infants")
    assert "infants in 2020, but past_populations has 403. The residual" in problems
    assert "migration at ages 0 to 9" in problems


def test_with_its_students_and_its_births_the_town_keeps_its_ages(tmp_path):
    tables = {
        name: str(TOWN / f"{name}.csv") for name in ("base", "past_populations", "fertility", "mortality")
    }
    tables["group_quarters"] = {"rows": [{"population": 12_000}]}
    tables["observed_events"] = {"rows": [{"year": 2020, "births": 405}]}
    town = popproj.run({"base_year": 2020, "end_year": 2030, "tables": tables}, tmp_path / "town.duckdb")
    people = town.sql("from marts.population where age < 50")
    by_group = people.groupby(["year", people.age // 5]).population.sum()
    assert list(by_group[2030]) == pytest.approx(list(by_group[2020]), rel=0.07)
    assert "infants" not in warnings_of(town)
