"""BI drivers lag behind DuckDB, so the file must work in version 1.4."""

import os

import pytest

from tests.warehouse.builds import build, client, rows


@pytest.fixture
def old_python():
    python = os.environ.get("POPPROJ_DUCKDB_14_PYTHON")
    if not python:
        pytest.skip("set POPPROJ_DUCKDB_14_PYTHON to a Python interpreter that has duckdb 1.4")
    return python


def test_an_old_client_reads_through_a_rebuild(db, old_python):
    with client(db, read_only=True, python=old_python) as reader:
        assert "v1.4" in reader.ask("select version()")
        build(db, 2)
        assert reader.ask("from marts.population") == "[(1,)]"


@pytest.mark.parametrize("default", ["1", "twice(1)"], ids=["plain", "uncopyable"])
def test_what_an_old_client_adds_survives_and_still_works_there(db, old_python, default):
    with client(db, read_only=False, python=old_python) as writer:
        writer.ask(
            "create view mine as from state.marts.population; create macro twice(x) as x * 2;"
            "create macro latest() as table from state.marts.population;"
            f"create table notes (id int primary key, n int default {default});"
            "insert into notes values (7, 8);"
            "checkpoint"
        )
    build(db, 2)
    query = "select *, twice(3) from mine, latest(), notes where id = 7"
    assert rows(db, query) == [(2, 2, 7, 8, 6)]
    with client(db, read_only=True, python=old_python) as reader:
        assert reader.ask(query) == "[(2, 2, 7, 8, 6)]"
