import numpy as np
import pandas as pd
import pytest
from pytest import approx

from popproj import _paths
from tests.demographic_analysis.histories import as_dict, births_since, history_models, matrix

KID_LINK = {
    "kid_link_tabulation": (_paths.SEEDS / "kid_link/children_by_race_of_parents.csv").read_text(),
    "kid_link_origin": (_paths.SEEDS / "kid_link/children_by_origin_of_parents.csv").read_text(),
}

# 2018 is before Kid Link. In 2020, 100 fathers' and 30 couples' races are missing.
RACES = """year,mother_race,father_race,births
2018,white,black,100
2018,white,white,900
2019,black,black,100
2019,black,white,100
2019,white,black,200
2019,asian,white,50
2019,white,white,550
2020,black,unknown,100
2020,white,white,200
2020,unknown,unknown,30
"""

ORIGINS = """year,area,mother_origin,father_origin,births
2019,north,hispanic,hispanic,200
2019,north,hispanic,not_hispanic,100
2019,north,not_hispanic,hispanic,60
2019,north,not_hispanic,not_hispanic,640
2020,north,hispanic,hispanic,75
2020,north,hispanic,not_hispanic,25
2020,north,not_hispanic,not_hispanic,100
2020,north,hispanic,,40
2020,north,unknown,unknown,80
2020,south,hispanic,not_hispanic,10
2020,south,hispanic,unknown,6
"""


@pytest.fixture(scope="module")
def corrected(module_studies):
    return history_models(
        module_studies,
        "da_cohort_deaths",
        {"demographic_analysis": {"infant_deaths_until": 2012}},
        da_births=[
            {"year": year, "place": place, "births": births}
            for year in range(2008, 2021)
            for place, births in [("home", 800), ("hospital", 1000)]
        ],
        da_completeness="year,place,completeness\n2010,home,.8\n2014,home,.9\n2019,home,1\n2010,hospital,1\n",
        da_series=matrix(**{name: {"births": name} for name in ["low", "middle", "high", "0"]}),
        da_deaths="year,age,deaths\n2009,0,170\n2015,0,100\n2016,3,40\n",
    )


def test_completeness_is_interpolated_for_each_place_of_birth(corrected):
    years = np.arange(2008, 2021)
    expected = 1000 + 800 / np.interp(years, [2010, 2014, 2019], [0.8, 0.9, 1])
    found = "select year, sum(births) from analysis.da_cohort_births where series = 'middle' group by all"
    assert as_dict(corrected, found) == approx(dict(zip(years, expected, strict=True)))


def test_low_and_high_births_take_30_percent_less_and_more_of_the_correction(corrected):
    found = "select series, sum(births) from analysis.da_cohort_births where year = 2010 group by all"
    assert as_dict(corrected, found) == approx({"0": 1800, "low": 1940, "middle": 2000, "high": 2060})


@pytest.mark.parametrize("series", ["low", "middle"])
def test_deaths_go_to_two_cohorts_and_early_infant_deaths_are_corrected_by_half(corrected, series):
    found = f"select year, age, deaths from analysis.da_cohort_deaths where series = '{series}'"
    early = 170 / 0.95  # a tenth of births went unregistered
    assert as_dict(corrected, found) == approx(
        {
            (2009, 11): 0.85 * early,
            (2009, 12): 0.15 * early,
            (2015, 5): 85,
            (2015, 6): 15,
            (2016, 7): 20,
            (2016, 8): 20,
        }
    )


def test_two_test_years_give_the_papers_corrected_births_between_them(studies):
    table_3 = pd.read_csv(_paths.SEEDS / "da_2010/table_3_births.csv").query("year >= 1967").set_index("year")
    completeness = table_3.births[1967] / table_3.corrected_births[1967]
    built = history_models(
        studies,
        "da_cohort_births",
        {"base_year": 2010},
        da_births=table_3.births.reset_index(),
        da_completeness=f"year,completeness\n1967,{completeness}\n1986,1\n",
    )
    found = as_dict(built, "select year, births from analysis.da_cohort_births")
    # The paper interpolates by race and place of birth, so its total bends a little. Uncorrected is 0.7% out.
    assert found == approx(table_3.corrected_births.to_dict(), rel=6e-4)


@pytest.fixture(scope="module")
def by_race(module_studies):
    rules = ["kid_link", "kid_link_in_combination", "father", "mother", "minority"]
    built = history_models(
        module_studies,
        "da_cohort_births",
        {"demographic_analysis": {"series": "kid_link", "race": "black", "kid_link_from": 2019}},
        da_births=births_since(2018),
        da_parents=RACES,
        da_series=matrix(**{rule: {"race": rule} for rule in rules}),
        **KID_LINK,
    )
    return as_dict(built, "select series, year, births from analysis.da_cohort_births where race = 'black'")


@pytest.mark.parametrize(
    ("rule", "black"),
    [
        ("kid_link", 100 + 33.77 + 2 * 32.47),
        ("kid_link_in_combination", 100 + 33.77 + 39.82 + 2 * (32.47 + 48.65)),
        ("father", 300),
        ("mother", 200),
        ("minority", 400),
    ],
)
def test_each_rule_gives_its_number_of_black_births(by_race, rule, black):
    assert by_race[rule, 2019] == approx(black)


def test_births_before_kid_link_take_the_fathers_race(by_race):
    assert by_race["kid_link", 2018] == approx(100)


def test_a_father_of_unknown_race_has_the_mothers_and_unknown_couples_are_prorated(by_race):
    assert by_race["father", 2020] == approx(1000 / 3)


@pytest.fixture(scope="module")
def by_origin(module_studies):
    return history_models(
        module_studies,
        "da_cohort_births",
        da_births=births_since(2019),
        da_parents=ORIGINS,
        da_series=matrix(**{rule: {"origin": rule} for rule in ["low", "middle", "high"]}),
        **KID_LINK,
    )


def test_the_three_hispanic_rules_differ_in_the_children_of_mixed_couples(by_origin):
    found = "select series, births from analysis.da_cohort_births where year = 2019 and origin = 'hispanic'"
    assert as_dict(by_origin, found) == approx({"low": 280, "middle": 200 + 61.4 + 0.698 * 60, "high": 360})


def test_a_missing_origin_is_imputed_from_complete_couples_of_the_same_area(by_origin):
    found = """
        select area, mother_origin, father_origin, sum(births)
        from analysis.da_imputed_parents where year = 2020 group by all
    """
    assert as_dict(by_origin, found) == approx(
        {
            ("north", "hispanic", "hispanic"): 75 + 30 + 30,
            ("north", "hispanic", "not_hispanic"): 25 + 10 + 10,
            ("north", "not_hispanic", "not_hispanic"): 100 + 40,
            ("south", "hispanic", "not_hispanic"): 16,
        }
    )
