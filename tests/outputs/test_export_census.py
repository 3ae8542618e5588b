"""Exports in the layout of the Census Bureau's files d1 to d5."""

import pandas as pd
import pytest

from popproj import Warehouse
from popproj._outputs.export.exporting import export
from popproj._readers.options import ReadOptions
from popproj._readers.spec import ColumnSpec, TableSpec
from popproj._readers.table import read_table
from tests.outputs.invented_warehouse import RACES, invent

CODES = {"SEX", "ORIGIN", "RACE", "RACE_HISP", "NATIVITY"}


def export_main(db, folder, layout="census"):
    return {path.name[:2]: path for path in export(db, folder, file_format=layout, scenarios=["main"])}


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    return invent(
        tmp_path_factory.mktemp("census") / "us.duckdb",
        races=RACES,
        origins=["hispanic", "not_hispanic"],
        nativities=["native", "foreign"],
        oldest=105,
    )


@pytest.fixture(scope="module")
def ledger(db):
    return Warehouse(db).sql("from projection.ledger where scenario = 'main' and year = 2021")


@pytest.fixture(scope="module")
def files(db):
    return {layout: export_main(db, db.parent / layout, layout) for layout in ("census", "census-2014")}


@pytest.fixture(scope="module")
def frames(files):
    return {name: pd.read_csv(path) for name, path in files["census"].items()}


@pytest.mark.parametrize(
    ("layout", "name", "published"),
    [
        *(("census-2014", f"d{n}", f"np2014_d{n}.csv") for n in (1, 2, 3, 4, 5)),
        *(("census", f"d{n}", f"np2023_d{n}_mid.csv") for n in (1, 2, 4, 5)),
    ],
)
def test_headings_codes_and_order_are_the_bureaus(files, data_dir, layout, name, published):
    ours, theirs = pd.read_csv(files[layout][name]), pd.read_csv(next(data_dir.rglob(published)))
    assert list(ours.columns) == list(theirs.columns)
    assert set(ours.dtypes.astype(str)) == {"int64"}
    ours, theirs = (frame.rename(columns=str.upper) for frame in (ours, theirs))
    if name == "d1":  # Races "alone or in combination" cannot be made from races alone.
        theirs = theirs[theirs.RACE <= 6]
    codes = [column for column in ours.columns if column in CODES]
    assert ours[codes].drop_duplicates().values.tolist() == theirs[codes].drop_duplicates().values.tolist()


@pytest.mark.parametrize(
    ("name", "row", "column", "cells", "measure"),
    [
        ("d1", "SEX == 0 and ORIGIN == 0 and RACE == 0", "TOTAL_POP", "age >= 0", "population"),
        (
            "d1",
            "SEX == 2 and ORIGIN == 2 and RACE == 4",
            "POP_100",
            "sex == 'female' and origin == 'hispanic' and race == 'asian' and age >= 100",
            "population",
        ),
        (
            "d2",
            "SEX == 1 and RACE_HISP == 9",
            "BIRTHS",
            "sex == 'male' and race == 'white' and origin == 'not_hispanic'",
            "births",
        ),
        ("d3", "SEX == 1 and RACE_HISP == 3", "TOTAL_DEATHS", "sex == 'male' and race == 'aian'", "deaths"),
        (
            "d4",
            "SEX == 2 and RACE_HISP == 6",
            "NIM_30",
            "sex == 'female' and race == 'two_or_more' and age == 30",
            "net_migration",
        ),
        (
            "d5",
            "SEX == 1 and RACE_HISP == 8 and NATIVITY == 2",
            "POP_85",
            "sex == 'male' and origin == 'hispanic' and nativity == 'foreign' and age >= 85",
            "population",
        ),
    ],
)
def test_codes_stand_for_the_right_people(frames, ledger, name, row, column, cells, measure):
    chosen = ledger.query(cells)
    runs_of_cells = len(chosen.groupby(["sex", "race", "origin", "nativity"]))  # Each is within one person.
    written = frames[name].query(f"YEAR == 2021 and {row}")[column].item()
    assert written == pytest.approx(chosen[measure].sum(), abs=runs_of_cells)


def test_every_total_is_the_sum_of_its_parts(frames):
    for name, frame in frames.items():
        by_sex = [frame[code == frame.SEX].iloc[:, -1].to_numpy() for code in (0, 1, 2)]
        assert (by_sex[0] == by_sex[1] + by_sex[2]).all()
        if name != "d2":
            assert frame.filter(regex=r"_\d+$").sum(axis=1).equals(frame.filter(like="TOTAL").iloc[:, 0])
    by_group = frames["d5"].query("SEX == 0").groupby("RACE_HISP").TOTAL_POP.sum()
    everyone = frames["d1"].query("SEX == 0 and ORIGIN == 0 and RACE == 0").TOTAL_POP.sum()
    assert everyone == by_group[0] == by_group.loc[1:6].sum() == by_group[7] + by_group[8]


def test_events_start_after_the_base_year(frames):
    assert [frames[name].YEAR.min() for name in sorted(frames)] == [2020, 2021, 2021, 2021, 2020]


def test_deaths_are_moved_from_cohorts_to_age_at_death(tmp_path):
    deaths = "update projection.ledger set deaths = [100, 20, 40, 8, 600][age + 1] where year = 2021"
    d3 = pd.read_csv(export_main(invent(tmp_path / "a.duckdb", deaths, oldest=4), tmp_path)["d3"])
    assert d3.query("SEX == 1").filter(like="DTH").to_dict("records") == [
        {"DTH_0": 100 + 10, "DTH_1": 10 + 20, "DTH_2": 20 + 4, "DTH_3": 4 + 600}
    ]


def test_a_study_unlike_the_bureaus_gets_totals_and_is_told_why(tmp_path, caplog):
    db = invent(tmp_path / "a.duckdb", areas=["north", "south"], races=["white", "other"])
    paths = export(db, tmp_path / "out", file_format="census")
    assert [path.name for path in paths] == [
        f"d{n}_{name}.csv" for n in "1234" for name in ("low_.._x", "main")
    ]
    d1 = pd.read_csv(paths[1])
    assert (set(d1.RACE), set(d1.ORIGIN), d1.columns[-1]) == ({0}, {0}, "POP_3")
    [[everyone]] = (
        Warehouse(db)
        .sql("select sum(population) from marts.indicators where scenario = 'main' and year = 2020")
        .values
    )
    assert d1.TOTAL_POP[0] == round(everyone)
    for warning in ("race labels are not the Bureau's", "d5 is not written", "2 areas", "ages end at 3"):
        assert warning in caplog.text


@pytest.mark.parametrize("layout", ["census", "census-2014"])
def test_the_reader_of_the_bureaus_files_reads_ours(files, ledger, layout):
    keys = {"year": "integer", "sex": "sex", "race": "text", "origin": "text", "age": "range"}
    columns = [ColumnSpec(name, kind, is_key=True, required=True) for name, kind in keys.items()]
    spec = TableSpec("base", "count", (*columns, ColumnSpec("population", "number", False, True)))
    options = ReadOptions(layout="census_projections", where={"year": "2021"})
    read = read_table(files[layout]["d1"], spec, options).frame
    cell = ["sex", "race", "origin", "age"]
    expected = ledger.assign(age=ledger.age.clip(upper=100)).groupby(cell).population.sum()
    # A written count joins two nativities, and each is within one person.
    assert read.set_index(cell).population.to_dict() == pytest.approx(expected.to_dict(), abs=2)
