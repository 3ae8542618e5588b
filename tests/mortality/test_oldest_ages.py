"""Carrying a table of death rates on to age 115."""

import numpy as np
import pandas as pd
import pytest

from tests.mortality.life_tables import expectancies, gompertz, schedule, table

AGES = np.arange(116)
LOGISTIC = 1 / (1 + np.exp(11 - 0.105 * AGES))
KANNISTO = {"mortality": {"kannisto": True}}


@pytest.fixture(scope="module")
def built(module_studies):
    """The tables end at 85+ and 100+, where their rates are nothing like the curve's."""
    tables = [table(np.r_[LOGISTIC[:last], 0.05], area=f"to {last}") for last in (85, 100)]
    scenarios = {"off": {}, "on": KANNISTO, "merged": {"mortality": {"kannisto": True, "open_age": 100}}}
    return module_studies.models(
        "observed_mortality",
        {"scenarios": scenarios},
        base=[{"area": f"to {last}", "sex": "f", "age": 30, "population": 1} for last in (85, 100)],
        mortality=pd.concat(tables),
    )


@pytest.mark.parametrize("area", ["to 85", "to 100"])
def test_a_logistic_curve_is_recovered_in_place_of_the_open_group(built, area):
    assert schedule(built, "observed_mortality", scenario="on", rate_group=area) == pytest.approx(LOGISTIC)
    assert schedule(built, "observed_mortality", scenario="off", rate_group=area)[-1] == 0.05


def test_merged_again_the_ages_keep_the_curves_life_expectancy(built):
    rates = schedule(built, "observed_mortality", scenario="merged", rate_group="to 85")
    assert rates == pytest.approx([*LOGISTIC[:100], 1 / expectancies(LOGISTIC)[100]])


@pytest.mark.parametrize(
    "rates",
    [gompertz()[:66], np.full(101, 0.02), np.r_[gompertz()[:99], 1.2, 2]],
    ids=["young", "flat", "above 1"],
)
def test_rates_that_cannot_be_carried_on_are_refused(studies, rates):
    problems = studies.problems("old_ages_can_be_carried_on", KANNISTO, mortality=table(rates))
    assert "mortality.kannisto needs death rates to age 79 or more" in problems
