"""Death rates at the oldest ages: carried on to 115, or taken from the survival of cohorts."""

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


def stationary(rates, **labels):
    """The people aged 84 to 100+ under these rates, alike in 2019 and 2020."""
    alive = np.exp(-np.r_[0, np.cumsum(rates[:-1])])
    people = 1e7 * alive * np.r_[1 - np.exp(-rates[:-1]), 1] / rates
    return [
        {**labels, "year": year, "sex": sex, "age": "100+" if age == 100 else age, "population": people[age]}
        for year in (2019, 2020)
        for sex in "fm"
        for age in range(84, 101)
    ]


LOWER = np.r_[gompertz(0.8)[:100], 0.45]


def test_the_survival_of_cohorts_gives_the_rates_that_made_them(studies):
    built = studies.models(
        "observed_mortality",
        base=[{"race": race, "sex": "f", "age": 30, "population": 1} for race in "ab"],
        mortality=pd.concat(table(gompertz(ages=np.arange(106)), race=race, year=2020) for race in "ab"),
        old_age_populations=stationary(LOWER, race="a"),
    )
    rates = schedule(built, "observed_mortality", rate_group="a")
    assert rates[:85] == pytest.approx(gompertz()[:85])
    assert rates[85:] == pytest.approx(LOWER[85:], rel=0.01)
    assert schedule(built, "observed_mortality", rate_group="b") == pytest.approx(
        gompertz(ages=np.arange(106))
    )


def test_cohorts_that_give_no_rates_are_refused(studies):
    people = pd.DataFrame(stationary(LOWER))
    faults = {
        "two years in a row": people[people.year == 2020],
        "four or more single ages": people[people.age != "100+"],
        "aged 85, that grows": people.assign(population=people.population * (people.year - 2018)),
        "no death rates for that year": people.assign(year=people.year - 1),
    }
    files = {f"fault_{number}": rows for number, rows in enumerate(faults.values())}
    scenarios = {name: {"tables": {"old_age_populations": f"{name}.csv"}} for name in files}
    problems = studies.problems(
        "old_cohorts_give_rates",
        {"scenarios": scenarios | {"both": KANNISTO}},
        mortality=table(gompertz(), year=2020),
        old_age_populations=people,
        **files,
    )
    assert [phrase for phrase in [*faults, "Keep one of the three"] if phrase not in problems] == [], problems
