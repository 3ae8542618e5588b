"""The Congressional Budget Office's files: dated at the start, per 1,000, and with columns to add up."""

from pathlib import Path

import pandas as pd
import pytest

import popproj
from tests.small_studies import value


def test_its_four_files_give_its_total_for_2055_with_settings_alone(data_dir, tmp_path):
    warehouse = popproj.run(Path(__file__).parent / "cbo.yml", tmp_path / "cbo.duckdb", data=data_dir)
    people = pd.read_csv(data_dir / "cbo/ssArea_pop_byYearAgeMaritalSex.csv")
    published = people.number_of_people[people.year == 2055].sum()
    projected = value(warehouse, "select sum(population) from marts.population where year = 2055")
    assert published == 366_610_440 and projected == pytest.approx(published, rel=1e-4)
