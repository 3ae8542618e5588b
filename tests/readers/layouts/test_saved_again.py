"""Invented files in publishers' layouts, as other programs save them."""

import openpyxl
import pytest

PEOPLE = "count: sex age = population"
DEATHS = "count: sex age = deaths"


@pytest.mark.parametrize(
    ("one", "oldest", "total"), [("1.0", "85.0", "999.0"), ("1E+00", "8.5E+01", "9.99E+02")]
)
def test_codes_may_be_written_as_decimals(read, one, oldest, total):
    text = f"SEX,AGE,POPESTIMATE2020\n{one},84,10\n{one},{oldest},20\n{one},{total},30\n"
    assert read.rows(text, PEOPLE, layout="census_estimates") == [
        ("male", 84, 84, 10),
        ("male", 85, None, 20),
    ]


def test_a_decimal_comma_is_read_where_the_file_shows_it(read):
    text = "GROUP;YEAR;ASFR_30\n0;2023;0,105\n"
    assert read.rows(text, "rate: age = rate", layout="census_projections") == [(30, 30, 0.105)]


@pytest.mark.parametrize("delimiter", ";\t")
def test_a_point_that_may_separate_thousands_needs_the_setting(read, delimiter):
    text = "Notes,Sex,Single-Year Ages,Deaths\n,Female,1 year,11.702\n".replace(",", delimiter)
    assert "`decimal: comma`" in read.error(text, DEATHS, layout="cdc_wonder")
    assert read.rows(text, DEATHS, layout="cdc_wonder", decimal="comma") == [("female", 1, 1, 11702)]


def test_a_suppressed_cell_can_be_given_a_figure(read):
    text = "Notes,Sex,Single-Year Ages,Deaths\n,Female,1 year,Suppressed\n"
    labels = {"deaths": {"Suppressed": 5}}
    assert read.rows(text, DEATHS, layout="cdc_wonder", labels=labels) == [("female", 1, 1, 5)]


def test_wonders_columns_may_be_moved_and_respelled(read):
    text = "deaths,single_year_ages,notes\n12,1 year,\n,,---\n,,Gender: Male\n,,Help: see 2 pages\n"
    assert read.rows(text, DEATHS, layout="cdc_wonder") == [("male", 1, 1, 12)]


def test_a_life_table_keeps_its_sex_and_year_wherever_it_is_on_the_sheet(read, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Life table for males: Somewhere, 2021"], ["Age", "qx", "ex"], ["0–1", 0.5, 2]):
        book.active.append([None, *row])
    book.save(tmp_path / "moved.xlsx")
    found = read.rows(tmp_path / "moved.xlsx", "rate: year? sex? age = qx", layout="nchs_life_table")
    assert found == [(2021, "male", 0, 0, 0.5)]
