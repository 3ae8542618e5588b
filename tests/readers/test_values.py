import pytest

MIGRATION = "count: age = net_migration"
FERTILITY = "rate: age = rate"
MORTALITY = "rate: age = death_rate"


def column(name, *cells, delimiter=";"):
    return f"age{delimiter}{name}\n" + "".join(
        f'{age}{delimiter}"{cell}"\n' for age, cell in enumerate(cells)
    )


def figures(read, text, spec, **options):
    return [row[-1] for row in read.rows(text, spec, **options)]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,234,567", "1,234", "0.5"], [1234567, 1234, 0.5]),
        (["1.234", "1.234,5", "0,125"], [1234, 1234.5, 0.125]),
        (["1 234", "1\u00a0234,5", "1'234"], [1234, 1234.5, 1234]),
        (["−5", "(12)", "+3", "1e3", ".5"], [-5, -12, 3, 1000, 0.5]),
        (["1.1%", "50 %", "2‰"], [0.011, 0.5, 0.002]),
    ],
)
def test_numbers_as_people_write_them(read, cells, expected):
    assert figures(read, column("net_migration", *cells), MIGRATION) == expected


def test_a_mark_that_could_be_either_needs_the_setting(read):
    text = column("net_migration", "950", "1.250")
    assert "row 3, column 'net_migration': '1.250' could have" in read.error(text, MIGRATION)
    assert figures(read, text, MIGRATION, decimal="comma") == [950, 1250]
    assert figures(read, text, MIGRATION, decimal="point") == [950, 1.25]


def test_a_comma_separated_file_follows_us_habits_and_says_so(read):
    text = column("net_migration", "1,250", delimiter=",")
    assert figures(read, text, MIGRATION) == [1250]
    assert "as thousands" in read.notes(text, MIGRATION)


def test_a_table_of_one_column_may_have_a_decimal_comma(read):
    assert figures(read, "males_per_female\n1,05\n", "rate: area? = males_per_female") == [1.05]


def test_mixed_decimal_marks_are_refused(read):
    assert "row 3, column 'rate': '0,2' does not use '.'" in read.error(
        column("rate", "0.1", "0,2"), FERTILITY
    )


@pytest.mark.parametrize("cell", ["inf", "NaN", "1e999", "#DIV/0!", "1_000", "Suppressed", "-", "", "1,23,4"])
def test_what_is_not_a_number_is_never_read_as_one(read, cell):
    assert "row 3, column 'net_migration'" in read.error(column("net_migration", "1", cell), MIGRATION)


def test_an_optional_figure_may_be_unknown(read):
    text, spec = "age,deaths,exposure\n0,1,Suppressed\n1,2,\n", "count: age = deaths exposure?"
    assert figures(read, text, spec) == [None, None]
    assert "1 cell of 'exposure' read as unknown, not zero" in read.notes(text, spec)


@pytest.mark.parametrize(
    ("name", "cells", "per"),
    [
        ("rate", [0.2, 13.7, 59.1, 95.6], 1000),
        ("survival_ratio", [99.5, 99.9, 70], 100),
        ("males_per_female", [105], 100),
        ("death_rate", [5.6, 0.2, 0.9, 9, 140], 1000),
        ("death_rate", [560, 20, 90, 900, 14000], 100_000),
    ],
)
def test_a_table_in_the_wrong_unit_is_refused_with_the_setting(read, name, cells, per):
    text, spec = column(name, *cells), f"rate: age = {name}"
    assert f"Set `per: {per}`" in read.error(text, spec)
    assert figures(read, text, spec, per=str(per)) == pytest.approx([cell / per for cell in cells])


def test_one_slip_is_not_taken_for_a_unit(read):
    error = read.error(column("rate", 0.1, 0.1, 0.1, 0.1, 12), FERTILITY)
    assert "row 6, column 'rate': 12 is out of range" in error and "per" not in error


@pytest.mark.parametrize("cells", [[2.5], [0.01, 2.5], [2.5, 2.5, 2.5], [0.01, 0.02, 50]])
def test_a_death_rate_may_pass_one(read, cells):
    assert figures(read, column("death_rate", *cells), MORTALITY) == cells


@pytest.mark.parametrize("title", ["Migrants, in thousands", "Table 2 (Thousands)"])
def test_a_unit_in_the_title_needs_its_setting(read, title):
    text = f"{title}\n{column('net_migration', 1.5)}"
    assert "row 1: the title gives a unit. Set `times: 1000`" in read.error(text, MIGRATION)
    assert figures(read, text, MIGRATION, times=1000) == [1500]


def test_a_unit_in_the_header_needs_its_setting(read):
    text = column("Net migration (thousands)", 1.5)
    assert "`times: 1000`" in read.error(text, MIGRATION)
    assert figures(read, text, MIGRATION, times=1000) == [1500]


@pytest.mark.parametrize(
    ("header", "unit", "name", "expected"),
    [
        ("SCALAR_FACTOR", "thousands", "net_migration", 2000),
        ("unit", "THS_PER", "net_migration", 2000),
        ("UNIT_MULT", "6", "net_migration", 2_000_000),
        ("Einheit", "Thousand persons", "net_migration", 2000),
        ("unit", "NR", "net_migration", 2),
        ("area", "Thousand Oaks", "net_migration", 2),
        ("UOM", "Rate per 1,000 females", "rate", 0.002),
        ("unit", "per 100 000", "death_rate", 0.00002),
    ],
)
def test_a_unit_in_a_column_is_applied(read, header, unit, name, expected):
    spec = MIGRATION if name == "net_migration" else f"rate: age = {name}"
    assert figures(read, f'{header},age,{name}\n"{unit}",0,2\n', spec) == [expected]


def test_a_unit_in_a_column_gives_way_to_the_study_and_is_never_mixed(read):
    text = "unit,age,net_migration\nthousands,0,2\n"
    assert figures(read, text, MIGRATION, times=1000) == [2000]
    assert "different units" in read.error(text + "persons,1,5\n", MIGRATION)
    assert figures(read, text + "persons,1,5\n", MIGRATION, where={"unit": "thousands"}) == [2000]


def test_a_unit_in_a_footnote_needs_its_setting(read):
    assert "`times: 1000`" in read.error(
        column("net_migration", 1) + "Note: numbers in thousands\n", MIGRATION
    )


def test_flags_are_dropped_with_a_warning(read):
    text = column("net_migration", "1.234,5 ep", "2p", "3*", "4 (r)", "-5 b", "6 (Unreliable)")
    assert figures(read, text, MIGRATION) == [1234.5, 2, 3, 4, -5, 6]
    assert "read 6 figures of 'net_migration' without the flag" in read.notes(text, MIGRATION)


@pytest.mark.parametrize("cell", ["5 k", "1.2m", "3b", "4 M", "1000¹", ": c"])
def test_a_unit_or_a_footnote_number_is_no_flag(read, cell):
    assert "row 2, column 'net_migration'" in read.error(column("net_migration", cell), MIGRATION)


def test_a_rates_unit_in_the_title_needs_its_setting(read):
    assert "`per: 1000`" in read.error("Births per 1,000 women\n" + column("rate", 0.5), FERTILITY)


def test_a_column_of_administrative_units_is_no_unit(read):
    assert figures(read, "unit,age,net_migration\n100,0,2\n1000,1,3\n", MIGRATION) == [2, 3]


def test_units_apply_to_a_table_whose_counts_are_all_optional(read):
    text, columns = "year,births,net_migration\n2021,1.5,-2\n", "births net_migration"
    assert read.cells(text, "observed_events", columns, times=1000) == [(1500, -2000)]
    with_unit = "year,births,net_migration,unit\n2021,1.5,-2,thousands\n"
    assert read.cells(with_unit, "observed_events", columns) == [(1500, -2000)]
    assert "`times: 1000`" in read.error("Events (in thousands)\n\n" + text, "observed_events")
