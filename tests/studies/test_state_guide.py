"""Follows docs/guides/state-guide.md: its own study files and commands, and the figures that it prints."""

import re
import shlex
from pathlib import Path

import pandas as pd
import pytest

import popproj
from popproj._study.study import load_study
from tests import command_line

GUIDE = (Path(__file__).parents[2] / "docs/guides/state-guide.md").read_text(encoding="utf-8")
STUDIES = dict(re.findall(r"```yaml\n# (\S+)/study\.yml\n(.*?)```", GUIDE, re.DOTALL))
COMMANDS = re.findall(r"^\$ popproj (.*)\n((?:[^$`\n].*\n)*)", GUIDE, re.MULTILINE)
STATE_FILE = "census_estimates/sc-est2019-agesex-civ.csv"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("guide")
    for name, text in STUDIES.items():
        (folder / name).mkdir()
        (folder / name / "study.yml").write_text(text, encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def printed(folder, data_dir):
    """What each command prints. `download` is left out, so that no test can reach the Bureau."""
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setenv("POPPROJ_DATA", str(data_dir))
        return {
            command: command_line.popproj(*shlex.split(command)).stdout
            for command, _ in COMMANDS
            if not command.startswith("download")
        }


@pytest.fixture(scope="module")
def back_test(folder, printed):
    return popproj.open(folder / "back-test.duckdb")


def test_each_query_prints_what_the_guide_shows(printed):
    shown = {command: output for command, output in COMMANDS if command.startswith("sql")}
    assert len(shown) == 4
    assert {command: printed[command] for command in shown} == shown


def test_every_file_is_a_seed_or_has_an_address(folder):
    assert len(STUDIES) == 3
    sources = [source for name in STUDIES for source in load_study(folder / name).sources()]
    assert {each.file for each in sources if each.file and not each.url} == {"us/life_tables_1997_2014.csv"}


def test_the_states_add_up_to_the_bureaus_nation_at_every_age(folder, printed, data_dir):
    bureau = pd.read_csv(data_dir / "census_projections_2023" / "np2023_d1_mid.csv")
    women = bureau.query("YEAR == 2035 and SEX == 2 and ORIGIN == RACE == 0").filter(regex=r"^POP_\d+$")
    ours = popproj.open(folder / "states.duckdb").sql(
        "select sum(population) as women, count(distinct area) as areas from marts.population "
        "where year = 2035 and sex = 'female' group by age order by age"
    )
    assert list(ours.women) == pytest.approx(list(women.iloc[0]))
    assert set(ours.areas) == {51}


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


def test_the_errors_of_the_back_test_are_those_in_the_guide(back_test, data_dir):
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
        assert f"| {method} | " + " | ".join(f"{figure:.2f}" for figure in figures) + " |" in GUIDE


def test_the_residuals_follow_the_bureaus_own_net_migration(back_test, data_dir):
    bureau = pd.read_csv(data_dir / "census_estimates" / "nst-est2019-alldata.csv", index_col="NAME")
    ours = back_test.sql("from marts.indicators where scenario = 'every_year' and year = 2016").set_index(
        "area"
    )
    published = bureau.loc[ours.index, [f"NETMIG{year}" for year in range(2011, 2016)]].mean(axis=1)
    correlation = (ours.net_migration / ours.population).corr(published / ours.population)
    assert f"a correlation of {correlation:.2f}" in GUIDE
