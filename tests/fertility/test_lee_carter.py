"""The Lee-Carter macros, against NumPy's singular value decomposition."""

import duckdb
import numpy as np
import pandas as pd
import pytest

from popproj._project.project import stock_project
from tests.fertility.schedules import human_database

MODELS = {
    "ages": "lee_carter_ages('history', ['name'])",
    "period": "lee_carter_index('history', 'ages', ['name'])",
    "forecast": "lee_carter_forecast('ages', 'period', ['name'])",
}


def fit(**surfaces):
    """Each surface has years down and ages across. A blank is an absent row."""
    history = pd.concat({name: surface.stack().dropna() for name, surface in surfaces.items()})
    history = history.rename_axis(["name", "year", "age"]).rename("rate").reset_index()
    connection = duckdb.connect(config={"threads": 1})
    connection.register("history", history.assign(scenario="main"))
    connection.execute("create schema staging")
    connection.execute(
        "create table staging.calendar as select 'main' as scenario, year from range(2000, 2031) t(year)"
    )
    project = stock_project()
    for table, call in MODELS.items():
        sql = project.templates.render(f"{{{{ {call} }}}}", table, project.scope({})).sql
        connection.execute(f"create table {table} as {sql}")
    tables = {table: connection.table(table).df() for table in MODELS}
    return {name: {table: frame[frame.name == name] for table, frame in tables.items()} for name in surfaces}


def assert_matches_numpy(fitted, surface):
    filled = surface.mask(surface == 0, surface[surface > 0].min() / 2, axis=1)
    logs = np.log(filled.to_numpy())
    left, strengths, right = np.linalg.svd(logs - logs.mean(axis=0))
    sign = np.sign(right[0].sum())
    b, k = sign * right[0], sign * strengths[0] * left[:, 0]
    exactly = {"rtol": 0, "atol": 1e-8}
    np.testing.assert_allclose(fitted["ages"].mean_log_rate, logs.mean(axis=0), **exactly)
    np.testing.assert_allclose(fitted["ages"].sensitivity, b, **exactly)
    np.testing.assert_allclose(fitted["period"].period_index, k, **exactly)
    np.testing.assert_allclose(fitted["period"].drift, np.diff(k).mean(), **exactly)
    np.testing.assert_allclose(fitted["period"].innovation_deviation, np.diff(k).std(ddof=1), **exactly)
    last = filled.iloc[-1] * np.exp(b * np.diff(k).mean() * (2030 - surface.index[-1]))
    np.testing.assert_allclose(
        fitted["forecast"].query("year == 2030").sort_values("age").rate, last, **exactly
    )


def test_it_matches_numpy_on_the_human_databases(data_dir):
    folder = data_dir / "hmd_hfd"
    surfaces = {"fertility": human_database(folder / "USAasfrRR.txt", "ASFR")}
    for sex in ("Female", "Male"):
        deaths = human_database(folder / "USA_Deaths_1x1.txt", sex)
        surfaces[sex] = deaths / human_database(folder / "USA_Exposures_1x1.txt", sex)
    assert (surfaces["fertility"] == 0).any(axis=None)
    for name, fitted in fit(**surfaces).items():
        assert_matches_numpy(fitted, surfaces[name])


def test_it_matches_numpy_on_noise_where_no_component_stands_out():
    random = np.random.default_rng(1)
    surfaces = {
        f"area_{number}": pd.DataFrame(random.poisson(3, (20, 30)) / 100, index=range(2000, 2020))
        for number in range(10)
    }
    for name, fitted in fit(**surfaces).items():
        assert_matches_numpy(fitted, surfaces[name])


@pytest.fixture(scope="module")
def small():
    def surface(*ages, years=(2018, 2019, 2020)):
        return pd.DataFrame(dict(enumerate(ages)), index=years)

    return fit(
        off_the_fit=surface([0.010 / 0.98**2, 0.014, 0.010], [0.05, 0.03, 0.04]),
        falling=surface([0.010 / 0.98**2, 0.014, 0.010]),
        zeros=surface([0, 2e-4, 1e-4], [0, 0, 0]),
        absent=surface([None, 2e-4, 1e-4], [0, 0, 0]),
        ends_at_zero=surface([2e-4, 1e-4, 0]),
        constant=surface([0.5, 0.5, 0.5], [0.1, 0.1, 0.1]),
        opposed=surface([0.1, 0.2, 0.4], [0.4, 0.2, 0.1]),
        uneven=surface(np.exp([-1, -2, -7]), years=(2015, 2016, 2020)),
    )


def next_year(fitted):
    return list(fitted["forecast"].query("year == 2021").sort_values("age").rate)


def test_the_forecast_starts_from_the_observed_rate(small):
    assert next_year(small["falling"]) == pytest.approx([0.0098])
    ages, period = small["off_the_fit"]["ages"], small["off_the_fit"]["period"]
    on_the_fit = np.exp(ages.mean_log_rate + ages.sensitivity * period.period_index.iloc[-1])
    assert list(on_the_fit) != pytest.approx([0.010, 0.04], rel=0.01)
    step = np.exp(ages.sensitivity * period.drift.iloc[0])
    assert next_year(small["off_the_fit"]) == pytest.approx(list([0.010, 0.04] * step))


@pytest.mark.parametrize("name", ["zeros", "absent"])
def test_a_zero_is_half_the_smallest_rate_and_an_age_of_zeros_stays_zero(small, name):
    assert next_year(small[name]) == pytest.approx([1e-4 * 2**0.5, 0])
    assert list(small[name]["ages"].zero_years) == [1, 3]


def test_a_zero_in_the_last_year_does_not_last_for_ever(small):
    assert next_year(small["ends_at_zero"]) == pytest.approx([0.25e-4])


def test_constant_rates_stay_constant(small):
    assert next_year(small["constant"]) == pytest.approx([0.5, 0.1])


def test_ages_may_move_in_opposite_directions(small):
    assert next_year(small["opposed"]) == pytest.approx([0.8, 0.05])


def test_years_may_be_unevenly_spaced(small):
    period = small["uneven"]["period"].iloc[0]
    assert period.drift == pytest.approx(-6 / 5)
    assert period.innovation_deviation == pytest.approx((0.2**2 / 1 + 0.2**2 / 4) ** 0.5)
