import pytest
from pytest import approx

from tests.demographic_analysis.histories import as_dict, births_since, history_models, matrix

SURVEY = """flow,direction,question,year,age,migrants,margin_of_error
arrivals,in,residence_one_year_ago,2020,1,100,20
arrivals,in,residence_one_year_ago,2020,25,500,40
arrivals,in,year_of_entry,2020,0,60,5
arrivals,in,year_of_entry,2020,25,720,12
island,in,residence_one_year_ago,2020,25,90,3
island,out,residence_one_year_ago,2020,25,50,4
"""

# The second variant's coverage is Table 4's, for Hispanic men.
COVERAGE = """flow,variant,applies_to,age,coverage,margin_of_error
arrivals,covered,year_of_entry,0-15,1,0
arrivals,covered,year_of_entry,16+,0.9,0.1
unauthorised,by_profile,counted,0-15,0.925,
unauthorised,by_profile,counted,16-29,0.9,
unauthorised,by_profile,counted,30-49,0.85,
"""

FLOWS = """flow,variant,direction,year,age,migrants
unauthorised,counted,in,2015,10,925
unauthorised,counted,in,2015,30,850
leavers,,out,2018,,100
"""


@pytest.fixture(scope="module")
def built(module_studies):
    middle = {"arrivals": "year_of_entry", "island": "none", "unauthorised": "by_profile"}
    return history_models(
        module_studies,
        "da_cohort_migration",
        da_births=births_since(1980),
        da_migration=FLOWS,
        da_migration_survey=SURVEY,
        da_migrant_coverage=COVERAGE,
        da_stocks="flow,variant,direction,opening,deaths,closing,years_observed,years\n"
        "natives,abroad,out,1000,100,1060,4,5\n",
        da_migrant_profile="flow,age,weight\n,20,1\nleavers,30,3\nleavers,31,1\n",
        da_net_migration="series,age,net_migration\nmiddle,25,1000\n",
        da_series=matrix(middle=middle, more={"arrivals": "covered", "natives": "abroad"}),
    )


def variants(built, flow):
    return as_dict(
        built, f"select variant, sum(persons) from analysis.da_flows where flow = '{flow}' group by all"
    )


def cohorts(built, series, flow):
    rows = f"from analysis.da_cohort_migration where series = '{series}' and flow = '{flow}'"
    return as_dict(built, f"select age, sum(persons) {rows} group by all")


def test_infants_are_half_of_those_aged_one_who_lived_abroad_a_year_ago(built):
    rows = "from analysis.da_flows where flow = 'arrivals' and variant = 'residence_one_year_ago'"
    assert as_dict(built, f"select age, persons {rows}") == {0: 50, 1: 100, 25: 500}


def test_each_question_has_bounds_from_the_combined_margin_of_error(built):
    expected = {
        "residence_one_year_ago_lower": 650 - 50,  # 30 at ages 0 and 1, and 40
        "residence_one_year_ago_upper": 650 + 50,
        "year_of_entry_lower": 780 - 13,
        "year_of_entry_upper": 780 + 13,
    }
    assert {name: variants(built, "arrivals")[name] for name in expected} == approx(expected)


def test_a_flow_in_both_directions_has_the_bounds_of_its_balance(built):
    assert sorted(variants(built, "island").values()) == approx([35, 40, 45])


def test_coverage_factors_make_a_variant_and_its_upper_bound(built):
    found = variants(built, "arrivals")
    assert (found["covered"], found["covered_upper"]) == approx((60 + 800, 60 + 900))
    assert variants(built, "unauthorised") == approx({"counted": 1775, "by_profile": 2000})


def test_migrants_join_the_cohort_that_had_their_age_in_their_year(built):
    assert cohorts(built, "middle", "unauthorised") == approx({15: 1000, 35: 1000})


def test_a_flow_with_no_age_takes_its_own_proxy_population(built):
    assert cohorts(built, "middle", "leavers") == approx({32: -75, 33: -25})


def test_a_growing_stock_abroad_is_an_outflow_over_its_period_and_counts_only_when_chosen(built):
    assert cohorts(built, "more", "natives") == approx(dict.fromkeys(range(20, 25), -160 / 4))
    assert cohorts(built, "middle", "natives") == {}


def test_a_flow_can_be_left_out(built):
    assert cohorts(built, "middle", "island") == {}


def test_a_series_without_totals_keeps_the_reference_remainder_so_its_flows_tell(built):
    assert (
        cohorts(built, "middle", "other_migration") == cohorts(built, "more", "other_migration") == {25: 280}
    )
    assert cohorts(built, "more", "arrivals")[25] == approx(800)
