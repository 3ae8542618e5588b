"""The modelled seeds of the study `us`, and the SQL that derives them."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tools import immigrant_seeds


@pytest.fixture(scope="module")
def derived():
    with immigrant_seeds.derive() as connection:
        yield connection


def seed(name):
    return pd.read_csv(immigrant_seeds.SEEDS / "us" / f"{name}.csv")


@pytest.mark.parametrize("name", immigrant_seeds.WRITTEN)
def test_the_seeds_are_what_their_models_give(derived, name):
    pd.testing.assert_frame_equal(seed(name), derived.table(name).df(), check_dtype=False, rtol=1e-9, atol=0)


def test_the_profiles_have_figure_9s_shares_and_each_regions_immigrants(derived):
    profiles = seed("immigrant_profiles")
    shares = profiles.groupby("race").weight.sum() / profiles.weight.sum()
    assert shares[["all", "asian", "white", "black"]].tolist() == approx([0.42, 0.28, 0.195, 0.09], abs=1e-5)
    sent = derived.table("sent_in_2014").df().set_index("region").immigrants
    assert profiles.groupby("region").weight.sum().to_dict() == approx(sent.to_dict(), abs=3)
    assert sent["sub_saharan_africa"] == 83_000


def test_arrivals_are_the_residual_worked_in_numpy(derived):
    people = seed("population_2022_2023").query("NATIVITY == 2 and RACE_HISP == 8 and SEX == 1")
    before, after = people.sort_values("YEAR").filter(regex=r"^POP_\d+$").to_numpy()
    qx = (
        seed("life_tables_1997_2014")
        .query("year == 2014 and race == 'white' and sex == 'male'")
        .qx.to_numpy()
    )
    # By age at the start of the year, from 0 to 83.
    opening, dying = before[:84], (qx[:84] + qx[1:85]) / 2
    survivors = opening * (1 - dying)
    residual = after[1:85] - survivors
    spared, per_head = np.polyfit(dying[64:], residual[64:] / opening[64:], 1)
    gain = np.where(np.arange(84) < 64, residual - spared * dying * opening, per_head * survivors)
    settled = seed("years_since_entry_by_age").query("years_since_entry == '10+'").set_index("age").share
    men = (
        derived.sql("from arrivals where migrant_group = 'hispanic' and sex = 'male'")
        .df()
        .set_index("first_age")
    )
    for first in (20, 75):
        share = settled[f"{first}-{first + 4}"]
        arrivals = gain + survivors * ((1 - share) * 0.02496 + share * 0.00411)
        assert men.arrivals[first] == approx(arrivals[first - 1 : first + 4].sum())


def test_recent_arrivals_are_young_and_add_up_to_the_surveys_share(derived):
    shares = seed("years_since_entry_by_age").pivot(index="age", columns="years_since_entry", values="share")
    recent = (
        (shares["0-3"] + shares["4-9"]).rename(lambda ages: int(ages.rstrip("+").split("-")[0])).sort_index()
    )
    people = seed("population_2022_2023").query("NATIVITY == 2 and RACE_HISP == SEX == 0 and YEAR == 2022")
    [by_age] = people.filter(regex=r"^POP_\d+$").to_numpy()
    assert np.average(recent, weights=np.add.reduceat(by_age, recent.index)) == approx(
        0.1 + 0.6 * 0.29, abs=0.005
    )
    assert recent[5] == approx(1)
    assert recent[25] > 3 * recent[60]


def test_the_modelled_fertility_rates_are_those_of_the_summary(studies):
    built = studies.models(
        "fertility_from_summary", {"tables": {"fertility_summary": "us/fertility_2014.csv"}}, fertility=None
    )
    rates = built.sql("select rate from rates.fertility_from_summary order by rate_group, age").df().rate
    assert list(seed("fertility_rates_2014").rate) == approx(list(rates), abs=1e-6)
