"""Records by calendar year, and migration as a residual of past populations."""

import pytest
from pytest import approx

from tests.demographic_analysis.histories import NO_PROJECTION, as_dict, history_models

APRIL = {"demographic_analysis": {"calendar_month": 4}}
BIRTHS = "year,births\n2017,400\n2018,800\n2019,1200\n2020,2000\n"
MIGRATION = "select year, age, sum(persons) from analysis.da_cohort_migration group by all"


def test_a_year_to_april_is_three_quarters_of_one_calendar_year_and_a_quarter_of_the_next(studies):
    built = history_models(
        studies,
        "da_cohort_migration",
        {"demographic_analysis": {"calendar_month": 4, "infant_separation": 1}},
        da_births=BIRTHS,
        da_deaths="year,age,deaths\n2018,0,40\n2019,0,80\n2020,0,0\n",
        da_past_populations="year,age,population\n2018,0,600\n2019,0,1000\n",
    )
    births = as_dict(built, "select year, sum(births) from analysis.da_cohort_births group by all")
    deaths = as_dict(built, "select age, sum(deaths) from analysis.da_cohort_deaths group by all")
    assert births == approx({2018: 500, 2019: 900, 2020: 1400})
    assert deaths == approx({0: 60, 1: 50, 2: 0})
    # April 2019 is three quarters of the way from one July to the next.
    assert as_dict(built, MIGRATION) == approx({(2019, 1): 900 - 900 + 50})


def test_the_residual_recovers_the_migrants_of_each_period(studies):
    """Those born in 2016 gain 30 by 2017 and lose 20 by 2019. Those born in 2018 gain 7 by 2019."""
    built = history_models(
        studies,
        "da_cohort_migration",
        da_births="year,births\n2016,1000\n2017,0\n2018,500\n2019,0\n2020,0\n",
        da_deaths="year,birth_year,deaths\n2016,2016,10\n2017,2016,4\n2018,2016,2\n2020,2016,99\n2019,2018,5\n",
        da_past_populations="year,age,population\n2017,1,1016\n2019,3,994\n2019,1,502\n2019,40,77\n",
    )
    assert as_dict(built, MIGRATION) == approx({(2017, 4): 30, (2019, 4): -20, (2019, 2): 7})


@pytest.fixture(scope="module")
def problems(module_studies):
    return module_studies.problems(
        "da_past_populations_are_usable",
        {"end_year": None, **APRIL},
        da_births=BIRTHS,
        da_deaths="age,deaths\n0,1\n",
        da_past_populations="year,age,population\n2019,0,600\n",
        **NO_PROJECTION,
    )


@pytest.mark.parametrize("words", ["on both sides of it", "these deaths have no year"])
def test_populations_that_cannot_give_a_residual_are_refused(problems, words):
    assert words in problems
