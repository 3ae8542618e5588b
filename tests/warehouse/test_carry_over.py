"""What an analyst adds to a warehouse survives a rebuild."""

import duckdb
import pytest

from popproj._errors import PopprojError
from tests.warehouse.builds import build, edit, rows

ANALYSTS_WORK = """
create schema "Jo's ""work"";";
create table "Jo's ""work"";"."a;b" as select '{{ x }}' as "c'd";
create schema empty;
create schema plan;
create type plan.level as enum ('low', 'high');
create sequence plan.ids start 5;
create macro plan.twice(x, factor := 2) as x * factor;
create table plan.school (
    id integer primary key default nextval('plan.ids'),
    level plan.level not null,
    seats integer check (seats > 0),
    desks integer as (seats * 2)
);
create table plan.class (id integer primary key, school integer references plan.school (id));
insert into plan.school (level, seats) values ('low', 10), ('high', 20);
insert into plan.class values (1, 6);
create unique index by_seats on plan.school (seats);
create view plan.latest as select population from state.marts.population;
create macro plan.scaled(factor) as table select population * factor from marts.population;
comment on table plan.school is 'Schools';
comment on column plan.school.seats is 'Seats';
comment on view plan.latest is 'Latest';
comment on column plan.latest.population is 'People';
comment on macro plan.twice is 'Doubles';
"""


# DuckDB's own COPY FROM DATABASE fails on this, so the rebuild takes another way.
UNCOPYABLE = "create table plan.room (chairs integer default plan.twice(4));"


@pytest.mark.parametrize("more", ["", UNCOPYABLE], ids=["plain", "uncopyable"])
def test_every_kind_of_object_survives_two_rebuilds(db, more):
    edit(db, ANALYSTS_WORK + more)
    build(db, 2)
    build(db, 3)
    assert rows(db, """from "Jo's ""work"";"."a;b";""") == [("{{ x }}",)]
    assert rows(db, "from plan.school") == [(5, "low", 10, 20), (6, "high", 20, 40)]
    assert rows(db, "select *, plan.twice(4) from plan.latest, plan.scaled(10)") == [(3, 30, 8)]
    assert rows(db, "select count(*) from duckdb_schemas() where schema_name = 'empty'") == [(1,)]
    comments = " union ".join(
        f"select comment from duckdb_{kind}() where schema_name = 'plan' and comment is not null"
        for kind in ("tables", "columns", "views", "functions")
    )
    assert {comment for (comment,) in rows(db, comments)} == {
        "Schools",
        "Seats",
        "Latest",
        "People",
        "Doubles",
    }
    assert edit(db, "insert into plan.school (level, seats) values ('low'::plan.level, 1) returning id") == [
        (7,)
    ]
    for breach in (
        "insert into plan.school (level, seats) values ('low', 0)",
        "insert into plan.school (level, seats) values ('low', 10)",
        "insert into plan.class values (2, 99)",
        "insert into plan.class values (1, 5)",
        "delete from plan.school",
    ):
        with pytest.raises(duckdb.ConstraintException):
            edit(db, breach)


def test_a_table_that_refers_to_itself_survives(db):
    edit(db, "create table region (id integer primary key, parent integer references region (id))")
    edit(
        db,
        "; ".join(f"insert into region values ({row})" for row in ("3, null", "1, 3", "2, 1")),
    )
    build(db, 2, "comment on table marts.population is 'People'")
    assert rows(
        db, "from marts.population, (select comment from duckdb_tables() where table_name = 'population')"
    ) == [(2, "People")]
    assert rows(db, "from region order by id") == [(1, 3), (2, 1), (3, None)]


def test_objects_in_popprojs_schemas_survive_while_its_own_old_ones_go(db):
    build(
        db,
        1,
        "create table marts.a (n int); create macro marts.b() as 1; create view rates.c as select 1",
    )
    edit(db, "create table marts.targets as select 9; create index mine on marts.population (population)")
    build(db, 2)
    assert rows(db, "select table_name from duckdb_tables() where schema_name = 'marts' order by 1") == [
        ("population",),
        ("targets",),
    ]
    assert rows(db, "select index_name from duckdb_indexes()") == [("mine",)]
    assert rows(db, "select view_name from duckdb_views() where not internal") == []
    assert rows(db, "from marts.targets, marts.population") == [(9, 2)]


def test_objects_built_on_popprojs_own_types_survive(db):
    ours = "create type marts.sex as enum ('male', 'female')"
    build(db, 1, ours)
    edit(db, "create table mine (sex marts.sex); insert into mine (sex) values ('male')")
    build(db, 2, ours)
    assert rows(db, "from mine") == [("male",)]


def test_a_view_or_macro_outlives_the_table_that_it_reads(db):
    build(db, 1, "create table marts.extra as select 5")
    edit(db, "create view mine as from marts.extra; create macro also() as table from marts.extra")
    build(db, 2)
    build(db, 3, "create table marts.extra as select 6")
    assert rows(db, "from mine, also()") == [(6, 6)]


def test_an_index_that_no_longer_fits_is_reported(db, caplog):
    build(db, 1, "create table marts.extra as select 5 as n")
    edit(db, "create index mine on marts.extra (n)")
    build(db, 2)
    assert "CREATE INDEX mine ON marts.extra(n)" in caplog.text


def test_a_name_that_the_run_needs_stops_it(db):
    edit(db, "create table marts.Targets as select 9")
    with pytest.raises(PopprojError, match=r"your own table marts\.Targets"):
        build(db, 2, "create view marts.targets as select 0")
    assert rows(db, "from marts.targets, marts.population") == [(9, 1)]


@pytest.mark.parametrize("schema", ["warehouse", "memory"])
def test_a_schema_may_be_named_like_a_catalog(db, schema):
    edit(
        db,
        f"create schema {schema}; create table {schema}.t as select 1 as n; create index i on {schema}.t (n)",
    )
    build(db, 2)
    assert rows(db, f"from {schema}.t") == [(1,)]
