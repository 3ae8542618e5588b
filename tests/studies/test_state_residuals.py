"""The back-test of the states in docs/methods/net-migration-by-residual.md, and its figures."""

import pandas as pd
import pytest

import popproj
from tests.studies.pages import Page

PAGE = Page("methods/net-migration-by-residual.md")
STATE_FILE = "census_estimates/sc-est2019-agesex-civ.csv"


@pytest.fixture(scope="module")
def folder(tmp_path_factory, data_dir):
    folder = tmp_path_factory.mktemp("residuals")
    (folder / "back-test").mkdir()
    (folder / "back-test/study.yml").write_text(PAGE.yaml("back-test/study.yml"), encoding="utf-8")
    PAGE.follow(folder, data_dir, "run")
    return folder


@pytest.fixture(scope="module")
def back_test(folder):
    return popproj.open(folder / "back-test.duckdb")


def test_the_query_prints_what_the_page_shows(folder, data_dir):
    assert PAGE.follow(folder, data_dir, "sql") == PAGE.shown("sql")


def test_the_back_test_is_given_nothing_after_2015(back_test):
    given = set(back_test.sql("select * from meta.input_files").input_table) - {"published"}
    last_years = {
        table: back_test.sql(f"select max(year) as year from input.{table}").year[0]
        for table in given - {"base"}
    }
    assert last_years == {"past_populations": 2015, "fertility_summary": 2014, "death_probabilities": 2014}
    totals = back_test.sql(
        "select (select sum(population) from input.base) as base, "
        "(select sum(population) from input.past_populations where year = 2015) as in_2015"
    )
    assert totals.base[0] == totals.in_2015[0]


def test_the_errors_of_the_back_test_are_those_on_the_page(back_test, data_dir):
    estimates = pd.read_csv(data_dir / STATE_FILE).query("SUMLEV == 40 and SEX > 0 and AGE < 999")
    estimates = estimates.assign(
        area=estimates.NAME, sex=estimates.SEX.map({1: "male", 2: "female"}), ages=estimates.AGE // 5
    )
    projected = back_test.sql("select *, least(age, 85) // 5 as ages from marts.population where year = 2019")

    def errors(scenario, keys):
        known = estimates.groupby(keys).sum(numeric_only=True)
        if scenario:
            forecast = projected[projected.scenario == scenario].groupby(keys).population.sum()
        else:
            forecast = known.POPEST2015_CIV * (known.POPEST2015_CIV / known.POPEST2010_CIV) ** (4 / 5)
        return 100 * (forecast / known.POPEST2019_CIV - 1)

    methods = {
        "Residual from every year": "every_year",
        "Residual from two years": "two_years",
        "Constant growth": None,
    }
    for method, scenario in methods.items():
        totals, groups = errors(scenario, ["area"]), errors(scenario, ["area", "sex", "ages"])
        assert (totals.count(), groups.count()) == (51, 1836)
        figures = [totals.abs().mean(), totals.abs().median(), totals.mean()]
        figures += [groups.abs().mean(), groups.abs().median()]
        assert f"| {method} | " + " | ".join(f"{figure:.2f}" for figure in figures) + " |" in PAGE.text


def test_the_residuals_follow_the_bureaus_own_net_migration(back_test, data_dir):
    bureau = pd.read_csv(data_dir / "census_estimates" / "nst-est2019-alldata.csv", index_col="NAME")
    ours = back_test.sql("from marts.indicators where scenario = 'every_year' and year = 2016").set_index(
        "area"
    )
    published = bureau.loc[ours.index, [f"NETMIG{year}" for year in range(2011, 2016)]].mean(axis=1)
    correlation = (ours.net_migration / ours.population).corr(published / ours.population)
    assert f"a correlation of {correlation:.2f}" in PAGE.text
