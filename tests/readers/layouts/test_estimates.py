"""Invented files in the layouts of the Census Bureau's estimates, and the totals of its own."""

import gzip

import openpyxl
import pytest

from popproj._study.sources import FileFinder
from tests.small_studies import build_models

BY_YEAR = "count: year = population"
BASE = "count: area? sex age = population"
EVENTS = "count: year area? = births? deaths? net_migration?"
COUNTY = "SUMLEV,STATE,COUNTY,STNAME,CTYNAME"
ALDER = "50,99,1,Newstate,Alder County"


def numbered(last):
    """A county of one age, whose women are as many as the number of the date."""
    rows = (f"{ALDER},{code},85,{code},0,{code}\n" for code in range(1, last + 1))
    return f"{COUNTY},YEAR,AGE,TOT_POP,TOT_MALE,TOT_FEMALE\n" + "".join(rows)


@pytest.mark.parametrize(
    ("name", "last", "julys"),
    [
        ("co-est00int-alldata-99.csv", 13, {2000: 2, 2009: 11, 2010: 13}),
        ("cc-est2015-alldata-99.csv", 8, {2010: 3, 2015: 8}),
        ("cc-est2019-alldata-99.csv", 12, {2010: 3, 2019: 12}),
        ("CC-EST2020-ALLDATA-99.csv", 13, {2010: 3, 2020: 13}),
        ("CC-EST2020-AGESEX-99.csv", 14, {2010: 3, 2019: 12, 2020: 14}),
        ("cc-est2020int-alldata-99.csv", 12, {2010: 2, 2019: 11}),
        ("cc-est2024-syasex-99.csv", 6, {2020: 2, 2024: 6}),
        ("cc-est2025-syasex-99 (1).csv", 7, {2020: 2, 2025: 7}),
    ],
)
def test_each_vintage_numbers_its_dates_in_its_own_way(read, name, last, julys):
    found = dict(read.rows(numbered(last), BY_YEAR, name=name, where={"sex": "all"}))
    assert list(found) == list(range(min(julys), max(julys) + 1)) and julys.items() <= found.items()


def test_the_census_in_an_intercensal_file_is_asked_for_by_month(read):
    where = {"sex": "all", "month": 4.1}
    assert read.rows(numbered(12), BY_YEAR, name="cc-est2020int-alldata-99.csv", where=where) == [(2020, 12)]


def test_a_packed_file_has_the_vintage_of_its_name(read):
    content = gzip.compress(numbered(2).encode())
    assert read.rows(content, BY_YEAR, name="cc-est2024-syasex.csv.gz", where={"sex": "all"}) == [(2020, 2)]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("cc-est2009-alldata-99.csv", "does not know how Vintage 2009"),
        ("cc-est2010-alldata-99.csv", "does not know how Vintage 2010"),
        ("cc-est2031-alldata-99.csv", "does not know how Vintage 2031"),
        ("counties.csv", "Give it back the Bureau's name"),
        ("cc-est2024-alldata-99.csv", "'7' is not one of the publisher's codes"),
    ],
)
def test_dates_that_cannot_be_confirmed_are_refused(read, name, message):
    assert message in read.error(numbered(12), BY_YEAR, name=name)


def test_a_study_may_label_the_dates_itself(read):
    options = {"labels": {"year": {3: 2000, 4: 2001}}, "where": {"sex": "all"}}
    assert read.rows(numbered(12), BY_YEAR, name="cc-est2009-alldata.csv", **options) == [
        (2000, 3),
        (2001, 4),
    ]


@pytest.mark.parametrize(("codes", "expected"), [("1", [(2020, 1)]), ("5-6", [(2023, 5), (2024, 6)])])
def test_a_study_may_choose_dates_by_number(read, codes, expected):
    where = {"sex": "all", "YEAR": codes}
    assert read.rows(numbered(6), BY_YEAR, name="cc-est2024-syasex.csv", where=where) == expected


def test_one_date_of_a_renamed_file_serves_an_undated_table(read):
    assert read.frame(numbered(6), BASE, where={"year": 6})["population"].sum() == 6
    assert "Bureau's name" in read.error(numbered(6), BY_YEAR, where={"year": 6})


def test_the_2000s_intercensal_counties_have_a_code_for_infants(read):
    rows = "".join(f"{ALDER},2,{code},{n},0,{n}\n" for code, n in ((0, 1), (1, 4), (18, 2), (99, 7)))
    text = f"{COUNTY},YEAR,AGEGRP,TOT_POP,TOT_MALE,TOT_FEMALE\n{rows}"
    found = read.rows(
        text, "count: age = population", name="co-est00int-alldata-99.csv", where={"sex": "all"}
    )
    assert found == [(0, 0, 1), (1, 4, 4), (85, None, 2)]


def test_their_file_with_years_across_the_top_has_none(read):
    text = f"{COUNTY},SEX,AGEGRP,POPESTIMATE2005\n{ALDER},1,0,5\n{ALDER},1,1,5\n"
    found = read.rows(text, BASE, name="co-est00int-agesex-5yr.csv")
    assert found == [("Alder County, Newstate", "male", 0, 4, 5)]


def test_counties_by_age_and_sex_are_read_from_their_five_year_columns(read):
    ages = [
        "UNDER5",
        "AGE513",
        "AGE1824",
        "AGE65PLUS",
        *(f"AGE{a}{a + 4}" for a in range(0, 85, 5)),
        "AGE85PLUS",
    ]
    headers = ",".join(f"{age}_{sex}" for age in ages for sex in ("TOT", "MALE", "FEM"))
    text = f"{COUNTY},YEAR,POPESTIMATE,POPEST_MALE,POPEST_FEM,{headers},MEDIAN_AGE_TOT\n"
    text += f"{ALDER},6,1800,720,1080,{'100,40,60,' * len(ages)}41.5\n"
    frame = read.frame(text, BASE, name="cc-est2024-agesex-99.csv", layout="census_estimates")
    assert (len(frame), frame["population"].sum(), frame["age_to"].isna().sum()) == (36, 1800, 2)


@pytest.mark.parametrize(("name", "races"), [("sc-est2024-alldata5.csv", 2), ("states.csv", 5)])
def test_races_alone_or_in_combination_are_refused(read, name, races):
    def states(count):
        rows = "".join(f"40,42,1,0,{race},85,10\n" for race in range(1, count + 1))
        return "SUMLEV,STATE,SEX,ORIGIN,RACE,AGE,POPESTIMATE2024\n" + rows

    assert "alldata6" in read.error(states(races), "count: race = population", name=name)
    frame = read.frame(states(6), "count: area race = population", name="states.csv")
    assert (len(frame), set(frame["area"])) == (6, {"Pennsylvania"})


COMPONENTS = f"""{COUNTY},POPESTIMATE2020,POPESTIMATE2021,BIRTHS2020,BIRTHS2021,NETMIG2021,GQESTIMATES2021
40,99,0,Newstate,Newstate,1000,1010,3,12,-2,50
{ALDER},1000,1010,3,12,-2,50
"""


def test_a_series_first_quarter_is_not_a_years_events(read):
    assert read.rows(COMPONENTS, EVENTS) == [(2021, "Alder County, Newstate", 12, None, -2)]
    assert "April to June" in read.notes(COMPONENTS, EVENTS)
    assert "April to June alone" in read.error(COMPONENTS, EVENTS, where={"year": 2020})
    assert read.frame(COMPONENTS, EVENTS, where={"year": 2020}, times=1)["births"].tolist() == [3]
    assert read.rows(COMPONENTS, BY_YEAR) == [(2020, 1000), (2021, 1010)]


def test_group_quarters_are_never_the_whole_population(read):
    spec = "group_quarters count: year area = population"
    assert read.rows(COMPONENTS, spec, columns={"fips": "area"}) == [(2021, "99001", 50)]
    assert "no GQESTIMATES" in read.error(COMPONENTS.replace("GQESTIMATES", "OTHER"), spec)


def test_a_formatted_table_gives_the_july_estimates_of_its_finest_areas(read, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Annual Estimates"],
        ["Geographic Area", "April 1, 2020 Estimates Base", "Population Estimate (as of July 1)"],
        [None, None, 2020, 2021],
        ["Ohio", 9, 10, 11],
        [".Alder County, Ohio", 9, 10, 11],
        ["Suggested Citation:"],
    ):
        book.active.append(row)
    book.save(path := tmp_path / "co-est2021-pop-39.xlsx")
    found = read.rows(path, "count: year area = population")
    assert found == [(2020, "Alder County, Ohio", 10), (2021, "Alder County, Ohio", 11)]


def test_a_study_that_names_the_files_columns_reads_it_as_a_plain_table(read):
    found = read.rows(numbered(2), BY_YEAR, columns={"TOT_POP": "population", "COUNTY": "ignore"})
    assert found == [(1, 1), (2, 2)]
    assert read.rows("year,age,population,POPESTIMATE2019\n2020,all,7,5\n", BY_YEAR) == [(2020, 7)]


@pytest.mark.parametrize(
    ("name", "where", "areas", "total"),
    [
        ("cc-est2024-agesex-49.csv", {"year": 2024}, 29, 3_503_613),
        ("co-est2024-alldata.csv", {"year": 2024}, 3144, 340_110_988),
        ("co-est2020int-pop.xlsx", {"year": 2019}, 3143, 330_226_227),
        ("st-est00int-agesex.csv", {"year": 2000}, 51, 282_162_411),
    ],
)
def test_the_bureaus_files_give_its_published_totals(read, data_dir, name, where, areas, total):
    frame = read.frame(
        data_dir / "census_estimates" / name, "count: area sex? age? = population", where=where
    )
    assert (frame["area"].nunique(), frame["population"].sum()) == (areas, total)


def test_counties_by_single_age_agree_with_the_components_file_in_every_year(read, data_dir, tmp_path):
    spec = "count: year area sex? age? = population"
    parts = FileFinder(tmp_path, data_dir).find_parts("cc-est2024-syasex-?5.csv")
    by_age = read.frame(parts, spec).groupby(["year", "area"])["population"].sum()
    totals = read.frame(data_dir / "census_estimates/co-est2024-alldata.csv", spec).set_index(
        ["year", "area"]
    )
    assert len(parts) == 6 and by_age.tolist() == totals["population"][by_age.index].tolist()


def test_the_counties_events_and_group_quarters_are_the_nations(read, data_dir):
    path, where = data_dir / "census_estimates/co-est2024-alldata.csv", {"year": 2021}
    assert read.frame(path, EVENTS, where=where)["births"].sum() == 3_584_459
    quarters = read.frame(path, "group_quarters count: area = population", where={"year": 2024})
    assert quarters["population"].sum() == 8_388_561


def test_a_county_file_gives_a_study_its_base_and_its_history(studies):
    source = {"file": "cc-est2024-syasex-99.csv", "layout": "census_estimates"}
    tables = {"base": source | {"where": {"year": 6}}, "past_populations": dict(source)}
    folder = studies.write({"base_year": 2024, "end_year": 2025, "tables": tables}, base=None)
    (folder / source["file"]).write_text(numbered(6))
    warehouse = build_models(folder, [])
    assert warehouse.sql("select sum(population) from input.base").fetchall() == [(6,)]
    years = warehouse.sql("select year, sum(population) from input.past_populations group by 1 order by 1")
    assert years.fetchall() == [(2020, 2), (2021, 3), (2022, 4), (2023, 5), (2024, 6)]
