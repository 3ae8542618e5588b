"""`import popproj`"""

import pandas as pd
import pytest

import popproj
from tests.small_studies import value


def test_frames_stand_in_for_files_and_are_left_as_they_were(studies, tmp_path, monkeypatch, caplog):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    monkeypatch.chdir(studies.write({"scenarios": ["a", "b"]}))
    index = pd.MultiIndex.from_tuples([("01001", 30), ("NA", 30)], names=["County", "Age"])
    tables = {
        "base": pd.DataFrame({"Men": [1, 2], "Women": [30, 40]}, index=index),
        "migration": pd.DataFrame({"area": ["na"], "sex": "F", "age": 5, "net_migration": 4, "note": "x"}),
    }
    before = {name: frame.copy() for name, frame in tables.items()}
    warehouse = popproj.run(".", "~/mine.duckdb", tables=tables, scenarios="b")

    assert warehouse.path == tmp_path / "mine.duckdb"
    found = warehouse.sql("select scenario, area, population from marts.indicators where year = ?", [2021])
    assert sorted(found.to_numpy().tolist()) == [["b", "01001", 31], ["b", "NA", 46]]
    assert all(tables[name].equals(before[name]) for name in tables)
    assert "the migration frame: ignored 'note'" in caplog.text
    with popproj.open("~/mine.duckdb") as opened:
        assert (
            value(opened, "select file from meta.input_files where input_table = 'base'") == "the base frame"
        )


def test_problems_with_frames_come_together(studies, tmp_path):
    tables = {
        "base": pd.DataFrame({"sex": ["female"], "age": [30], "population": [None]}),
        "fertilty": pd.DataFrame({"age": [30], "rate": [0.1]}),
        "migration": "migration.csv",
    }
    with pytest.raises(popproj.InputError) as refused:
        popproj.run(studies.write(), tmp_path / "a.duckdb", tables=tables)
    problems = sorted(refused.value.problems)
    assert "Did you mean 'fertility'?" in problems[0]
    assert "tables['migration'] is a str. Give a pandas DataFrame" in problems[1]
    assert "the base frame, row 1, column 'population'" in problems[2]


def test_every_failure_is_a_popproj_error(tmp_path):
    with pytest.raises(popproj.PopprojError, match="no warehouse"):
        popproj.open(tmp_path / "absent.duckdb")
    with pytest.raises(popproj.PopprojError, match="threads is -1"):
        popproj.run("starter", tmp_path / "a.duckdb", threads=-1)
