"""The three formats of `popproj sql`."""

import csv
import io
import json
from decimal import Decimal

import duckdb

from popproj._warehouse.printing import write_csv, write_json, write_table

LABELS = ["01001", "NA", 'a "b", c;', "two\nlines", "=1+1", "<script>", "{{ x }}", "[red]Doña"]


def printed(write, query, parameters=None):
    out = io.StringIO()
    write(duckdb.sql(query, params=parameters), out)
    return out.getvalue()


def test_csv_and_json_keep_every_digit_and_label():
    query = "select unnest(?) as label, 0.1::double + 0.2::double as share, 9007199254740993 as big"
    expected = [{"label": label, "share": 0.1 + 0.2, "big": 2**53 + 1} for label in LABELS]
    assert json.loads(printed(write_json, query, [LABELS])) == expected
    as_text = [{key: str(value) for key, value in row.items()} for row in expected]
    assert list(csv.DictReader(io.StringIO(printed(write_csv, query, [LABELS])))) == as_text


def test_json_is_valid_for_every_type():
    query = """
        select 'nan'::double as a, [1 / 0, 2] as a, 1234567890.0123456789012 as exact,
            {'on': date '2020-07-01', 'n': 1} as nested,
            timestamp '2020-07-01 12:00' as moment, null as nothing
    """
    assert json.loads(printed(write_json, query), parse_float=Decimal, parse_constant=str) == [
        {
            "a": None,
            "a_1": [None, 2],
            "exact": Decimal("1234567890.0123456789012"),
            "nested": {"on": "2020-07-01", "n": 1},
            "moment": "2020-07-01 12:00:00",
            "nothing": None,
        }
    ]


def test_no_rows_still_gives_the_shape():
    query = "select 1 as n where false"
    assert json.loads(printed(write_json, query)) == []
    assert printed(write_csv, query) == "n\n"
    assert printed(write_table, query) == "n\n-\n(no rows)\n"


def test_a_table_is_aligned_and_rounded_for_reading():
    query = """
        from (values (2060, 'a', 416794718.4::double, 1.8612345::double), (2061, e'b\\n', 5, null))
        as t (year, area, population, tfr)
    """
    assert printed(write_table, query).splitlines() == [
        "year  area   population      tfr",
        "----  ----  -----------  -------",
        "2060  a     416,794,718  1.86123",
        "2061  b\\n             5     NULL",
    ]


def test_only_a_table_is_cut_short_and_it_says_so():
    assert printed(write_table, "from range(25000)").endswith(
        "999\n(the first 1,000 rows; --format csv gives them all)\n"
    )
    assert printed(write_csv, "from range(25000)").split()[1:] == [str(n) for n in range(25000)]


def test_a_query_plan_is_printed_as_drawn():
    assert "\\n" not in (plan := printed(write_table, "explain select 42"))
    assert "42" in plan
