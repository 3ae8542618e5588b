"""Arithmetic on constant columns is taken out of a query, and its result stays the same."""

import duckdb
import pytest
import sqlglot
from sqlglot.optimizer.qualify import qualify

from popproj._build.step.constants import ZERO, fold_constants

TABLES = """
    create table cells as from (values (1, 2e0), (2, 3e0)) as t (age, people);
    create table rates as from (values (1, 0e0)) as t (age, rate)
"""
SCHEMA = {"main": {"cells": {"age": "int", "people": "double"}, "rates": {"age": "int", "rate": "double"}}}


@pytest.mark.parametrize(
    ("sql", "constants"),
    [
        (
            "select people * (rate - rate) as x, people - rate as y from cells join rates using (age)",
            {"x": ZERO},
        ),
        ("select people * -risk as x from (select people, 1e0 as risk from cells) as t", {}),
        ("select rate - people as x from cells join rates using (age)", {}),
        (
            "select rate as x, people * coalesce(rate, 0) as y from cells left join rates using (age)",
            {"y": ZERO},
        ),
        ("select coalesce(rate, 1) as x from rates full join cells using (age)", {}),
        (
            "select risk as x, people * risk as y from (select people, 1e0 as risk from cells) as t",
            {"x": "1e0"},
        ),
        ("select x + 1 as x from (select 0e0 as x union all select people from cells) as t", {}),
        ("with recursive t as (select 0e0 as x union all select x + 1 as x from t where x < 3) from t", {}),
    ],
)
def test_constants_are_found_and_change_no_result(sql, constants):
    query = qualify(sqlglot.parse_one(sql, "duckdb"), "duckdb", db="main", schema=SCHEMA)
    assert fold_constants(query, {"main.rates": {"rate": ZERO}}) == constants
    with duckdb.connect() as connection:
        connection.execute(TABLES)
        folded, written = (
            connection.execute(f"from ({each}) order by all limit 9").fetchall()
            for each in (query.sql("duckdb"), sql)
        )
    assert folded == written
