"""Life tables in age groups, and how they end, against the Makeham law that made them."""

import numpy as np
import pandas as pd
import pytest

from tests.mortality.life_tables import expectancies, gompertz, rows, schedule, table

LAW = gompertz(ages=np.arange(140))
STARTS = [0, 1, *range(5, 90, 5)]
NAMES = ["0", "1-4", *(f"{age}-{age + 4}" for age in range(5, 85, 5)), "85+"]
DYING = np.r_[LAW[0] / (1 + (0.947 - 2.8 * LAW[0]) * LAW[0]), 1 - np.exp(-LAW[1:])]
ALIVE = np.cumprod(np.r_[1, 1 - DYING[:-1]])
DEATHS, YEARS = (np.add.reduceat(column, STARTS) for column in (ALIVE * DYING, ALIVE * DYING / LAW))
ABRIDGED = pd.DataFrame({"age": NAMES, "qx": DEATHS / ALIVE[STARTS], "death_rate": DEATHS / YEARS})
ABRIDGED.loc[18, "qx"] = 1
ABRIDGED["ax"] = (YEARS - np.r_[np.diff(STARTS) * ALIVE[STARTS[1:]], 0]) / DEATHS
INFANTS = table(np.r_[0.02, LAW[1:101]]).assign(ax=[0.1, *[0.5] * 100])
PADDED = [
    table(np.r_[DYING[:age], [1] * (111 - age)], "qx", sex=sex)
    for sex, age in [("female", 110), ("male", 107)]
]
TABLES = {
    "qx": {"death_probabilities": ABRIDGED[["age", "qx"]]},
    "single_qx": {"death_probabilities": table(DYING[:85], "qx")},
    "mx": {"mortality": ABRIDGED[["age", "death_rate"]]},
    "mx_and_ax": {"mortality": ABRIDGED[["age", "death_rate", "ax"]]},
    "counts": {
        "deaths": pd.DataFrame({"age": NAMES, "deaths": 1e5 * DEATHS}),
        "exposure": pd.DataFrame({"age": NAMES, "exposure": 1e5 * YEARS}),
    },
    "infants": {"mortality": INFANTS},
    "infants_qx": {
        "death_probabilities": table(np.r_[0.019646365, DYING[1:101]], "qx").assign(ax=INFANTS.ax)
    },
    "levelled": {"mortality": INFANTS},
    "padded": {"death_probabilities": pd.concat(PADDED)},
}


@pytest.fixture(scope="module")
def built(module_studies):
    scenarios = {
        name: {"tables": {key: rows(frame) for key, frame in tables.items()}}
        for name, tables in TABLES.items()
    }
    scenarios["levelled"]["changes"] = [{"component": "mortality", "level": {2021: 85}}]
    return module_studies.models("life_table", {"scenarios": scenarios}, survival=None)


def column(built, scenario, name, sex="female"):
    return schedule(built, "life_table", name, sex, scenario=scenario)


@pytest.mark.parametrize("scenario", ["qx", "single_qx", "mx", "mx_and_ax", "counts"])
def test_a_table_that_is_open_at_85_recovers_its_law(built, scenario):
    assert column(built, scenario, "mx")[75:85] == pytest.approx(LAW[75:85], rel=0.025)
    assert column(built, scenario, "ex")[[0, 85]] == pytest.approx(expectancies(LAW)[[0, 85]], abs=0.07)


def test_an_age_groups_ax_gives_its_probability_of_dying(built):
    alive = column(built, "mx_and_ax", "lx")
    assert alive[STARTS] == pytest.approx(1e5 * ALIVE[STARTS], rel=1e-9)


@pytest.mark.parametrize("scenario", ["infants", "infants_qx"])
def test_a_given_ax_is_used(built, scenario):
    assert column(built, scenario, "qx")[0] == pytest.approx(0.019646365, abs=1e-9)
    assert column(built, scenario, "mx")[0] == pytest.approx(0.02, abs=1e-9)
    assert column(built, scenario, "survival_ratio")[0] == pytest.approx(1 - 0.9 * 0.019646365)


def test_a_level_is_still_met_exactly(built):
    assert column(built, "levelled", "ex")[0] == pytest.approx(85, abs=1e-7)


def test_one_sex_may_die_out_before_the_other(built):
    assert column(built, "padded", "lx", "male")[108] == pytest.approx(0, abs=1e-6)
    assert column(built, "padded", "ex", "male")[0] == pytest.approx(expectancies(LAW)[0], abs=0.01)


def test_a_qx_of_one_before_the_end_and_an_impossible_ax_are_refused(studies):
    early = table(np.where(np.arange(91) == 89, 1, DYING[:91]), "qx").assign(ax=[5, *[0.5] * 90])
    refusal = studies.refusal(death_probabilities=early)
    assert "row 91: a qx of 1 at age 89 ends the table early" in refusal and "no rate for" not in refusal
    assert "row 2: ax is 5.0, but those who die in this age group live at most 1 year" in refusal
