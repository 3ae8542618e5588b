"""The three papers' tables, from the figures that each starts with."""

import pandas as pd
import pytest

from popproj._paths import ROOT
from tests.fertility.schedules import rates
from tests.small_studies import build_models

SEEDS = ROOT / "seeds"
TABLE_1 = "projections_2014/table_1_total_fertility.csv"
MOTHERS_AGES = {"mean_age": 27.4, "standard_deviation": 6}


def total_fertility(connection, scenario="main"):
    return rates(connection, scenario).groupby(["rate_group", "year"]).sum()


def published(seed, query):
    return pd.read_csv(SEEDS / seed).query(query).set_index(["rate_group", "year"]).tfr


def largest_gap(projected, figures):
    return (projected.loc[figures.index] - figures).abs().max()


@pytest.fixture(scope="module")
def census_2014(module_studies, data_dir):
    reference = {"file": "USAasfrRR.txt", "layout": "hfd", "where": {"year": "1990-2013", "age": "14-54"}}
    settings = {
        "base_year": 2013,
        "end_year": 2060,
        "fertility": {"method": "converge", "target_year": 2100, "target_tfr": 1.86, "target_mean_age": 27.4},
        "tables": {
            "fertility": {"file": "np2014_a1.csv", "layout": "census_projections", "where": {"year": 2014}},
            "fertility_levels": {"file": TABLE_1, "where": {"year": 2014}},
        },
        "scenarios": {"main": {"tables": {"reference_fertility": reference}}, "modelled_pattern": {}},
    }
    return build_models(module_studies.write(settings, fertility=None), "assumed_fertility", data_dir)


@pytest.mark.parametrize("scenario", ["main", "modelled_pattern"])
def test_convergence_from_the_2014_rates_gives_table_1(census_2014, scenario):
    table = published(TABLE_1, "rate_group != 'all'")
    assert len(table) == 5 * 47
    assert largest_gap(total_fertility(census_2014, scenario), table) < 0.01


def test_convergence_gives_the_bureaus_rates_at_every_age(census_2014, data_dir):
    names = dict(
        enumerate(["foreign_hispanic", "foreign_api", "foreign_other", "native_api", "native_other"], 1)
    )
    table = pd.read_csv(data_dir / "census_projections_2014" / "np2014_a1.csv").query("group > 0")
    table = table.assign(group=table.group.map(names)).set_index(["group", "year"])
    table = table.rename(columns=lambda name: int(name.removeprefix("ASFR_"))).stack()
    table.index.names = ["rate_group", "year", "age"]
    assert len(table) == 5 * 47 * 41
    assert largest_gap(rates(census_2014, "main"), table) < 0.003
    # The docs give this as the cost of doing without a reference group.
    assert largest_gap(rates(census_2014, "modelled_pattern"), table) == pytest.approx(0.012, abs=0.0005)


def test_targets_for_2025_and_2150_give_table_b(studies):
    seed = "projections_2000/table_b_total_fertility.csv"
    groups = {"variant": "middle", "rate_group": ["white", "black", "aian", "api", "hispanic"]}
    settings = {
        "base_year": 2000,
        "end_year": 2100,
        "fertility": {"method": "targets"},
        "tables": {
            "rate_groups": "projections_2000/fertility_groups.csv",
            "fertility_summary": {"file": seed, "where": groups | {"year": 1999}, "set": MOTHERS_AGES},
            "fertility_targets": [
                {"file": seed, "where": groups | {"year": 2025}},
                {"rows": [{"year": 2150, "tfr": 2.1}]},
            ],
        },
    }
    projected = total_fertility(studies.models("assumed_fertility", settings, fertility=None))
    table = published(seed, "variant == 'middle' and year > 1999 and rate_group != 'all'")
    assert len(table) == 5 * 3
    assert largest_gap(projected, table) < 0.010


def test_convergence_from_2011_gives_the_fertility_papers_table_1(studies):
    seed = "fertility_by_nativity/table_1_total_fertility.csv"
    jump_off = {"file": seed, "where": {"method": "converge", "year": 2011}, "set": MOTHERS_AGES}
    settings = {
        "base_year": 2011,
        "end_year": 2060,
        "fertility": {"method": "converge", "target_year": 2100, "target_tfr": 1.9},
        "tables": {"fertility_summary": jump_off},
    }
    projected = total_fertility(studies.models("assumed_fertility", settings, fertility=None))
    table = published(seed, "method == 'converge' and year > 2011")
    assert len(table) == 4 * 49
    assert largest_gap(projected, table) < 0.011
