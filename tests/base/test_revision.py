"""Who is added or taken away to bring the base to its total."""

import pytest

from tests.base.bases import build_bases, case, people

BASE = (
    "race,sex,age,population\na,female,20,100\na,male,20,300\na,male,60,400\nb,male,20,100\nb,male,60,100\n"
)
LOWER = {"base": {"total": 960}}


def test_the_difference_goes_by_a_groups_weight_times_an_ages(module_studies):
    weights = {
        "both": "race,age,weight\na,,1\nb,,3\n,20,4\n,60,1\n",
        "ages": "age,weight\n20,1\n",
        "groups": "race,weight\nb,1\n",
    }
    cases = {name: case(BASE, LOWER, base_revision_weights=text) for name, text in weights.items()}
    bases = build_bases(module_studies, cases | {"neither": case(BASE, LOWER)})
    found = {name: list(people(base, "race", "age", "sex").values()) for name, base in bases.items()}
    assert found["both"] == pytest.approx([98, 294, 398, 76, 94])
    assert found["ages"] == pytest.approx([92, 276, 400, 92, 100])
    assert found["groups"] == pytest.approx([100, 300, 400, 80, 80])
    assert found["neither"] == pytest.approx([96, 288, 384, 96, 96])


@pytest.mark.parametrize(
    ("weights", "problems"),
    [
        (
            "race,age,weight\nc,,1\na,20,1\n",
            ["row 2: the base has no such", "row 3: an age needs"],
        ),
        ("age,weight\n90,1\n", ["must give weight to someone"]),
        ("race,age,weight\nb,,1\n,20,1\n", ["more people than there are at race b, age 20"]),
    ],
)
def test_weights_that_cannot_be_met_are_refused(studies, weights, problems):
    settings = {"base": {"total": 850}}
    found = studies.problems("base_revision_fits", settings, base=BASE, base_revision_weights=weights)
    assert [problem for problem in problems if problem not in found] == []
