"""Queries read the newest warehouse, and can do nothing else."""

from concurrent.futures import ThreadPoolExecutor

import duckdb
import pytest

from popproj import Warehouse
from popproj._errors import PopprojError
from tests.warehouse.builds import build, edit, leftovers, rows


def test_a_warehouse_holds_no_lock_and_sees_each_rebuild(db):
    with Warehouse(str(db)) as warehouse:
        assert warehouse.sql("from marts.population").population.tolist() == [1]
        edit(db, "create table notes as select 5 as n")
        build(db, 2)
        assert warehouse.sql("from marts.population, notes").values.tolist() == [[2, 5]]
    assert repr(warehouse) == f"Warehouse({str(db)!r})"


def test_parameters_stay_text(db):
    label = "'; drop table marts.population; -- {{ x }}"
    assert Warehouse(db).sql("select ? as label", [label]).label[0] == label
    assert Warehouse(db).sql("select $label as label", {"label": label}).label[0] == label


@pytest.mark.parametrize(
    "statement",
    [
        "delete from marts.population",
        "select 1; drop table marts.population; select 1",
        "explain analyze delete from marts.population",
        "create table mine as select 1",
        "copy marts.population to '{db}.csv'",
        "copy marts.population to '{db}' (use_tmp_file false)",
        "copy marts.population to '{db}.wal' (use_tmp_file false)",
        "export database '{db}.export'",
        "attach '{db}.other' as other; select 1",
        "attach ':memory:' as m; use m; detach state; attach '{db}' as w; drop table w.marts.population",
        "set enable_external_access = true; select 1",
    ],
)
def test_a_query_cannot_change_the_warehouse_or_write_a_file(db, statement):
    before = db.read_bytes()
    with pytest.raises(PopprojError, match=r"read-only|no other file|locked"):
        Warehouse(db).sql(statement.format(db=db))
    assert db.read_bytes() == before
    assert leftovers(db) == []


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("selec 1", "syntax error"),
        ("from marts.populaton", "Did you mean.*population"),
        ("select 'x'::integer", "Could not convert"),
        (" -- nothing", "not a query"),
        ("select ?", "parameter"),
    ],
)
def test_bad_sql_is_explained(db, query, message):
    with pytest.raises(PopprojError, match=message):
        Warehouse(db).sql(query)


def test_a_missing_file_is_explained_and_not_created(tmp_path):
    with pytest.raises(PopprojError, match=r"no warehouse at .*popproj run"):
        Warehouse(tmp_path / "missing.duckdb")
    assert list(tmp_path.iterdir()) == []


def test_a_newer_format_is_refused_by_name(db):
    edit(db, "update meta.format set format_version = 7")
    with pytest.raises(PopprojError, match="format 7"):
        Warehouse(db)


@pytest.mark.parametrize(
    "name",
    ["marts.duckdb", "Meta.duckdb", "main.duckdb", "memory.db", "temp", "it's [a] b;é.v2.duckdb", "a.csv"],
)
def test_the_file_may_have_any_name(db, name):
    renamed = build(db.rename(db.with_name(name)), 2)
    assert rows(renamed, "from marts.population, meta.format") == [(2, 1)]


def test_a_reader_in_the_same_program_neither_blocks_a_rebuild_nor_hides_it(db):
    with duckdb.connect(db, read_only=True) as notebook:
        build(db, 2)
        assert rows(db) == [(2,)]
        assert notebook.execute("from marts.population").fetchall() == [(1,)]


def test_threads_can_share_a_warehouse(db):
    warehouse = Warehouse(db)
    with ThreadPoolExecutor(4) as pool:
        frames = list(pool.map(warehouse.sql, ["from marts.population"] * 8))
    assert [frame.population[0] for frame in frames] == [1] * 8
