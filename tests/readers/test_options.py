import pytest
from pydantic import ValidationError

from popproj._readers.layouts import LAYOUTS
from popproj._readers.options import LAYOUT_NAMES, ReadOptions

BASE = "count: sex age = population"
TEXT = "variant,year,sex,age,population\nlow,2020,M,0,1\nmid,2020,M,0,2\nmid,2021,M,0,3\nmid,2021,M,1-4,4\n"


def test_options_apply_in_order_and_constants_are_not_scaled(read):
    assert read.rows(
        "Kjønn,Alder,Antall,Merknad\n1,0,2,a\n2,0,3,b\n",
        "count: area sex age = net_migration weight",
        columns={"kjønn": "sex", "Alder": "age", "Antall": "net_migration", "Merknad": "ignore"},
        labels={"sex": {"1": "male", "2": "female"}},
        where={"sex": "F"},
        set={"area": "01001", "weight": "50%"},
        times="-1,000",
    ) == [("01001", "female", 0, 0, -3000, 0.5)]


def test_where_may_name_columns_that_the_table_does_not_keep(read):
    assert [row[-1] for row in read.rows(TEXT, BASE, where={"variant": "MID", "year": 2021})] == [3, 4]


@pytest.mark.parametrize(
    ("ages", "expected"), [("0", [3]), ("1+", [4]), (["0", "1-4"], [3, 4]), ("0-84", [3, 4])]
)
def test_where_takes_a_value_a_span_or_a_list(read, ages, expected):
    assert [row[-1] for row in read.rows(TEXT, BASE, where={"year": "2021", "age": ages})] == expected


def test_all_selects_the_total_or_a_column_that_is_omitted(read):
    text, where = "age,male,female,total\n0,1,2,3\n", {"sex": "all", "race": "all"}
    assert read.rows(text, "lookup: sex? age = published", where=where) == [(None, 0, 0, 3)]


def test_set_can_move_the_chosen_rows_to_another_year(read):
    options = {"where": {"variant": "low", "year": "2020"}, "set": {"year": "2030"}}
    assert read.rows(TEXT, "count: year sex age = population", **options) == [(2030, "male", 0, 0, 1)]


def test_labels_can_say_that_a_dash_is_zero(read):
    rows = read.rows("sex,age,population\nM,0,-\nM,1,2\n", BASE, labels={"population": {"-": "0"}})
    assert [row[-1] for row in rows] == [0, 2]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"where": {"varient": "mid"}}, "Did you mean 'variant'?"),
        ({"where": {"variant": "midd"}}, "Did you mean 'mid'?"),
        ({"where": {"year": "2030"}}, "They run from 2020 to 2021."),
        ({"where": {"age": "0-2"}}, "cuts through the file's group 1-4"),
        ({"where": {"variant": "low", "year": "2021"}}, "no row meets all the conditions"),
        ({"columns": {"populaton": "population"}}, "Did you mean 'population'?"),
        ({"columns": {"variant": "aera"}}, "Did you mean 'area'?"),
        ({"labels": {"sexx": {"1": "male"}}}, "Did you mean 'sex'?"),
        ({"set": {"agee": "0"}}, "Did you mean 'age'?"),
        ({"set": {"sex": "femal"}}, "Did you mean 'female'?"),
        ({"sheet": "Data"}, "Remove `sheet`"),
        ({"layout": "census_estimates"}, "publisher"),
        *(
            ({"layout": name}, f"not a {name} file")
            for name in ("hmd", "nchs_life_table", "un_model_life_tables")
        ),
    ],
)
def test_a_mistaken_option_is_explained(read, options, message):
    assert message in read.error(TEXT, BASE, **options)


@pytest.mark.parametrize(
    "options",
    [{"per": "0"}, {"per": "nan"}, {"times": "1,5"}, {"layout": "census"}, {"wher": {}}, {"decimal": ";"}],
)
def test_impossible_options_are_refused(options):
    with pytest.raises(ValidationError):
        ReadOptions(**options)


def test_every_layout_that_a_study_may_name_exists():
    assert set(LAYOUT_NAMES) == set(LAYOUTS)
