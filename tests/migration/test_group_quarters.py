"""Residents of group quarters: their ages, their years, and their absence from the residual."""

import pytest

from tests.small_studies import SEXES, by_age

STUDENTS = {18: 400, 19: 400, 20: 300, 21: 300}
TOWN = [
    row
    for sex in SEXES
    for row in by_age("population", lambda age: 100 + STUDENTS.get(age, 0), range(101), sex=sex)
]
PAST = [row | {"year": year} for year in (2010, 2020) for row in TOWN]


def given(*listed, **others):
    return {"tables": {"group_quarters": {"rows": list(listed)}} | others}


@pytest.fixture(scope="module")
def built(module_studies):
    ages = {
        "rows": [
            {"kind": "Prison", "sex": "male", "age": "30-39", "weight": 3},
            {"kind": "Prison", "sex": "male", "age": "40-49", "weight": 1},
        ]
    }
    profiled = {"group_quarters_ages": ages, "past_populations": "none"}
    prison = {"kind": "prison", "population": 400}
    scenarios = {
        "history": given({"population": 2800}),
        "beyond": given({"population": 2800 + 166}),
        "grouped": given({"age": "15-19", "population": 1600}, {"age": "20-24", "population": 1200}),
        "profile": given(prison, {"kind": "college", "age": 19, "population": 100}, **profiled),
        "full": given(prison | {"population": 1800}, **profiled),
        "growing": given(prison | {"year": 2016}, prison | {"year": 2024, "population": 2000}, **profiled),
        "opening": given(
            prison | {"year": 2021, "population": 0}, prison | {"year": 2022, "population": 4000}, **profiled
        ),
        "none": {},
    }
    return module_studies.models(
        ["group_quarters_population", "migration_by_residual"],
        {"end_year": 2025, "scenarios": scenarios},
        base=TOWN,
        past_populations=PAST,
    )


@pytest.fixture(scope="module")
def residents(built):
    frame = built.sql("from rates.group_quarters_population where population > 1e-3").df()
    return frame.set_index(["scenario", "year", "sex", "age"]).population.sort_index()


@pytest.mark.parametrize("scenario", ["history", "grouped"])
def test_residents_take_the_ages_of_the_peak_that_stayed_in_place(residents, scenario):
    assert dict(residents[scenario, 2025, "female"]) == pytest.approx(STUDENTS)


def test_residents_beyond_the_peak_follow_the_adults(residents):
    assert dict(residents["beyond", 2020, "male"]) == pytest.approx(
        {age: 1 + STUDENTS.get(age, 0) for age in range(18, 101)}
    )


def test_each_kind_follows_its_own_profile(residents):
    expected = {19: 50} | dict.fromkeys(range(30, 40), 30) | dict.fromkeys(range(40, 50), 10)
    assert dict(residents["profile", 2020, "male"]) == pytest.approx(expected)
    assert dict(residents["profile", 2020, "female"]) == pytest.approx({19: 50})


def test_a_profile_fills_no_cell_past_its_people(residents):
    assert list(residents["full", 2020, "male"]) == pytest.approx([100] * 10 + [80] * 10, rel=1e-5)
    assert residents["full", 2020].sum() == pytest.approx(1800, rel=1e-5)


def test_residents_run_in_a_line_between_their_years(residents):
    assert list(residents["growing"].groupby("year").sum()) == pytest.approx(
        [1200, 1400, 1600, 1800, 2000, 2000]
    )
    assert dict(residents["opening"].xs(35, level="age").droplevel("sex")) == pytest.approx(
        dict.fromkeys(range(2022, 2026), 300)
    )


def test_the_residual_measures_only_the_household_population(built):
    moving = dict(
        built.sql(
            "select scenario, sum(abs(persons)) from rates.migration_by_residual "
            "where age between 11 and 60 group by all"
        ).fetchall()
    )
    assert moving["history"] == pytest.approx(0, abs=1e-6)
    assert moving["none"] > 300


@pytest.mark.parametrize(
    ("audit", "settings", "tables", "expected"),
    [
        (
            "group_quarters_are_usable",
            {"quarterly": True, "tables": {"group_quarters": ["group_quarters.csv", "more.csv"]}},
            {
                "group_quarters": "area,sex,age,population\n,male,30,101\nX,male,31,1",
                "more": "sex,population\nmale,5",
            },
            [
                "sex male, age 30 there are 101.1 residents in the base year, but the base has 100.0 people",
                "row 3, column area: the population has no area 'X'",
                "group_quarters.csv, row 2 and more.csv, row 2 count some of the same residents",
                "group quarters need annual steps",
            ],
        ),
        (
            "group_quarters_cautions",
            {},
            {
                "group_quarters": "year,population\n2021,50",
                "group_quarters_ages": "kind,age,weight\njail,30,1",
            },
            [
                "are given the ages of each area's adults",
                "2021 is used for earlier years",
                "no residents are of the kind 'jail'",
            ],
        ),
        (
            "past_residents_exceed_people",
            {},
            {
                "group_quarters": "age,population\n18,800",
                "past_populations": [
                    row | {"population": 100} if row["year"] == 2010 else row for row in PAST
                ],
            },
            ["In 2010, 600 residents of group quarters are more than"],
        ),
        (
            "peaks_grow_old",
            {},
            {"past_populations": PAST},
            ["about 1,600 people aged 15 to 19 came and went"],
        ),
    ],
)
def test_faults_are_named(studies, audit, settings, tables, expected):
    problems = studies.problems(audit, settings, base=TOWN, **tables)
    assert [text for text in expected if text not in problems] == [], problems
