"""A simulated country, whose true population is known, is recovered from its imperfect records."""

from collections import Counter

import numpy as np
import pytest
from pytest import approx

from tests.small_studies import SEXES


def simulate():
    random = np.random.default_rng(2020)
    records = {"da_births": [], "da_deaths": [], "da_migration": []}
    alive = Counter()
    for year in range(2001, 2021):
        for sex in SEXES:
            alive[sex, year] = random.poisson(2000)
            registered = alive[sex, year] * np.interp(year, [2001, 2011], [0.9, 1])
            records["da_births"].append({"year": year, "sex": sex, "births": registered})
        for sex, born in alive:
            deaths, leavers = random.binomial(alive[sex, born], [0.01, 0.02])
            arrivals = random.poisson(30)
            alive[sex, born] += arrivals - leavers - deaths
            records["da_deaths"].append({"year": year, "birth_year": born, "sex": sex, "deaths": deaths})
            records["da_migration"] += [
                {
                    "flow": flow,
                    "direction": way,
                    "year": year,
                    "sex": sex,
                    "age": year - born,
                    "migrants": count,
                }
                for flow, way, count in [("arrivals", "in", arrivals), ("leavers", "out", leavers)]
            ]
    truth = {(sex, 2020 - born): count for (sex, born), count in alive.items()}
    return records, truth | {(sex, 20): 50_000 for sex in SEXES}


RECORDS, TRUTH = simulate()


@pytest.fixture(scope="module")
def warehouse(module_studies):
    missed = {"0-4": (range(5), 0.05), "5-19": (range(5, 20), 0), "20+": ([20], -0.01)}
    return module_studies.run(
        {"base": {"method": "demographic_analysis"}, "demographic_analysis": {"enrolment_age": 20}},
        base=None,
        survival=[{"age": age, "survival_ratio": 1} for age in range(21)],
        fertility="age,rate\n18,0\n",
        da_completeness="year,completeness\n2001,0.9\n2011,1\n",
        da_enrolment="sex,age,enrolled\nfemale,20+,49000\nmale,20+,49000\n",
        da_underenrolment="variant,never_enrolled\npensions,0.02\n",
        da_series="series,component,variant\nmiddle,enrolment,pensions\n",
        census=[
            {"sex": sex, "age": group, "population": (1 - share) * sum(TRUTH[sex, age] for age in ages)}
            for sex in SEXES
            for group, (ages, share) in missed.items()
        ],
        **RECORDS,
    )


def by_sex_and_age(warehouse, rows):
    return (
        warehouse.sql(f"select sex, age, population from {rows}")
        .set_index(["sex", "age"])
        .population.to_dict()
    )


def test_the_estimate_is_the_true_population(warehouse):
    assert by_sex_and_age(warehouse, "marts.demographic_analysis") == approx(TRUTH)
    assert warehouse.sql("from audit.findings where starts_with(audit, 'da_')").empty


def test_coverage_finds_the_censuss_errors_in_its_own_age_groups(warehouse):
    coverage = warehouse.sql("from marts.census_coverage where sex = 'male'").set_index("age")
    assert coverage.percent_difference.to_dict() == approx({0: -5, 5: 0, 20: 1})
    assert coverage.difference[20] == approx(500)


def test_the_estimate_is_a_projections_base(warehouse):
    assert by_sex_and_age(warehouse, "marts.population where year = 2020") == approx(TRUTH)
    assert by_sex_and_age(warehouse, "marts.population where year = 2021")["male", 8] == approx(
        TRUTH["male", 7]
    )
