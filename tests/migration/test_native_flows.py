"""Net native and Puerto Rico migration, as flows of their own."""

import pytest

BASE = [
    {"origin": origin, "nativity": nativity, "sex": "female", "age": 30, "population": 1e6}
    for origin in ("hispanic", "not_hispanic")
    for nativity in ("native", "foreign")
]


@pytest.fixture(scope="module")
def flows(module_studies):
    settings = {
        "base_year": 2013,
        "end_year": 2060,
        "tables": {
            "native_migration": "projections_2014/native_migration.csv",
            "puerto_rico_migration": "projections_2014/puerto_rico_migration.csv",
        },
        "scenarios": {
            "main": None,
            "included": {"migration": {"includes_native": True}},
            "closed_to_the_island": {
                "changes": [{"component": "migration", "where": {"flow": "puerto_rico"}, "turn_off": True}]
            },
        },
    }
    built = module_studies.models("migration_flows", settings, base=BASE, migration="net_migration\n100000\n")
    return built.sql("from rates.migration_flows").df()


def total(flows, selection, by):
    return flows.query(selection).groupby(by).persons.sum().to_dict()


def test_the_seeds_give_the_papers_net_migration_of_natives(flows):
    natives = total(flows, "scenario == 'main' and nativity == 'native'", "year")
    assert [natives[year] for year in (2014, 2021, 2060)] == pytest.approx([-13_000, -34_000, -38_000])


def test_each_flow_keeps_its_name_and_its_people(flows):
    assert total(
        flows, "scenario == 'main' and year == 2015", ["flow", "nativity", "origin"]
    ) == pytest.approx(
        {
            ("native", "native", "hispanic"): -22_500,
            ("native", "native", "not_hispanic"): -22_500,
            ("puerto_rico", "native", "hispanic"): 29_000,
            ("net_migration", "foreign", "hispanic"): 50_000,
            ("net_migration", "foreign", "not_hispanic"): 50_000,
        }
    )


def test_a_net_figure_that_includes_both_flows_is_kept_in_every_group_and_year(flows):
    by_group = total(flows, "scenario == 'included'", ["year", "origin"])
    assert list(by_group.values()) == pytest.approx([50_000] * 2 * 47)
    assert total(flows, "scenario == 'included' and year == 2014", "flow") == pytest.approx(
        {"native": -45_000, "puerto_rico": 32_000, "net_migration": 113_000}
    )


def test_a_change_can_select_one_flow(flows):
    assert total(flows, "scenario == 'closed_to_the_island' and year == 2014", "flow") == pytest.approx(
        {"native": -45_000, "net_migration": 100_000}
    )
