import pytest


@pytest.mark.parametrize("study", ["starter", "us"])
def test_a_shipped_study_is_judged_and_found_plausible(shipped, study):
    assert len(shipped(study).sql("from analysis.plausibility_signs")) >= 10
    assert shipped(study).sql("from audit.results where implausibility > 0").empty
