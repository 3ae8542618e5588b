"""Bare ages that stand for groups, an open last age, or codes; and ages that are not stated."""

import pytest

FIVES = list(range(0, 90, 5))


def table(name, ages, figures=None, header="age"):
    rows = zip(ages, figures or [0.01] * len(ages), strict=True)
    return f"{header},{name}\n" + "".join(f"{age},{figure}\n" for age, figure in rows)


def spans(read, text, spec, **options):
    return read.cells(text, spec, "age age_to", **options)


@pytest.mark.parametrize(
    ("spec", "name", "ages", "first", "last"),
    [
        ("exposure", "exposure", FIVES, [(0, 4), (5, 9)], (85, None)),
        ("mortality", "death_rate", [0, 1, *FIVES[1:]], [(0, 0), (1, 4), (5, 9)], (85, None)),
        ("deaths", "deaths", [0, 1, *range(5, 95, 10)], [(0, 0), (1, 4), (5, 14)], (85, None)),
        ("deaths", "deaths", ["<1", "1-4", *FIVES[1:-1], "85+"], [(0, 0), (1, 4), (5, 9)], (85, None)),
        ("migration", "net_migration", range(0, 90, 10), [(0, 9)], (80, None)),
        ("migration", "net_migration", [15, 20, 25, 30, 40, 45, 50, 55], [(15, 19)], (55, 59)),
        ("emigration_rates", "rate", FIVES, [(0, 4)], (85, None)),
        ("fertility", "rate", range(15, 50, 5), [(15, 19)], (45, 49)),
    ],
)
def test_a_long_ladder_of_bare_ages_is_groups(read, spec, name, ages, first, last):
    found = spans(read, table(name, ages), spec)
    assert found[: len(first)] == first and found[-1] == last
    assert "as the first ages of the groups" in read.notes(table(name, ages), spec)


def test_a_group_that_the_file_leaves_out_stays_empty(read):
    assert (30, 34) in spans(read, table("net_migration", [*FIVES[:7], *FIVES[8:]]), "migration")


def test_ages_across_the_top_and_groups_in_only_one_year(read):
    wide = f"sex,{','.join(map(str, FIVES))}\nf{',1' * 18}\n"
    assert spans(read, wide, "base")[-2:] == [(80, 84), (85, None)]
    text = "year,age,deaths\n" + "".join(f"2010,{age},5\n" for age in FIVES)
    found = spans(read, text + "".join(f"2020,{age},1\n" for age in range(86)), "deaths")
    assert found[:18][-2:] == [(80, 84), (85, None)] and found[18:] == [(age, age) for age in range(86)]


def test_where_keeps_whole_groups(read):
    text = table("deaths", FIVES)
    assert spans(read, text, "deaths", where={"age": "0-84"})[-1] == (80, 84)
    assert "cuts through the file's group 60-64" in read.error(text, "deaths", where={"age": "0-62"})


def test_a_few_bare_ages_stay_single_unless_the_study_says(read):
    text = table("deaths", [0, 15, 65])
    assert spans(read, text, "deaths") == [(0, 0), (15, 15), (65, 65)]
    assert "Set `ages: groups`" in read.notes(text, "deaths")
    assert spans(read, text, "deaths", ages="groups") == [(0, 14), (15, 64), (65, None)]
    assert spans(read, table("deaths", FIVES), "deaths", ages="single")[1] == (5, 5)
    assert not read.notes(table("rate", [25, 30]), "fertility")


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("age_span", "0,1 1,4 5,-1"),
        ("age_to", "0,0 1,4 5,"),
        ("age_end", "0,1 1,5 5,999"),
    ],
)
def test_a_column_gives_each_groups_end(read, header, rows):
    text = f"age,{header},deaths\n" + "".join(f"{row},1\n" for row in rows.split())
    assert spans(read, text, "deaths") == [(0, 0), (1, 4), (5, None)]


@pytest.mark.parametrize(
    ("spec", "text", "labels"),
    [
        ("exposure", table("exposure", range(1, 19)), "{1: 0-4, 2: 5-9,"),
        ("exposure", table("exposure", range(19), [18] + [1] * 18), "{0: all, 1: 0-4,"),
        ("exposure", table("exposure", range(9), header="Age group"), "{0: 0-4,"),
        ("mortality", table("death_rate", range(19), [0.001] * 18 + [0.15]), "{0: 0, 1: 1-4,"),
        ("fertility", table("rate", range(1, 8)), "{1: 15-19,"),
        ("fertility", table("rate", range(17, 50, 5)), "{17: 15-19,"),
        ("deaths", table("deaths", range(4, 90, 5)), "{4: 0-4,"),
    ],
)
def test_codes_and_midpoints_are_refused_with_labels_to_check(read, spec, text, labels):
    assert labels in read.error(text, spec)
    assert len(read.frame(text, spec, ages="single")) == text.count("\n") - 1


def test_a_table_of_children_is_read_with_a_doubt(read):
    text = table("exposure", range(18))
    assert spans(read, text, "exposure")[-1] == (17, 17) and "the ages stop at 17" in read.notes(
        text, "exposure"
    )


@pytest.mark.parametrize(("last", "expected"), [(400, (85, None)), (95, (85, 85))])
def test_a_bare_last_age_is_open_if_people_pile_up_in_it(read, last, expected):
    text = table("population", range(86), [100] * 85 + [last])
    assert spans(read, text, "true_population")[-1] == expected
    assert ("`ages: last_open`" in read.notes(text, "true_population")) == (expected[1] is None)
    assert spans(read, text, "true_population", ages="last_open")[-1] == (85, None)


def test_two_ages_joined_by_and(read):
    assert spans(read, table("deaths", ["18 and 19 years", "20 & 21"]), "deaths") == [(18, 19), (20, 21)]
    assert "is not a whole number or a span" in read.error(table("deaths", ["18 and 21"]), "deaths")


@pytest.mark.parametrize("word", ["Unknown", "Not stated", "UNK", "Age not reported"])
def test_unknown_ages_count_towards_totals_and_stay_within_their_labels(read, word):
    text = f"sex,age,deaths\nf,0,30\nf,1+,10\nf,{word},4\nf,Total,44\nm,0,7\n"
    assert read.cells(text, "deaths", "sex age deaths") == [
        ("female", 0, 33),
        ("female", 1, 11),
        ("male", 0, 7),
    ]


def test_unknown_ages_among_net_migrants_rates_and_codes(read):
    assert read.cells(
        table("net_migration", [0, 1, "unknown"], [30, -30, 6]), "migration", "net_migration"
    ) == [
        (33,),
        (-27,),
    ]
    assert spans(read, table("rate", ["15-49", "unknown"]), "fertility") == [(15, 49)]
    coded = table("deaths", [0, 999], [1, 2])
    assert read.cells(coded, "deaths", "deaths", labels={"age": {"999": "unknown"}}) == [(3,)]
    assert "nothing to share it among" in read.error("sex,age,deaths\nf,0,1\nm,unknown,2\n", "deaths")


def test_each_year_or_schedule_may_have_its_own_groups(read):
    text = "year,age,{}\n" + "".join(f"2010,{age},0.1\n" for age in range(0, 90, 10))
    text += "".join(f"2020,{age},0.1\n" for age in range(0, 105, 5))
    for spec, name in (("deaths", "deaths"), ("mortality", "death_rate")):
        found = spans(read, text.format(name), spec)
        assert [found[index] for index in (0, 8, 9, -1)] == [(0, 9), (80, None), (0, 4), (100, None)]
        assert spans(read, text.format(name), spec, where={"year": 2010})[-1] == (80, None)


def test_a_code_for_unknown_age_does_not_hide_the_other_codes(read):
    assert "18: 85+, 99: unknown}}" in read.error(table("exposure", [*range(1, 19), 99]), "exposure")


def test_codes_after_a_ladder_and_chance_in_a_small_place_open_nothing(read):
    assert "{99: unknown}" in read.error(table("deaths", [*FIVES, 99]), "deaths")
    assert "{999: all}" in read.error(table("deaths", [*FIVES, 999]), "deaths")
    assert spans(read, table("population", range(94), [1] * 93 + [3]), "true_population")[-1] == (93, 93)


@pytest.mark.parametrize(
    ("spec", "name"), [("immigration", "immigrants"), ("da_net_migration", "net_migration")]
)
def test_migrants_may_thin_out_and_stop_in_youth(read, spec, name):
    assert spans(read, table(name, range(20), range(20, 0, -1)), spec)[-1] == (19, 19)


def test_a_rate_that_stops_at_a_round_age_is_doubted(read):
    assert "no row is for an age over 85" in read.notes(table("rate", range(86)), "emigration_rates")


@pytest.mark.parametrize(("spec", "name"), [("migration", "net_migration"), ("group_quarters", "population")])
def test_a_bare_last_age_after_a_group_is_open(read, spec, name):
    text = table(name, ["0-17", "18-64", 65])
    assert spans(read, text, spec)[-1] == (65, None)
    assert "65 and over, since it follows the group 18-64" in read.notes(text, spec)
    assert spans(read, text, spec, ages="single")[-1] == (65, 65)


def test_the_codes_of_adults_groups_are_doubted_only_under_a_header_of_groups(read):
    def notes(header):
        return read.notes(table("rate", range(4, 19), header=header), "prevalence", set={"measure": "x"})

    assert "4: 15-19" in notes("age_group") and "18: 85+" in notes("age_group")
    assert not notes("age")
