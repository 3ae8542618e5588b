"""Kid Link, against cases worked by hand and in NumPy."""

from itertools import product

import duckdb
import numpy as np
import pandas as pd
import pytest
from pytest import approx

from popproj import _paths
from popproj._build.audits import rerun_audits
from tests.small_studies import SEXES, by_age, warnings_of

SEEDS = _paths.SEEDS / "kid_link"
PARENTS = ["mother_race", "father_race"]
GROUPS = list(product("ab", "xy"))  # race, origin
AGES = 12

random = np.random.default_rng(2014)
PEOPLE = random.uniform(50, 500, (2, len(GROUPS), 2, AGES))  # area, group, sex, age
FERTILITY = np.zeros((len(GROUPS), AGES))
FERTILITY[:, 3:7] = random.uniform(0.1, 0.4, (len(GROUPS), 4))
CHILDREN = random.dirichlet(np.ones(len(GROUPS)), (len(GROUPS), len(GROUPS)))  # mother, father, child
PAIRING = random.uniform(0.1, 1, (len(GROUPS), len(GROUPS)))
BOYS = np.array([1.0, 1.05, 1.1, 1.2])
FATHERS = {3: (4, 6), 4: (4, 6), 5: (5, 9), 6: (6, 10)}  # by age of mother


def labels(**groups):
    return {
        f"{who}_{dimension}".lstrip("_"): label
        for who, group in groups.items()
        for dimension, label in zip(("race", "origin"), GROUPS[group], strict=True)
    }


def oracle(people):
    """An area's next population, with nobody dying, and its births by mother, father and child."""
    aged = np.zeros_like(people)
    aged[..., 1:] = people[..., :-1]
    aged[..., -1] += people[..., -1]
    women, men = ((people + aged) / 2).transpose(1, 0, 2)
    split = np.zeros_like(CHILDREN)
    for age, (youngest, oldest) in FATHERS.items():
        pull = PAIRING * men[:, youngest : oldest + 1].sum(axis=1)
        couples = (FERTILITY[:, age] * women[:, age])[:, None] * pull / pull.sum(axis=1, keepdims=True)
        split += couples[..., None] * CHILDREN
    births = split.sum(axis=(0, 1))
    aged[:, :, 0] = np.column_stack([births, births * BOYS]) / (1 + BOYS[:, None])
    return aged, split


def test_births_agree_with_numpy_as_the_pool_of_fathers_changes(studies):
    groups = range(len(GROUPS))
    warehouse = studies.run(
        {"end_year": 2026, "kid_link": {"father_age_gap": 2, "father_standard_deviation": 2}},
        base=[
            {"area": area, **labels(_=group), "sex": SEXES[sex], "age": age, "population": people}
            for (area, group, sex, age), people in np.ndenumerate(PEOPLE)
        ],
        fertility=[{**labels(_=g), "age": age, "rate": FERTILITY[g, age]} for g in groups for age in FATHERS],
        survival=by_age("survival_ratio", 1, range(AGES)),
        sex_ratio=[{**labels(_=group), "males_per_female": BOYS[group]} for group in groups],
        father_ages="age,mean_age,standard_deviation\n3-4,5.2,0.9\n",
        pairing=[{**labels(mother=m, father=f), "weight": w} for (m, f), w in np.ndenumerate(PAIRING)],
        kid_link=[
            {**labels(mother=m, father=f, child=c), "share": share}
            for (m, f, c), share in np.ndenumerate(CHILDREN)
        ],
    )
    expected = list(PEOPLE)
    for _ in range(6):
        expected, split = zip(*map(oracle, expected), strict=True)
    last = "select population from marts.population where year = 2026 order by area, race, origin, sex, age"
    assert list(warehouse.sql(last).population) == approx(np.ravel(expected), rel=1e-9)
    by_parents = warehouse.sql("from projection.births_by_parents where year = 2026 order by all")
    assert list(by_parents.births) == approx(np.ravel(split), rel=1e-9)

    with duckdb.connect(warehouse.path) as connection:
        connection.execute("update projection.births_by_parents set births = births + 1 where year = 2026")
        assert "births_match_parents" in {
            result.audit for result in rerun_audits(connection) if result.failed
        }


MIXED = "mother_race,father_race,child_race,share\na,b,a,0.2\na,b,c,0.8\n" + "".join(
    f"{mother},{father},c,1\n" for mother, father in ("ba", "ac", "ca", "bc", "cb")
)


@pytest.fixture(scope="module")
def by_hand(module_studies):
    """Foreign-born women of race a have 100 births. Of the men of the right ages, 300 are a and 100 are b."""

    def base(men):
        rows = [
            ("a", "foreign", "f", 29, 1000),
            ("a", "foreign", "f", 30, 1000),
            ("b", "native", "m", 60, 9000),
        ]
        rows += [(race, "native", "m", 32, count) for race, count in men.items()]
        return pd.DataFrame(rows, columns=["race", "nativity", "sex", "age", "population"])

    def rows(table, *given):
        return {"tables": {table: {"rows": list(given)}}}

    scenarios = {
        "at_random": {},
        "weighted": rows("pairing", {"mother_race": "a", "father_race": "b", "weight": 1 / 3}),
        "no_men": {"tables": {"base": "no_men.csv"}},
        "calibrated": rows("jump_off_births", {"race": "a", "births": 6000}, {"race": "c", "births": 4000}),
        "mistyped": rows("pairing", {"mother_race": "a", "father_race": "z", "weight": 9}),
    }
    scenarios["calibrated_then_doubled"] = scenarios["calibrated"] | {
        "changes": [{"component": "fertility", "multiply": 2}]
    }
    scenarios["without"] = {"tables": scenarios["weighted"]["tables"] | {"kid_link_race": "none"}}
    return module_studies.run(
        {"scenarios": scenarios},
        base=base({"a": 300, "b": 100}),
        no_men=base({}),
        fertility="age,rate\n30,0.1\n",
        kid_link_race=MIXED,
    )


@pytest.mark.parametrize(
    ("scenario", "births"),
    [
        ("at_random", {"a": 75 + 25 * 0.2, "c": 25 * 0.8}),
        ("weighted", {"a": 90 + 10 * 0.2, "c": 10 * 0.8}),
        ("no_men", {"a": 100}),
        ("without", {"a": 100}),
        ("calibrated", {"a": 60, "c": 40}),
        ("calibrated_then_doubled", {"a": 120, "c": 80}),
    ],
)
def test_children_take_their_race_from_both_parents_and_are_native(by_hand, scenario, births):
    found = by_hand.sql(
        "select race, nativity, sum(births) as births from marts.components "
        "where scenario = ? and births > 0 group by all",
        [scenario],
    )
    assert set(found.nativity) == {"native"}
    assert dict(zip(found.race, found.births, strict=True)) == approx(births)


def test_a_pairing_that_has_no_effect_is_reported(by_hand):
    assert "row 1: no parents have those labels" in warnings_of(by_hand)
    assert "is not used in scenario without, which has no Kid Link proportions" in warnings_of(by_hand)


@pytest.fixture(scope="module")
def tabulation():
    return pd.read_csv(SEEDS / "children_by_race_of_parents.csv")


@pytest.mark.parametrize("spelled", [str, lambda race: race.replace("_", " ").title()])
def test_the_tabulation_is_completed_by_the_stated_rules(studies, tabulation, spelled):
    built = studies.models(
        "child_race_shares",
        {"tables": {"kid_link_tabulation": "kid_link/children_by_race_of_parents.csv"}},
        base=[
            {"race": spelled(race), "sex": "f", "age": 30, "population": 1}
            for race in tabulation.mother_race[5:11]
        ],
    )
    shares = (
        built.sql("from rates.child_race_shares").df().set_index([*PARENTS, "child_race"]).share.sort_index()
    )

    def of(mother, father):
        return shares[spelled(mother), spelled(father)].to_dict()

    def near(**expected):
        return approx({spelled(race): share for race, share in expected.items()}, abs=1e-4)

    one_black = tabulation[((tabulation[PARENTS] == "black").sum(axis=1) == 1)]
    one_black = one_black[(one_black[PARENTS] != "two_or_more").all(axis=1)]
    mixed = np.average(one_black.black_in_combination, weights=one_black.children) / 100
    assert of("asian", "asian") == near(asian=1)
    assert of("white", "black") == near(black=0.3247, two_or_more=0.4865, white=0.1888)
    assert of("two_or_more", "black") == near(black=0.5373, two_or_more=0.4627)
    assert of("white", "two_or_more") == near(white=0.3164, two_or_more=0.6836)
    assert of("asian", "white") == near(asian=(1 - mixed) / 2, white=(1 - mixed) / 2, two_or_more=mixed)
    other_race = one_black.mother_race.where(one_black.father_race == "black", one_black.father_race)
    not_black = 0.0488 * one_black.children.groupby(other_race).sum() / one_black.children.sum()
    assert of("two_or_more", "two_or_more") == near(black=0.0704, two_or_more=0.8808, **not_black)


def test_the_prior_gives_the_tabulations_couples_when_the_men_are_its_fathers(studies, tabulation):
    built = studies.models(
        "prior_pairing",
        {"tables": {"kid_link_tabulation": "kid_link/children_by_race_of_parents.csv"}},
        base=[{"race": race, "sex": "f", "age": 30, "population": 1} for race in set(tabulation.mother_race)],
    )
    couples = built.sql("from rates.prior_pairing").df().merge(tabulation, on=PARENTS)
    fathers = couples.groupby("father_race").children.transform("sum")
    assert len(couples) == 36
    assert list(couples.weight * fathers) == approx(list(couples.children))


def test_the_weight_of_mixed_origin_gives_the_published_odds():
    # Of births in 1990 to 2010, 23.3% had a Hispanic parent, and 24.8% of those had only one.
    both, each_way, neither = 0.233 * (1 - 0.248), 0.233 * 0.248 / 2, 1 - 0.233
    weights = pd.read_csv(SEEDS / "pairing_by_origin.csv").weight
    assert list(weights) == approx([each_way / np.sqrt(both * neither)] * 2, abs=5e-4)
