"""`popproj compare`, on two runs whose difference can be worked out by hand."""

import json
import shutil

import pytest
from pytest import approx

from tests.command_line import popproj
from tests.small_studies import by_age
from tests.warehouse.builds import edit


@pytest.fixture(scope="module")
def runs(module_studies):
    """The new run starts a year later, has more people and deaths in A, and has a new area."""
    fertility = "age,rate\n30,0\n31,0\n"
    old = module_studies.run(
        {"end_year": 2024},
        base="area,sex,age,population\nA,male,30,1000\nB,male,70,5000\n",
        fertility=fertility,
        migration="area,sex,age,net_migration\nA,male,20,10\nB,male,20,20\n",
    )
    change = {"component": "migration", "multiply": 2, "where": {"area": "B"}}
    new = module_studies.run(
        {"base_year": 2021, "end_year": 2022, "sex_ratio_at_birth": 1, "changes": [change]},
        base="area,sex,age,population\nA,male,31,1200\nB,male,71,5000\nC,male,5,7\n",
        fertility="rate,age\n0,31\n0,30\n",
        survival=by_age("survival_ratio", lambda age: 0.9 if age == 32 else 1),
        migration="area,sex,age,net_migration\nA,male,20,10\nB,male,20,20\nC,male,20,0\n",
        regions="region,area\nNorth,A\nNorth,C\n",
    )
    return old.path, new.path


def table(runs, by, *flags):
    found = json.loads(popproj("compare", *runs, "--by", by, "--format", "json", *flags).stdout)
    return {row.pop(next(iter(row))): row for row in found}


def test_each_areas_difference_is_split_into_parts_that_add_up(runs):
    found = table(runs, "area")
    parts = ["old", "new", "difference", "from_start", "from_births", "from_deaths", "from_migration"]
    assert {area: [row[name] for name in parts] for area, row in found.items()} == {
        "A": approx([1020, 1090, 70, 190, 0, -120, 0]),
        "B": approx([5040, 5040, 0, -20, 0, 0, 20]),
        "C": [None, 7, 7, 7, 0, 0, 0],
    }


def test_the_years_components_and_ages_agree(runs):
    def differences(by, *flags):
        return {name: row["difference"] for name, row in table(runs, by, *flags).items() if row["difference"]}

    assert differences("year") == approx({2021: 177, 2022: 77})
    assert differences("component") == approx(
        {"population in 2021": 177, "deaths": -120, "net migration": 20, "population in 2022": 77}
    )
    assert differences("age") == approx({"5-9": 7, "20-24": -10, "30-34": 80})
    assert differences("year", "--area", "North") == approx({2021: 197, 2022: 77})
    assert differences("age", "--area", "A", "--year", 2021) == approx({"20-24": -10, "30-34": 200})


def test_it_lists_what_changed_and_nothing_else(runs):
    said = popproj("compare", *runs).stdout
    assert "Only one run has 1 of the areas" in said
    assert "6,060  6,137         +77     +1.3" in said
    assert "setting sex_ratio_at_birth: from 1.05 to 1\n" in said
    assert "changes: from none to migration multiply 2 (area B)" in said
    assert "new: survival.csv: 101 rows, 1 not in the old run" in said
    found = json.loads(popproj("compare", *runs, "--by", "input", "--format", "json").stdout)
    assert [row["name"] for row in found if row["kind"] == "table"] == [
        "base",
        "migration",
        "regions",
        "survival",
    ]
    assert "have the same settings" in popproj("compare", runs[0], runs[0]).stdout


def test_a_warehouse_of_an_older_popproj_is_compared(runs, tmp_path):
    older = shutil.copy(runs[0], tmp_path / "older.duckdb")
    edit(
        older,
        "alter table input.settings drop column migration_timing; alter table input.base drop column race;"
        "drop table input.seasons; update meta.models set sql = 'select 1' where model = 'life_table'",
    )
    said = popproj("compare", older, runs[0]).stdout
    assert said.endswith("What changed:\n  the SQL of rates.life_table\n")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--year", 2024], "from 2021 to 2022"),
        (["--scenario", "mian"], "Did you mean 'main'?"),
        (["--area", "it's"], "Neither run has the area 'it's'"),
    ],
)
def test_a_mistake_is_explained(runs, flags, message):
    assert message in popproj("compare", *runs, *flags, status=2).stderr
