import numpy as np
import pytest

from tests.small_studies import by_age, warnings_of

AGES, YEARS = 12, 5
TRUE = np.linspace(1000, 450, AGES)
# Children are missed, and age 5 is heaped.
COUNTED = TRUE * np.array([0.9, 0.92, 0.95, 1, 0.9, 1.2, 0.9, 1, 1, 1, 1, 1])
SURVIVAL, RATE, MIGRANTS, REGISTERED = 0.95, 0.6, 20, 0.98


def women(values):
    return by_age("population", lambda age: values[age], range(AGES), sex="female")


def run(studies, settings=None, **tables):
    deflating = {"inflation_deflation": {"enabled": True, "birth_registration": REGISTERED}}
    return studies.run(
        {"end_year": 2020 + YEARS, "sex_ratio_at_birth": 0, "scenarios": {"plain": {}, "main": deflating}}
        | (settings or {}),
        **{
            "base": women(COUNTED),
            "true_population": women(TRUE),
            "survival": by_age("survival_ratio", SURVIVAL, range(AGES)),
            "fertility": f"age,rate\n7,{RATE}\n8,{RATE}\n",
            "migration": f"sex,age,net_migration\nfemale,3,{MIGRANTS}\n",
        }
        | tables,
    )


@pytest.fixture(scope="module")
def deflated(module_studies):
    return run(module_studies)


def last_year(warehouse, scenario):
    query = "select population from marts.population where scenario = ? and year = ? and sex = 'female'"
    return warehouse.sql(f"{query} order by age", [scenario, 2020 + YEARS]).population.to_numpy()


def test_the_six_steps_agree_with_numpy(deflated):
    true, total = TRUE, COUNTED.sum()
    for _ in range(YEARS):
        entering = np.r_[0, true[:-2], true[-2:].sum()]
        closing = entering * SURVIVAL + MIGRANTS * (np.arange(AGES) == 3)
        births = RATE * (true[7:9].sum() + closing[7:9].sum()) / 2
        closing[0] = births * SURVIVAL
        total += births * REGISTERED - (entering.sum() + births) * (1 - SURVIVAL) + MIGRANTS
        true = closing
    by_factor = true * COUNTED / TRUE
    np.testing.assert_allclose(last_year(deflated, "main"), by_factor * total / by_factor.sum(), rtol=1e-9)


def test_the_adjustment_moves_people_between_ages_and_adds_none(deflated):
    totals = deflated.sql(
        "select sum(adjustment) as net, sum(abs(adjustment)) as moved from projection.ledger"
        " where year > 2020 group by scenario, year order by scenario"
    )
    assert abs(totals.net).max() < 1e-9
    assert totals.moved[:YEARS].min() > 100 and totals.moved[YEARS:].max() < 1e-9


def test_without_it_the_heap_ages_with_its_cohort(deflated):
    assert last_year(deflated, "plain")[10] == pytest.approx(COUNTED[5] * SURVIVAL**YEARS)


def test_it_combines_with_quarters_and_control_totals(studies):
    warehouse = run(studies, {"quarterly": True}, control_totals="year,population\n2025,9000\n")
    people = last_year(warehouse, "main")
    assert people.sum() == pytest.approx(9000)
    true = "select true_population from projection.ledger where scenario = 'main' and year = 2025"
    factors = people / warehouse.sql(f"{true} and sex = 'female' order by age").true_population.to_numpy()
    np.testing.assert_allclose(factors / factors[-1], COUNTED / TRUE, rtol=1e-9)


def test_people_with_no_true_population_are_reported(studies):
    warehouse = run(studies, true_population=women(TRUE)[:-1])
    assert "450 people in the base have no true population" in warnings_of(warehouse)


def test_it_needs_a_true_population_with_the_bases_labels(studies):
    settings = {"inflation_deflation": {"enabled": True}}
    assert "needs da_births.csv or true_population.csv" in studies.refusal(settings)
    message = studies.refusal(settings, true_population="race,age,population\nblack,30,1\n")
    assert "true_population.csv, row 2: the base has no race black" in message
