import pytest

from tests.small_studies import warnings_of


@pytest.mark.parametrize("study", ["starter", "us"])
def test_a_shipped_study_is_judged_and_found_plausible(shipped, study):
    assert len(shipped(study).sql("from analysis.plausibility_signs")) >= 10
    assert shipped(study).sql("from audit.results where implausibility > 0").empty


def test_no_observed_year_of_outlook_is_taken_for_part_of_one(shipped):
    assert "part of a year" not in warnings_of(shipped("outlook"))
