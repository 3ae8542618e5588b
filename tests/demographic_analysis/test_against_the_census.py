"""The 2010 census beside the 2010 estimate, and projected with it as the true population."""

import pandas as pd
import pytest
import yaml
from pytest import approx

import popproj
from popproj import _paths
from popproj._study.copying import copy_study
from tests.small_studies import by_age, value

CENSUS = {
    "file": "US-EST00INT-ALLDATA.csv",
    "layout": "census_estimates",
    "where": {"year": 2010, "month": 4},
}


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory, data_dir):
    """Nobody dies or moves, so that any difference between the scenarios is the census's."""
    folder = tmp_path_factory.mktemp("deflated") / "study"
    copy_study("da-2010", folder)
    study = yaml.safe_load((folder / "study.yml").read_text())
    del study["tables"]["published"]
    study["tables"] |= {
        "base": CENSUS,
        "survival": {"rows": by_age("survival_ratio", 1, range(86))},
        "fertility": {"rows": by_age("rate", 0.1, range(20, 40))},
    }
    study["end_year"] = 2015
    study["scenarios"] = {
        "plain": {},
        "deflated": {"inflation_deflation": {"enabled": True}},
    }
    (folder / "study.yml").write_text(yaml.safe_dump(study, sort_keys=False))
    return popproj.run(folder, folder / "popproj.duckdb", data=data_dir)


@pytest.fixture(scope="module")
def percent_off(warehouse):
    """The projected population against the true one, by scenario, year and age."""
    rows = warehouse.sql(
        """
        select scenario, year, age, 100 * (counted.people / truth.people - 1) as percent
        from (
            select scenario, year, age, sum(population) as people from marts.population group by all
        ) as counted
        join (
            select year, age, sum(true_population) as people from projection.ledger
            where scenario = 'deflated' group by all
        ) as truth using (year, age)
        """
    )
    return rows.set_index(["scenario", "year", "age"]).percent.sort_index()


def test_the_censuss_own_file_gives_coverage_by_age_sex_and_race(warehouse):
    rows = warehouse.sql(
        "from marts.census_coverage where year = 2010 and series = 'middle' and scenario = 'plain'"
    )
    assert (len(rows), rows.census.sum()) == (4 * (86 + 20), 308_745_538)
    assert rows.estimate.sum() == approx(308_475_000, abs=10_000)


def test_coverage_is_the_censuss_count_against_the_papers_estimate(warehouse, data_dir):
    """Each figure is worked out here from the census's file and the paper's tables, and then pinned."""
    census = pd.read_csv(data_dir / "census_estimates" / CENSUS["file"])
    census = census.query("YEAR == 2010 and MONTH == 4").set_index("AGE")
    black = census.BA_MALE[999] + census.BA_FEMALE[999]
    table_b3 = pd.read_csv(_paths.SEEDS / "da_2010/table_b3_by_age.csv").query("series == 'middle'")
    children = 1000 * table_b3[table_b3.age.isin(list("01234"))].value.sum()
    cases = {
        "true": (308_745_538, 308_475_000, 0.09),
        "race = 'black'": (black, 41_270_000, -2.47),
        "race = 'not_black'": (308_745_538 - black, 267_205_000, 0.48),
        "age::varchar in ('0', '1', '2', '3', '4')": (
            census.TOT_POP.loc[[0, 1, 2, 3, 4]].sum(),
            children,
            -4.74,
        ),
    }
    for people, (counted, estimated, percent) in cases.items():
        found = value(
            warehouse,
            "select 100 * sum(difference) / sum(estimate) from marts.census_coverage "
            f"where year = 2010 and series = 'middle' and scenario = 'plain' and {people}",
        )
        assert found == approx(100 * (counted / estimated - 1), abs=0.01), people
        assert found == approx(percent, abs=0.01), people


def test_the_true_population_is_the_estimate_in_the_censuss_six_races(warehouse):
    true = warehouse.sql(
        "select race = 'black' as is_black, sum(true_population) as people, count(distinct race) as races "
        "from projection.ledger where scenario = 'deflated' and year = 2010 group by all order by all"
    )
    assert list(true.people) == approx([267_205_000, 41_270_000], abs=10_000)  # Table B2
    assert list(true.races) == [5, 1]


def heap(percent, age):
    return percent[age] - (percent[age - 1] + percent[age + 1]) / 2


def test_without_inflation_deflation_the_censuss_errors_age_with_their_cohorts(percent_off):
    census, later = percent_off["plain", 2010], percent_off["plain", 2015]
    assert census[1] < -5 and heap(census, 40) > 3
    assert later.loc[5:84].to_numpy() == approx(census.loc[0:79].to_numpy())


def test_with_it_the_undercount_of_children_and_the_heap_at_40_stay_at_their_ages(percent_off):
    census, later = percent_off["deflated", 2010], percent_off["deflated", 2015]
    assert later.to_numpy() == approx(census.to_numpy(), abs=0.25)
    assert later[1] < -5 and heap(later, 40) > 3
