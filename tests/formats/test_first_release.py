"""What the first release built and read still works, tried on that release's own code."""

import shutil
import subprocess
import sys

import pandas as pd
import pytest

import popproj
from benchmarks import released
from popproj._warehouse.schemas import OWNED_SCHEMAS
from tests.command_line import popproj as command
from tests.uncertainty.futures import spreads, two_areas

COLUMNS = f"""
    select table_schema || '.' || table_name as relation, column_name, data_type
    from information_schema.columns where table_schema in {OWNED_SCHEMAS}
"""


@pytest.fixture(scope="module")
def old(module_studies, tmp_path_factory):
    environment = released.unpack(tmp_path_factory.mktemp("release"))
    if environment is None:
        pytest.xfail(f"needs commit {released.COMMIT} in git's history")
    single_ages = {
        "immigration": pd.DataFrame({"age": range(40), "immigrants": 75}),
        "emigration": pd.DataFrame({"age": range(20, 60), "emigrants": 5}),
        "native_migration": pd.DataFrame({"age": range(20, 60), "net_migration": -2}),
    }
    settings = {"end_year": 2023, "uncertainty": spreads(0.1) | {"draws": 3, "seed": 5}}
    folder = module_studies.write(settings, **two_areas() | single_ages)
    arguments = [sys.executable, "-m", "popproj", "run", folder, "--db", folder / "old.duckdb"]
    subprocess.run(arguments, env=environment, check=True, capture_output=True)
    warehouse = popproj.open(folder / "old.duckdb")
    assert "moved_in" not in warehouse.sql("from projection.ledger limit 1")
    return warehouse


def test_todays_commands_read_its_warehouse(old, tmp_path):
    db = ["--db", old.path]
    command("audit", *db)
    command("explain", "--year", 2023, "--age", 30, *db)
    assert "mortality.csv" in command("lineage", "ledger.deaths", *db).output
    command("export", "--format", "xlsx", "--out", tmp_path / "results.xlsx", *db)
    command("report", "--out", tmp_path / "report.html", *db)


def test_its_study_rebuilds_its_warehouse_with_the_same_public_tables_and_figures(old):
    copy = shutil.copy(old.path, old.path.with_name("new.duckdb"))
    new = popproj.run(old.path.parent, copy)
    public = set(old.sql("select schema_name || '.' || model as name from meta.models where is_public").name)
    before, after = ({tuple(row) for row in each.sql(COLUMNS).to_numpy()} for each in (old, new))
    assert {column for column in before - after if column[0] in public} == set()
    for table in ("projection.ledger", "projection.draws", "marts.indicators", "marts.uncertainty"):
        expected = old.sql(f"from {table} order by all")
        found = new.sql(f"select {', '.join(expected.columns)} from {table} order by all")
        pd.testing.assert_frame_equal(found, expected, rtol=1e-9, atol=1e-6)
    command("compare", old.path, new.path)
