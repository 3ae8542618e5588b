"""Seeded random tables, written in random ways."""

import csv
import io
import itertools
import random

import pytest

from popproj._errors import InputError

BASE = "count: area sex age = population"
AREAS = ["01001", "NA", "Doña Ana", "St. Mary's, East", 'The "Loop"', "a;b", "=A1"]
SEXES = {"male": ["male", "M", "Men", " MALES"], "female": ["female", "f", "Women", "Females "]}


def random_table(rng):
    starts = [0, *sorted(rng.sample(range(1, 100), rng.randint(1, 5)))]
    ages = [*((first, after - 1) for first, after in itertools.pairwise(starts)), (starts[-1], None)]
    cells = itertools.product(rng.sample(AREAS, rng.randint(1, 3)), SEXES, ages)
    return {cell: rng.randrange(10 ** rng.randint(2, 9)) / 100 for cell in cells}


def write_age(rng, first, last):
    if last is None:
        return rng.choice([f"{first}+", f"{first} and over", f"{first} years or older"])
    ways = [f"{first}-{last}", f"{first}–{last}", f"{first} to {last} years"]
    return rng.choice(ways + [f"Under {last + 1}"] * (first == 0) + [str(first)] * (first == last))


def write(rng, table):
    """The table as some user might have saved it: long or wide, with totals, in any dialect."""
    marks = str.maketrans(",.", rng.choice([",.", ".,", " ,"]))
    grouping = rng.choice(["", ","])

    def number(value):
        return f"{value:{grouping}.2f}".translate(marks)

    if rng.random() < 0.5:
        header = [
            rng.choice(names) for names in (["area", "County"], ["SEX", "Gender"], ["Age"], ["Pop", "Count"])
        ]
        rows = [
            [a, rng.choice(SEXES[s]), write_age(rng, *age), number(n)] for (a, s, age), n in table.items()
        ]
        rows += [["Total", "", "", number(sum(table.values()))]] * rng.randint(0, 1)
    else:
        header, rows = ["Area", "Age group", "Males", "Females", "Total"], []
        for area, age in dict.fromkeys((area, age) for area, _, age in table):
            men, women = (table[area, sex, age] for sex in SEXES)
            rows.append([area, write_age(rng, *age), number(men), number(women), number(men + women)])
    order = rng.sample(range(len(header)), len(header))
    rows = [[row[index] for index in order] for row in rows] + [[]] * rng.randint(0, 2)
    rng.shuffle(rows)
    above = [["Table 3. Residents by age, sex and area"], []][: rng.randint(0, 2)]
    below = [[], ["Note: figures are provisional; see page 4"]][: rng.randint(0, 2)]
    text = io.StringIO()
    csv.writer(
        text,
        delimiter=rng.choice(",;\t"),
        lineterminator=rng.choice(["\n", "\r\n", "\r"]),
        quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    ).writerows([*above, [header[index] for index in order], *rows, *below])
    return text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


@pytest.mark.parametrize("seed", range(4))
def test_any_way_of_writing_a_table_gives_the_same_people(read, seed):
    rng = random.Random(seed)
    for _ in range(50):
        table = random_table(rng)
        expected = sorted((area, sex, *age, count) for (area, sex, age), count in table.items())
        assert read.rows(content := write(rng, table), BASE) == expected, content


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_file_is_read_or_refused_but_never_crashes(read, seed):
    rng = random.Random(seed)
    refused = 0
    for _ in range(100):
        content = bytearray(write(rng, random_table(rng)))
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(content) + 1)
            content[at : at + rng.choice([0, 1, 5, 500])] = rng.choice(
                [b"", b'"', b",", b"\n", b"-", b"\xff", b"9"]
            )
        try:
            assert (read.frame(bytes(content), BASE)["population"] >= 0).all()
        except InputError as error:
            assert all(problem.startswith("table.csv") for problem in error.problems)
            refused += 1
    assert refused > 50


def test_one_read_leaves_nothing_behind_for_the_next(read):
    rng = random.Random(0)
    first, second = (write(rng, random_table(rng)) for _ in range(2))
    before = read.result(first, BASE)
    read.result(second, BASE, times=1000)
    after = read.result(first, BASE)
    assert after.frame.equals(before.frame) and after.notes == before.notes
