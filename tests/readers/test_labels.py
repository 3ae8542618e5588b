import pytest

from popproj._readers.labels import parse_span

BASE = "count: area? sex age = population"


@pytest.mark.parametrize(
    ("span", "spellings"),
    [
        ((0, 0), ["0", "<1", "< 1 year", "Under 1", "less than 1 year", "Age 0", "0.0"]),
        ((0, 4), ["0-4", "0–4", "00 - 04", "0 to 4 years", "Under 5", "0_4", "[0,5)", "4 and under", "≤4"]),
        ((5, 9), ["5 to under 10", "Ages 5 through 9", ".5 to 9 years", "5-9 yrs"]),
        ((85, None), ["85+", "85 +", "85+ years", "85 years and over", "85 or older", ">=85", "85plus"]),
        ((100, 100), ["100", "100 years old"]),
        (None, ["9-5", "2.5", ".5", "-1", "Under 0", ">85", "6 months", "old", "1-2-3", "1,000"]),
    ],
)
def test_ages_as_people_write_them(span, spellings):
    assert {text: parse_span(text) for text in spellings} == dict.fromkeys(spellings, span)


@pytest.mark.parametrize(
    "label", ["O'Brien; drop", "{{ x }}", "<script>", "=1+1", "null", "1e5", "Total Wine"]
)
def test_labels_stay_text(read, label):
    assert read.rows(f"area,sex,age,population\n{label},M,0,1\n", BASE)[0][0] == label


def test_labels_that_differ_in_case_are_one(read):
    text = "area,sex,age,population\nNORTH,M,0,1\nNorth,M,1,1\nNorth ,M,2,1\n"
    assert {row[0] for row in read.rows(text, BASE)} == {"North"}
    assert "'NORTH' as 'North'" in read.notes(text, BASE)


def test_natives_have_no_years_since_entry(read):
    text = "nativity,years since entry,population\nNative-born,,9\nForeign born,0-9,2\nForeign born,10+,3\n"
    assert read.rows(text, "count: nativity? years_since_entry? = population") == [
        ("foreign", 0, 9, 2),
        ("foreign", 10, None, 3),
        ("native", None, None, 9),
    ]


def test_all_of_a_files_problems_come_together(read):
    error = read.error("sex,age,population\nfemle,0,1\nM,old,2\nM,999,x1\n1,3,-4\n", BASE)
    assert "row 2, column 'sex': 'femle' is not a sex. Did you mean 'female'?" in error
    assert "row 3, column 'age': 'old'" in error
    assert "row 4, column 'age': '999' is out of range" in error
    assert "row 4, column 'population': 'x1'" in error
    assert "row 5, column 'sex': '1' is not a sex" in error
    assert "row 5, column 'population': -4 is out of range" in error


def test_repeats_of_one_problem_are_counted(read):
    error = read.error("sex,age,population\n" + "".join(f"M,{age},many\n" for age in range(100)), BASE)
    assert error.count("'many'") == 5 and "95 more" in error


def test_two_rows_for_one_cell_are_both_named(read):
    error = read.error("sex,age,population\nM,0,1\nF,0,1\nmale,<1,2\n", BASE)
    assert "row 2 and row 4 both give sex male, age 0" in error


def test_overlapping_spans_are_both_named(read):
    assert "0-5 in row 2 overlaps 5-10 in row 4" in read.error(
        "sex,age,population\nM,0-5,1\nF,5,1\nM,5-10,2\n", BASE
    )
    assert "85+ in row 2 overlaps 90 in row 3" in read.error("sex,age,population\nM,85+,1\nM,90,1\n", BASE)


@pytest.mark.parametrize("column", ["tenure", "year"])
def test_a_column_that_tells_rows_apart_is_never_ignored(read, column):
    error = read.error(f"{column},sex,age,population\n2020,M,0,1\n2021,M,0,2\n", BASE)
    assert f"They differ in '{column}'" in error and f"where: {{{column}: 2020}}" in error
    assert f"ignored '{column}'" in read.notes(f"{column},sex,age,population\n2020,M,0,1\n", BASE)
