"""How a flow that gives only margins is shared among groups."""

import pytest

BASE = [
    {"race": race, "origin": origin, "sex": "f", "age": 30, "population": 100}
    for race in "ab"
    for origin in "xy"
]


def shared(studies, margins, weight):
    built = studies.models(
        "migration_by_group",
        base=BASE,
        migration=[{"sex": "f", "age": 30, "race": None, "origin": None} | row for row in margins],
        migrant_weights=[{"race": "a", "origin": "x", "weight": weight}],
    )
    cells = built.sql(
        "select race || origin, persons from rates.migration_by_group join staging.groups using (group_id)"
    )
    return dict(cells.fetchall())


def margins(a, b, x, y):
    by_race = [{"race": race, "net_migration": count} for race, count in zip("ab", (a, b), strict=True)]
    return by_race + [
        {"origin": origin, "net_migration": count} for origin, count in zip("xy", (x, y), strict=True)
    ]


def test_the_fit_keeps_the_odds_ratio_of_migrant_weights(studies):
    assert shared(studies, margins(40, 40, 40, 40), 9) == pytest.approx(
        {"ax": 30, "ay": 10, "bx": 10, "by": 30}, abs=0.01
    )


def test_net_margins_are_met_where_proportional_fitting_stalls(studies):
    cells = shared(studies, margins(1000, 1000, 1000, 1000), 1e12)
    assert cells["ax"] + cells["ay"] == pytest.approx(1000, abs=0.01)
    assert cells["ax"] + cells["bx"] == pytest.approx(1000, abs=0.01)
    assert sum(cells.values()) == pytest.approx(2000, abs=0.01)
