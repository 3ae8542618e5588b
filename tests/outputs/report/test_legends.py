"""The parts of a rate group are named for their people."""

import duckdb
import pytest

from popproj._outputs.report.queries import Queries

AREAS = {"North (area 1)": 4000, "South": 3000, "East": 2000, "West": 1000}


@pytest.fixture(scope="module")
def db(module_studies):
    scenarios = {
        "observed": {"tables": {"observed_events": "events.csv"}},
        "changed": {"changes": [{"component": "fertility", "multiply": 2, "where": {"area": "South"}}]},
        "plain": {},
    }
    return module_studies.run(
        {"scenarios": scenarios},
        base=[{"area": area, "sex": "female", "age": 30, "population": size} for area, size in AREAS.items()],
        fertility="age,rate\n30,0.1\n",
        events="year,area,births\n2020,North (area 1),410\n2020,South,290\n",
    ).path


@pytest.mark.parametrize(
    ("scenario", "area", "expected"),
    [
        ("observed", None, ["North (area 1)", "all others", "South"]),
        ("observed", "South", ["South"]),
        ("changed", None, ["all others", "South (change 1)"]),
        ("plain", None, ["all"]),
    ],
)
def test_a_legend_names_the_area(db, scenario, area, expected):
    with duckdb.connect(db, read_only=True) as connection:
        rows = Queries(connection, [scenario], area).rows("total_fertility")
    assert [row["series"] for row in rows] == expected
