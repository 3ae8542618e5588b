import numpy as np
import pandas as pd
import pytest

from tests.base.bases import build_bases, case, people

LABELS = {"race": ["a", "b", "c"], "origin": ["h", "n"], "nativity": ["foreign", "native"]}
CELLS = pd.MultiIndex.from_product(LABELS.values(), names=list(LABELS))
RANDOM = np.random.default_rng(2014)
TRUTH = pd.Series(RANDOM.integers(100, 5000, len(CELLS)), CELLS, name="population")
WEIGHTS = pd.Series(RANDOM.uniform(0.2, 3, len(CELLS)), CELLS, name="weight")
MARGINS = {
    "one_way": [["race"], ["origin"], ["nativity"]],
    "two_way": [["race", "origin"], ["race", "nativity"], ["origin", "nativity"]],
}


def margins_of_truth(margins):
    rows = pd.concat(TRUTH.groupby(margin).sum().reset_index() for margin in margins)
    return rows.assign(sex="female", age=30).to_csv(index=False)


def proportional_fit(margins):
    table = WEIGHTS.to_numpy().reshape(3, 2, 2)
    for _ in range(1000):
        for margin in margins:
            summed = tuple(axis for axis, name in enumerate(LABELS) if name not in margin)
            target = TRUTH.to_numpy().reshape(3, 2, 2).sum(axis=summed, keepdims=True)
            table = table * target / table.sum(axis=summed, keepdims=True)
    return dict(zip(CELLS, table.ravel(), strict=True))


@pytest.fixture(scope="module")
def bases(module_studies):
    cases = {
        name: case(margins_of_truth(margins), group_weights=WEIGHTS.to_csv())
        for name, margins in MARGINS.items()
    }
    cases["nested"] = case(
        "race,origin,sex,age,population\nwhite,,male,9,80\nblack,,male,9,20\n,hispanic,male,9,25\n"
        ",other,male,9,75\nwhite,other,male,9,58\n"
    )
    return build_bases(module_studies, cases)


@pytest.mark.parametrize("name", MARGINS)
def test_margins_are_fitted_as_by_iterative_proportional_fitting(bases, name):
    assert people(bases[name], *LABELS) == pytest.approx(proportional_fit(MARGINS[name]), abs=0.01)


def test_one_known_cell_fixes_the_rest_of_a_table_of_two_by_two(bases):
    expected = {
        ("white", "other"): 58,
        ("white", "hispanic"): 22,
        ("black", "other"): 17,
        ("black", "hispanic"): 3,
    }
    assert people(bases["nested"], "race", "origin") == pytest.approx(expected)


def test_margins_that_disagree_are_refused(studies):
    base = "race,origin,sex,age,population\na,,male,9,80\nb,,male,9,20\n,h,male,9,25\n,n,male,9,95\n"
    assert "make the rows agree" in studies.refusal(base=base).lower()
