import pytest

BY_AGE = "count: age = population"
BASE = "count: area? sex age = population"
GROUPS = "count: race? origin? = population"


def populations(read, text, spec):
    return sorted(row[-1] for row in read.rows(text, spec))


def test_a_total_among_the_detail_is_checked_and_left_out(read):
    text = "age,population\n0,60\n1,15\nTotal,100\n2,20\n3,5\n"
    assert sum(populations(read, text, BY_AGE)) == 100
    assert "checked and left out 1 subtotal (row 4)" in read.notes(text, BY_AGE)


@pytest.mark.parametrize("total", ["State total", "TOTAL STATE", "Statewide", "All counties"])
def test_a_total_of_areas_is_not_another_area(read, total):
    text = f"area,sex,age,population\nAdams,male,0,60\nAll other counties,male,0,15\n{total},male,0,75\n"
    assert populations(read, text, BASE) == [15, 60]


def test_a_total_that_misses_its_parts_is_refused(read):
    error = read.error("age,population\n0,60\n1,15\n2,20\nTotal,100\n", BY_AGE)
    assert "row 5, column 'population': the total is 100, but its parts add up to 95" in error


def test_a_total_may_differ_by_rounding_and_no_more(read):
    assert len(read.rows("age,population\n0,0.33\n1,0.33\n2,0.33\nAll ages,1.00\n", BY_AGE)) == 3
    assert "add up to 0.96" in read.error("age,population\n0,0.32\n1,0.32\n2,0.32\nAll ages,1.00\n", BY_AGE)


@pytest.mark.parametrize(
    "totals",
    [
        "Total,,,100",
        "North Total,,,30\nSouth Total,,,70\nGrand Total,,,100",
        "North,Both sexes,1,30\nAll,M,All ages,40",
        "Total,,4,100",  # the spreadsheet added up the ages too
    ],
)
def test_totals_as_spreadsheets_write_them(read, totals):
    text = f"area,sex,age,population\nNorth,M,1,10\nNorth,F,1,20\nSouth,M,1,30\nSouth,F,1,40\n{totals}\n"
    assert populations(read, text, BASE) == [10, 20, 30, 40]


def test_a_wrong_total_is_found_in_a_sparse_table(read):
    text = "area,sex,age,population\nA,M,0,10\nA,F,0,10\nB,M,0,10\nB,Total,0,25\n"
    assert "the total for area B, age 0 is 25, but its parts add up to 10" in read.error(text, BASE)


def test_margins_are_kept_even_when_one_equals_its_only_known_part(read):
    text = (
        "race,origin,population\nall,all,100\nwhite,all,70\nblack,all,30\n"
        "all,hispanic,10\nall,not_hispanic,90\nwhite,not_hispanic,70\n"
    )
    assert read.rows(text, GROUPS) == [
        ("black", None, 30),
        ("white", "not_hispanic", 70),
        ("white", None, 70),
        (None, "hispanic", 10),
        (None, "not_hispanic", 90),
    ]


def test_a_total_of_natives_and_of_the_foreign_born_by_entry(read):
    text = "nativity,years_since_entry,population\nnative,,80\nforeign,0-9,5\nforeign,10+,15\nall,,{}\n"
    spec = "count: nativity? years_since_entry? = population"
    assert populations(read, text.format(100), spec) == [5, 15, 80]
    assert "add up to 100" in read.error(text.format(120), spec)


def test_a_column_of_totals_alone_is_as_if_omitted(read):
    assert read.rows("area,sex,age,population\nAll,Both,0,5\n", BASE) == [(None, None, 0, 0, 5)]


def test_a_table_without_a_dimension_takes_the_totals_over_it(read):
    assert read.rows("age,male,female,total\n0,1,2,3\n", BY_AGE) == [(0, 0, 3)]


def test_combined_rates_give_way_to_detail_only_where_there_is_some(read):
    text = "sex,age,death_rate\nM,0,0.01\nF,0,0.1\nBoth,0,0.019\nBoth,1,0.002\n"
    assert populations(read, text, "rate: sex age = death_rate") == [0.002, 0.01, 0.1]


def test_a_lookup_keeps_every_row(read):
    text = "age,published\n0,1\n0-4,2\nTotal,9\n"
    assert read.rows(text, "lookup: age = published") == [(0, 0, 1), (0, 4, 2), (None, None, 9)]


def test_a_total_of_events_is_checked_and_keeps_what_its_parts_lack(read):
    text = "area,year,births,deaths\nA,2020,10,\nB,2020,20,\nTotal,2020,{},25\n"
    found = read.cells(text.format(30), "observed_events", "area births deaths")
    assert found == [("A", 10, None), ("B", 20, None), (None, None, 25)]
    assert "is 40, but its parts add up to 30" in read.error(text.format(40), "observed_events")
