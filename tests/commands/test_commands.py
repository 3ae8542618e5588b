"""Each command's output and exit status."""

import json
import shutil
from contextlib import chdir

import pytest

from popproj._build.build import Request, prepare
from tests.command_line import popproj
from tests.warehouse.builds import edit, rows

PUBLISHED = "source,measure,year,value,tolerance\nmine,population,2021,100,0.5\n"


@pytest.fixture(scope="module")
def first_day(tmp_path_factory):
    """A new folder after `popproj init` and `popproj run`, and what the two said."""
    folder = tmp_path_factory.mktemp("first_day")
    with chdir(folder):
        return folder, popproj("init", "my town"), popproj("run", "my town")


@pytest.fixture
def db(first_day, tmp_path, monkeypatch):
    """A copy of that warehouse, under the default name in the working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path / shutil.copy(first_day[0] / "popproj.duckdb", ".")


def test_init_writes_a_study_that_runs_without_a_warning(first_day):
    _, init, run = first_day
    assert init.stdout.endswith("popproj run 'my town'\n")
    assert "warning" not in run.stderr
    assert "reading the study" in run.stderr
    assert all(word in run.stdout for word in ("An invented town", "fewer_births", "2050", "Next:"))


def test_the_query_that_a_run_suggests_works(first_day, db):
    suggested = first_day[2].stdout.split('popproj sql "')[1].partition('"')[0]
    assert "no_migration" in popproj("sql", suggested).stdout


def test_init_leaves_a_used_folder_alone(first_day):
    study = first_day[0] / "my town"
    assert "is not empty" in popproj("init", study, status=2).stderr
    assert "is not empty" in popproj("init", study / "base.csv", status=2).stderr


def test_a_copy_of_a_shipped_study_holds_the_seeds_that_it_reads(tmp_path):
    popproj("init", tmp_path / "mine", "--from", "us")
    _, inputs, _ = prepare(Request(tmp_path / "mine", None, tmp_path / "no data"))
    paths = [file.path for file in inputs.files if file.path]
    assert len(paths) > 5
    assert [path for path in paths if not path.is_relative_to(tmp_path)] == []
    assert inputs.notes == prepare(Request("us", None, tmp_path / "no data"))[1].notes


def test_run_takes_scenarios_and_a_file(first_day, tmp_path):
    db = tmp_path / "new folder" / "two.duckdb"
    options = ["--scenario", "no_migration", "--scenario", "main", "--threads", 1, "--memory-limit", "1GB"]
    assert f"--db '{db}'" in popproj("run", first_day[0] / "my town", "--db", db, *options).stdout
    assert rows(db, "select distinct scenario from marts.population order by 1") == [
        ("main",),
        ("no_migration",),
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "census2023"], "Did you mean 'census-2023'?"),
        (["run", "."], "has no study.yml"),
        (["run", "starter", "--scenario", "fewer_birth"], "Did you mean 'fewer_births'?"),
        (["run", "starter", "--threads", "0"], "--threads"),
        (["run", "starter", "--memory-limit", "lots"], "like 4GB"),
        (["run", "starter", "--db", "."], "is a folder"),
        (["run", "census-2023", "--data", "."], "Run `popproj download census-2023`"),
        (["init", "new", "--from", "usa"], "Did you mean 'us'?"),
        (["download", "nowhere"], "neither a folder nor a shipped study"),
        (["sql", "select populaton from marts.indicators"], "population"),
        (["sql", "delete from marts.population"], "read-only"),
        (["sql", "copy marts.population to 'out.csv'"], "popproj export"),
        (["export", "populaton"], "Did you mean 'marts.population'?"),
        (["rnu"], "No such command"),
        *[
            ([*command, "--db", "absent.duckdb"], "no warehouse")
            for command in (["audit"], ["validate"], ["export"])
        ],
    ],
)
def test_bad_usage_exits_with_2_and_changes_nothing(db, arguments, message):
    before = db.read_bytes()
    result = popproj(*arguments, status=2)
    assert message in result.stderr
    assert result.stdout == ""
    assert [path.name for path in db.parent.iterdir() if path.suffix != ".lock"] == [db.name]
    assert db.read_bytes() == before


def test_sql_keeps_full_precision_and_reads_standard_input(db):
    query = "select population from marts.indicators where scenario = 'main' and year = 2050"
    [(exact,)] = rows(db, query)
    assert json.loads(popproj("sql", query, "--format", "json").stdout) == [{"population": exact}]
    assert float(popproj("sql", "-", "--format", "csv", input=query).stdout.split()[1]) == exact
    assert f"{exact:,.1f}".removesuffix(".0") in popproj("sql", query).stdout


def test_audit_exits_with_1_once_the_warehouse_is_tampered_with(db):
    assert " 0 failed" in popproj("audit").stdout
    edit(db, "update projection.ledger set deaths = deaths + 1 where year = 2030 and age = 40")
    assert "FAILED   ledger_balances" in popproj("audit", status=1).stdout


def test_validate_says_when_there_is_nothing_to_compare(db):
    assert "no published figures" in popproj("validate").stdout


def test_a_missed_figure_fails_validate_but_not_the_run(studies):
    study = studies.write(published=PUBLISHED + "mine,population,2020,90,0.5\n")
    db = study / "popproj.duckdb"
    assert "popproj validate" in popproj("run", study, "--db", db).stdout
    missed = popproj("validate", "--db", db, status=1).stdout
    assert "1 of 2 published figures" in missed
    assert "2020" in missed.partition("Missed:")[2]
    edit(db, "delete from marts.validation where year = 2020")
    assert "1 of 1 published figures" in popproj("validate", "--db", db).stdout
