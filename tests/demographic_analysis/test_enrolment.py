import pytest
from pytest import approx

from tests.demographic_analysis.histories import as_dict, births_since, history_models, matrix

FACTORS = """variant,sex,age,never_enrolled,not_enrolled,margin_of_error
series_1,,65+,0.02,,0.01
series_2,female,65-66,,0.1,
series_2,female,67+,,0.04,
"""


@pytest.fixture(scope="module")
def built(module_studies):
    return history_models(
        module_studies,
        ["demographic_analysis", "demographic_analysis_overlap"],
        da_births=[row | {"sex": "female"} for row in births_since(1953)],
        da_deaths="age,sex,deaths\n0,female,0\n65,female,40\n66,female,100\n",
        da_enrolment="sex,age,enrolled\nfemale,64,7\nfemale,65,880\nfemale,66,819\nfemale,67,480\nfemale,68+,4800\n",
        da_enrolment_ages="age,enrolled\n65,90\n66,6\n67,4\n",
        da_underenrolment=FACTORS,
        da_series=matrix(middle={"enrolment": "series_1"}, high={"enrolment": "series_2"}),
    )


def estimate(built, variant):
    return as_dict(
        built, f"select age, population from analysis.da_corrected_enrolment where variant = '{variant}'"
    )


def test_series_1_adds_those_who_delay_to_those_who_never_enrol(built):
    assert estimate(built, "series_1") == approx({65: 1000, 66: 900, 67: 500, 68: 4800 / 0.98})


def test_series_2_uses_the_surveys_share_alone(built):
    assert estimate(built, "series_2") == approx({65: 880 / 0.9, 66: 910, 67: 500, 68: 5000})


def test_a_margin_of_error_gives_bounds(built):
    bounds = [estimate(built, f"series_1_{side}")[65] for side in ("lower", "upper")]
    assert bounds == approx([880 / 0.89, 880 / 0.87])
    assert estimate(built, "series_2_upper") == {}


def test_the_estimate_changes_from_births_to_enrolment_at_65(built):
    found = (
        "select age, sum(population) from marts.demographic_analysis where series = 'middle' and age >= 64"
    )
    assert as_dict(built, found + " group by all") == approx(
        {64: 1000, 65: 1000, 66: 900, 67: 500, 68: 4800 / 0.98}
    )


def test_the_overlap_gives_the_underenrolment_that_births_and_deaths_imply(built):
    rows = "from marts.demographic_analysis_overlap where series = 'middle' and sex = 'female'"
    assert as_dict(built, f"select age, implied_underenrolment {rows}") == approx({65: 80 / 960, 66: 0.09})
    assert as_dict(built, f"select age, assumed_underenrolment {rows}") == approx({65: 0.12, 66: 0.09})
