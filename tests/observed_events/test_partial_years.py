"""Births or deaths of part of a year are told from a true fall."""

import pytest

from tests.small_studies import by_age, warnings_of

AREAS = [f"area {number}" for number in range(20)]
BASE = [row for area in AREAS for row in by_age("population", 1000, range(20, 40), area=area, sex="female")]
FERTILITY = by_age("rate", 0.1, range(20, 40))


def series(*counts, measure="births", **labels):
    """The counts of the years up to 2020."""
    return [{"year": year, measure: count, **labels} for year, count in enumerate(counts, 2021 - len(counts))]


def areas(usual, first, count=20):
    return series(*first, area=AREAS[0]) + [
        row for area in AREAS[1:count] for row in series(*usual, area=area)
    ]


CASES = {
    "a_quarter": (series(1800, 1750, 450), "the births go from 1,750 in 2019 to 450 in 2020"),
    "nine_months": (series(4100, 4000, 3000), "the 3,000 births of 2020 are 75% of the 4,000 of 2019"),
    "first_year": (
        series(3000, 4000, 4100, measure="deaths"),
        "the 3,000 deaths of 2018 are 75% of the 4,000",
    ),
    "small_areas": (areas((200, 150), (200, 150)), "the 3,000 births of 2020 are 75% of the 4,000 of 2019"),
    "one_of_few": (areas((4000, 4000), (4000, 3000), 3), "the 3,000 births of 2020 (area area 0) are 75%"),
    "one_of_many": (areas((4000, 4000), (4000, 3000)), None),
    "epidemic": (series(4000, 5200, 4000, measure="deaths"), None),
    "chance": (series(40, 42, 30), None),
}


@pytest.fixture(scope="module")
def problems(module_studies):
    """Each case is a scenario, with a file of its own name."""
    scenarios = {case: {"tables": {"observed_events": f"{case}.csv"}} for case in CASES}
    files = {case: events for case, (events, _) in CASES.items()}
    return module_studies.problems(
        "observed_years_are_partial", {"scenarios": scenarios}, base=BASE, fertility=FERTILITY, **files
    )


@pytest.mark.parametrize("case", CASES)
def test_a_past_year_is_set_beside_its_neighbours(problems, case):
    _, expected = CASES[case]
    assert problems.count(f"{case}.csv") == (expected is not None)
    assert expected is None or f"{case}.csv: {expected}" in problems


def test_a_lone_projected_year_is_set_beside_the_rates(studies):
    """The women of mid-year have 39,000 births, since none take the place of those aged 20."""
    scenarios = {
        name: {"tables": {"observed_events": {"rows": [{"year": 2021, "births": births}]}}}
        for name, births in {"whole": 37_000, "nine_months": 29_250}.items()
    }
    warnings = warnings_of(studies.run({"scenarios": scenarios}, base=BASE, fertility=FERTILITY))
    assert "the 29,250 births of 2021 are 75% of the 39,000 that the rates give" in warnings
    assert warnings.count("part of a year") == 1
