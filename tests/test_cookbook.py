"""The cookbook's queries, the examples on the explain and lineage pages, and the example driver."""

import re
import runpy
import shlex

import pytest
from click.testing import CliRunner

import popproj
from popproj import _paths
from popproj._cli.main import main

PAGES = {
    name: (_paths.ROOT / "docs/guides" / f"{name}.md").read_text(encoding="utf-8")
    for name in ("cookbook", "explain", "lineage")
}
RECIPES = dict(re.findall(r"^### (.+)\n(?:(?!#).*\n)*?```sql\n([^`]+)```", PAGES["cookbook"], re.MULTILINE))


@pytest.fixture(scope="module")
def answer(shipped):
    """The answer to the one question that has these words."""

    def ask(words):
        [query] = [query for question, query in RECIPES.items() if words in question]
        return shipped("us").sql(query)

    return ask


@pytest.fixture(scope="module")
def people(shipped):
    """The ledger by scenario, year and age, from which pandas works out the answers again."""
    sums = "sum(population) as population, sum(births) as births, sum(deaths) as deaths"
    return shipped("us").sql(
        f"select scenario::text as scenario, year, age, {sums} from projection.ledger group by all"
    )


def by_year(people, scenario, ages=range(200)):
    return (
        people[(people.scenario == scenario) & people.age.isin(ages)].groupby("year").sum(numeric_only=True)
    )


def test_every_query_is_a_recipe():
    assert len(RECIPES) == PAGES["cookbook"].count("```sql") >= 15


@pytest.mark.parametrize("question", RECIPES)
def test_each_question_has_an_answer(answer, question):
    assert answer(question).notna().any().all()


def test_deaths_first_exceed_births_in_the_year_given(answer, people):
    years = by_year(people, "zero_migration")
    first = answer("deaths first exceed").set_index("scenario").first_year["zero_migration"]
    assert first == years.index[years.deaths > years.births][0]


def test_older_people_first_outnumber_children_in_the_year_given(answer, people):
    lead = by_year(people, "main", range(65, 200)).population - by_year(people, "main", range(18)).population
    assert answer("outnumber children").set_index("scenario").first_year["main"] == lead.index[lead > 0][0]


def test_growth_due_to_migration_is_the_gap_between_the_scenarios(answer, people):
    with_migration, without = by_year(people, "main"), by_year(people, "zero_migration")
    [found] = answer("growth is due").itertuples()
    assert found.with_descendants == pytest.approx((with_migration - without).population.iloc[-1])
    assert found.growth - found.migrants == pytest.approx(
        (with_migration.births - with_migration.deaths).sum()
    )


def test_the_standardised_death_rate_falls_while_the_crude_rate_rises(answer):
    first, last = (answer("death rate rise").iloc[row] for row in (0, -1))
    assert first.standardised_rate == pytest.approx(first.crude_rate)
    assert last.standardised_rate < first.crude_rate < last.crude_rate


@pytest.mark.parametrize("query", re.findall(r"```sql\n([^`]+)```", PAGES["explain"]))
def test_the_macros_run_as_their_page_calls_them(shipped, query):
    assert len(shipped("us").sql(query)) >= 5


@pytest.mark.parametrize("page", ["explain", "lineage"])
def test_a_sample_is_what_the_command_prints(shipped, page):
    [(command, sample)] = re.findall(r"```console\n\$ popproj (.+)\n([^`]+)```", PAGES[page])
    result = CliRunner().invoke(main, [*shlex.split(command), "--db", str(shipped("starter").path)])
    assert result.output.strip() == sample.strip()


def test_the_example_driver_holds_the_working_ages_steady(tmp_path, capsys):
    db = tmp_path / "replacement.duckdb"
    runpy.run_path(str(_paths.ROOT / "examples" / "replacement_migration.py"))["main"](str(db))
    assert re.match(r"It takes [1-9]\d* net migrants a year", capsys.readouterr().out)
    query = "select year, sum(population) as n from marts.population where age between 18 and 64 group by 1"
    working = popproj.open(db).sql(query).sort_values("year").n
    assert working.iloc[-1] == pytest.approx(working.iloc[0])
