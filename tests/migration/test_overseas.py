"""The migration that holds the overseas population constant."""

from pytest import approx

from tests.small_studies import by_age


def test_those_who_age_out_or_are_born_abroad_come_home_and_their_places_are_filled(studies):
    warehouse = studies.run(
        {"sex_ratio_at_birth": 1.5},
        base=by_age("population", 1000, range(40), sex="female"),
        overseas_population="sex,age,population\nfemale,20,100\nfemale,21,60\n",
        survival=by_age("survival_ratio", 0.9),
        fertility="age,rate\n20,0.1\n",
    )
    flows = warehouse.sql("select sex, age, net_migration from projection.ledger where net_migration != 0")
    assert {(sex, age): people for sex, age, people in flows.to_numpy()} == approx(
        {
            ("female", 0): 10 * 0.4 * 0.9,
            ("male", 0): 10 * 0.6 * 0.9,
            ("female", 20): -100,
            ("female", 21): 90 - 60,
            ("female", 22): 54,
        }
    )
    assert set(warehouse.sql("select flow from rates.migration_flows").flow) == {"overseas"}


def test_margins_that_disagree_are_refused(studies):
    margins = [
        {
            "rows": [
                {"age": 20, "sex": "female", "population": 100},
                {"age": 20, "sex": "male", "population": 1},
            ]
        },
        {"rows": [{"age": 20, "area": "north", "population": 50}]},
    ]
    base = "area,sex,age,population\nnorth,female,30,100\n"
    problem = studies.problems("overseas_rows_agree", {"tables": {"overseas_population": margins}}, base=base)
    assert "overseas_population" in problem
