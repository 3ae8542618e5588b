import numpy as np
import pandas as pd
import pytest

from tests.base.bases import build_bases, case, people
from tests.small_studies import by_age, value, warnings_of

WHOLE = {"base": {"whole_persons": True}}
GROUPS = pd.MultiIndex.from_product(
    [["a", "b"], ["female", "male"], ["0-4", "5-9", "30", "95+"]], names=["race", "sex", "age"]
)
ROWS = pd.Series(np.random.default_rng(7).integers(1, 500, len(GROUPS)), GROUPS, name="population")
DIVIDED = {
    "nativity_shares": "native_share\n0.83\n",
    "entry_shares": "years_since_entry,share\n0-9,0.37\n10+,0.63\n",
}
CELL = ["race", "nativity", "years_since_entry", "sex", "age"]


@pytest.fixture(scope="module")
def bases(module_studies):
    by_nativity = "nativity,sex,age,population\nnative,male,90+,17\nforeign,male,90+,6\n"
    cases = {
        "scaled": case("sex,age,population\nfemale,30,300\nmale,40,100\n", {"base": {"total": 410}}),
        "ten": case(
            "sex,age,population\nfemale,30,10\n",
            WHOLE,
            group_weights="race,weight\na,0.55\nb,0.25\nc,0.13\nd,0.07\n",
            migration="race,net_migration\na,0\nb,0\nc,0\nd,0\n",
        ),
        "exact": case(ROWS.to_csv(), **DIVIDED),
        "whole": case(ROWS.to_csv(), WHOLE, **DIVIDED),
        "whole_and_scaled": case(ROWS.to_csv(), {"base": {"whole_persons": True, "total": 4001}}, **DIVIDED),
        "whole_by_nativity": case(by_nativity, WHOLE),
    }
    return build_bases(module_studies, cases, {"closed_age": 115})


def test_a_total_scales_every_cell_alike(bases):
    assert people(bases["scaled"], "sex") == pytest.approx({"female": 307.5, "male": 102.5})


def test_ten_people_in_four_shares_are_ten_whole_people(bases):
    assert people(bases["ten"], "race") == {"a": 6, "b": 2, "c": 1, "d": 1}


def test_rounding_moves_no_cell_by_a_whole_person(bases):
    whole, exact = (bases[name].set_index(CELL).population for name in ("whole", "exact"))
    assert (whole % 1 == 0).all() and (whole >= 0).all()
    assert 0 < (whole - exact).abs().max(skipna=False) < 1


def test_rounding_keeps_the_total_of_every_given_row(bases):
    base = bases["whole"]
    spans = pd.cut(base.age, [-1, 4, 9, 30, 115], labels=["0-4", "5-9", "30", "95+"])
    assert people(base.assign(age=spans.astype(str)), "race", "sex", "age") == ROWS.to_dict()
    assert people(bases["whole_by_nativity"], "nativity") == {"native": 17, "foreign": 6}


def test_natives_are_rounded_and_the_foreign_born_are_the_rest(bases):
    natives = people(bases["whole"].query("age == 30 and nativity == 'native'"), "race", "sex")
    assert natives == np.floor(0.83 * ROWS.xs("30", level="age") + 0.5).to_dict()


def test_rounding_keeps_a_control_total(bases):
    population = bases["whole_and_scaled"].population
    assert population.sum() == 4001 and (population % 1 == 0).all()


def test_a_total_far_from_the_base_is_applied_with_a_warning(studies):
    warehouse = studies.run({"base": {"total": 100_000}})
    assert value(warehouse, "select population from marts.indicators where year = 2021") == pytest.approx(1e5)
    assert "base.total is 100,000, but the base has 100 people" in warnings_of(warehouse)


def test_a_rounded_base_does_not_round_births(studies):
    base = [
        {"area": f"area {n}", "sex": "female", "age": age, "population": 10}
        for n in range(100)
        for age in (0, 1)
    ]
    warehouse = studies.run(
        WHOLE, base=base, fertility="age,rate\n1,0.04\n", survival=by_age("survival_ratio", 1, range(4))
    )
    assert value(warehouse, "select sum(births) from marts.components") == pytest.approx(40)
