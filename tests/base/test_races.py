from itertools import combinations

import numpy as np
import pytest

from tests.base.bases import build_bases, case, people
from tests.small_studies import by_age

ALONE = ["white", "black", "aian", "asian", "nhpi"]
RACES = ["_".join(races) for count in range(1, 6) for races in combinations(ALONE, count)]
SIZES = dict(zip(RACES, np.random.default_rng(31).integers(10, 10_000, len(RACES)), strict=True))
BASE = [
    {"race": race, "sex": "female", "age": age, "population": size}
    for race, size in SIZES.items()
    for age in (29, 30)
]
MIXED = (
    "race,origin,sex,age,population\n"
    "white,h,male,5,100\nmixed,h,male,5,10\nmixed,n,male,5,20\nmixed,n,male,40,50\n"
)


def bridged_race(race):
    return "api" if race in ("asian", "nhpi") else race


def test_the_step_carries_all_31_races(studies):
    fertility = {race: 0.05 + 0.001 * n for n, race in enumerate(RACES)}
    survival = {race: 0.99 - 0.002 * n for n, race in enumerate(RACES)}
    warehouse = studies.run(
        base=BASE,
        fertility=[{"race": race, "age": 30, "rate": rate} for race, rate in fertility.items()],
        survival=[
            row for race in RACES for row in by_age("survival_ratio", survival[race], range(41), race=race)
        ],
        migration=[
            {"race": race, "sex": "male", "age": 20, "net_migration": n} for n, race in enumerate(RACES)
        ],
    )
    projected = people(warehouse.sql("select * from marts.population where year = 2021"), "race")
    births = {race: fertility[race] * size * (1 + survival[race]) / 2 for race, size in SIZES.items()}
    assert len(projected) == 31
    assert projected == pytest.approx(
        {race: (2 * SIZES[race] + births[race]) * survival[race] + n for n, race in enumerate(RACES)}
    )


@pytest.fixture(scope="module")
def bases(module_studies):
    equal_parts = [
        {"race": race, "bridged_race": target, "share": targets.count(target) / len(targets)}
        for race in RACES
        for targets in [[bridged_race(part) for part in race.split("_")]]
        for target in sorted(set(targets))
    ]
    cases = {
        "to_four": case(BASE, race_bridge=equal_parts),
        "by_origin_and_age": case(
            MIXED,
            race_bridge="race,origin,age,bridged_race,share\nmixed,h,0+,white,1\nmixed,n,0-17,white,0.25\n"
            "mixed,n,0-17,black,0.75\nmixed,n,18+,white,0.6\nmixed,n,18+,black,0.4\n",
        ),
        "unbridged": case(MIXED),
    }
    return build_bases(module_studies, cases)


def test_31_races_are_bridged_to_four(bases):
    expected = dict.fromkeys(["white", "black", "aian", "api"], 0)
    for race, size in SIZES.items():
        for part in race.split("_"):
            expected[bridged_race(part)] += 2 * size / len(race.split("_"))
    assert people(bases["to_four"], "race") == pytest.approx(expected)


def test_a_bridge_may_differ_by_origin_and_age_and_leaves_other_races_alone(bases):
    assert people(bases["by_origin_and_age"], "race", "origin", "age") == pytest.approx(
        {
            ("white", "h", 5): 110,
            ("white", "n", 5): 5,
            ("black", "n", 5): 15,
            ("white", "n", 40): 30,
            ("black", "n", 40): 20,
        }
    )


def test_a_bridge_keeps_to_its_scenario(bases):
    assert people(bases["unbridged"], "race") == {"white": 100, "mixed": 80}


def test_each_fault_of_a_bridge_is_refused(studies):
    refusal = studies.refusal(
        base="race,origin,sex,age,population\nshort,,male,5,1\ntwice,,male,5,1\nmissed,,male,0-9,1\n"
        "white,,male,5,9\nother,,male,5,6\n,n,male,5,10\n,h,male,5,7\nwhite,n,male,5,4\n",
        race_bridge="race,sex,age,bridged_race,share\nshort,male,0+,white,0.98\ntwice,male,0-9,white,1\n"
        "twice,,5+,black,1\nmissed,male,0-4,white,1\nmissed,male,5+,black,1\n",
    )
    assert "the shares for race short, sex male, age 0 sum to 0.98" in refusal
    assert "rows 3 and 4: two sets of shares cover the same people of race twice" in refusal
    assert "row 5: race missed is bridged, but some people still have it" in refusal
    assert "base.csv gives races in margins of different detail" in refusal


def test_counts_by_nativity_with_a_partial_race_margin_cannot_be_bridged(studies):
    margins = {
        "tables": {
            "nativity_counts": {
                "file": "us/population_2022_2023.csv",
                "layout": "census_projections",
                "where": {"year": 2022, "age": 30},
            }
        }
    }
    races = [*ALONE, "two_or_more"]
    refusal = studies.refusal(
        margins,
        base=[
            {"race": race, "origin": origin, "sex": "female", "age": 30, "population": 10}
            for race in races
            for origin in ("hispanic", "not_hispanic")
        ],
        race_bridge="race,bridged_race,share\ntwo_or_more,white,1\n",
    )
    assert "population_2022_2023.csv gives races in margins of different detail" in refusal
