import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tests.demographic_analysis.histories import as_dict, history_models, matrix

AGES, SEXES, RACES = range(3), ["female", "male"], ["a", "b"]
TRUTH = np.random.default_rng(7).uniform(100, 900, (3, 2, 2))
CELLS = pd.Series(
    TRUTH.ravel(), pd.MultiIndex.from_product([AGES, SEXES, RACES], names=["age", "sex", "race"])
)


@pytest.fixture(scope="module")
def built(module_studies):
    margins = [
        CELLS.groupby(keys)
        .sum()
        .reset_index(name="value")
        .astype(str)
        .assign(series="middle", measure=measure)
        for keys, measure in [
            (["age", "sex"], "population"),
            (["age", "race"], "population"),
            (["sex", "race"], "births"),
        ]
    ]
    return history_models(
        module_studies,
        "demographic_analysis",
        da_births=[{"year": 2020 - age, "births": TRUTH[age].sum()} for age in AGES],
        da_deaths="variant,age,deaths\nfew,0,0\nmany,0,10\n",
        da_margins=pd.concat(margins),
        da_series=matrix(middle={"deaths": "few"}, other={"deaths": "many"}),
    )


def births(built, series):
    return as_dict(
        built, f"select age, sex, race, births from marts.demographic_analysis where series = '{series}'"
    )


def test_the_fit_is_iterative_proportional_fitting(built):
    table = np.ones_like(TRUTH)
    for _ in range(200):
        for axis in range(3):
            table *= TRUTH.sum(axis, keepdims=True) / table.sum(axis, keepdims=True)
    assert births(built, "middle") == approx(dict(zip(CELLS.index, table.ravel(), strict=True)))


def test_a_series_with_no_margins_shares_the_cells_of_the_variants_that_it_shares(built):
    assert births(built, "other") == approx(births(built, "middle"))
    assert as_dict(
        built, "select series, sum(deaths) from marts.demographic_analysis group by all"
    ) == approx({"middle": 0, "other": 10})
