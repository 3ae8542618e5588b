import pandas as pd
import pytest
from pytest import approx

from popproj import _paths
from popproj._errors import PopprojError
from popproj._outputs.export.exporting import export
from popproj._study.copying import copy_study
from tests.demographic_analysis.histories import as_dict, history_models, write_history
from tests.small_studies import build_models

TOTALS = {"low": 305_684, "low_middle": 307_415, "middle": 308_475, "high_middle": 310_038, "high": 312_713}


@pytest.fixture(scope="module")
def warehouse(shipped):
    return shipped("da-2010")


@pytest.fixture(scope="module")
def cells(warehouse):
    return warehouse.sql("from marts.demographic_analysis")


def test_the_five_totals_are_the_papers(cells):
    assert (cells.groupby("series").population.sum() / 1000).to_dict() == approx(TOTALS, abs=10)


def test_every_published_figure_is_met(warehouse):
    figures = warehouse.sql("from marts.validation")
    assert figures.within_tolerance.all()
    checks = figures[~figures.is_input].groupby("source").size()
    expected = {"Table B3": 5 * 65, "Table 3": 2 * 75, "Table B2": 35, "Table B13": 37, "Table 1": 42}
    assert checks[list(expected)].to_dict() == expected


def test_the_cells_have_the_contracts_labels(cells):
    assert set(cells.race) == {"black", "not_black"}
    assert set(cells[cells.age < 20].origin) == {"hispanic", "not_hispanic"}
    assert set(cells[cells.age >= 20].origin) == {"all"}
    assert len(cells) == 5 * 4 * (86 + 20)


def test_series_that_share_a_variant_share_its_cells(cells):
    by_series = cells.pivot(index=["sex", "race", "origin", "age"], columns="series")
    assert by_series.deaths.low.to_numpy() == approx(by_series.deaths.high.to_numpy())
    assert by_series.births.low_middle.to_numpy() == approx(by_series.births.high_middle.to_numpy())


def test_the_range_is_attributed_to_its_components(warehouse):
    parts = warehouse.sql("from marts.demographic_analysis_sensitivity")
    parts = parts.pivot_table("difference", "component", "series", "sum") / 1000
    assert (parts.high - parts.low).sum() == approx(TOTALS["high"] - TOTALS["low"], abs=10)
    assert parts.high.births == approx(250_361 - 249_891, abs=1)
    assert parts.high.deaths == 0
    # The paper lowers the foreign born of 2000 by "just over 1 million" in the low series alone.
    assert -1200 < parts.low.other_migration < -1000
    assert abs(parts.low_middle.other_migration) < 20


def test_the_2010_census_is_measured_against_each_series(warehouse):
    coverage = warehouse.sql("from marts.census_coverage where year = 2010").set_index("series")
    expected = {series: 308_745_538 - 1000 * total for series, total in TOTALS.items()}
    assert coverage.difference.to_dict() == approx(expected, abs=10_000)


def test_table_7_turns_medicare_series_1_into_table_6s_series_2(studies, cells):
    """The paper prints no enrolment by age, so it is worked back from series 1."""
    table_7 = pd.read_csv(_paths.SEEDS / "da_2010/table_7_underenrolment.csv")
    series_1 = table_7.query("variant == 'series_1'").assign(group=lambda rows: rows.age.str[:2].astype(int))
    older = cells.query("series == 'middle' and age >= 65").assign(group=lambda rows: rows.age // 5 * 5)
    older = older.merge(series_1.drop(columns="age"), on=["race", "sex", "group"])
    built = history_models(
        studies,
        "da_corrected_enrolment",
        da_enrolment=older[["race", "sex", "age"]].assign(
            enrolled=older.population * (1 - older.not_enrolled)
        ),
        da_underenrolment=table_7.query("variant == 'series_2'"),
    )
    found = as_dict(
        built, "select race, sex, sum(population) from analysis.da_corrected_enrolment group by all"
    )
    table_6 = {
        ("black", "male"): 1_415_943,
        ("black", "female"): 2_126_964,
        ("not_black", "male"): 16_327_019,
        ("not_black", "female"): 20_856_087,
    }
    assert found == approx(table_6, rel=0.002)


def test_a_sixth_series_is_two_more_rows(tmp_path):
    folder = tmp_path / "study"
    copy_study("da-2010", folder)
    with (folder / "da_2010/table_2_series.csv").open("a") as series:
        series.write("sixth,births,0.5\nsixth,foreign_immigration,year_of_entry_upper\n")
    edited = build_models(folder, "demographic_analysis", tmp_path)
    totals = as_dict(edited, "select series, sum(population) from marts.demographic_analysis group by all")
    fewer_births = (249_890_731 - 248_321_595) / 2
    more_immigrants = (13_927_832 - 11_853_066) * 1563 / 1623  # those under 65
    assert totals["sixth"] - totals["middle"] == approx(more_immigrants - fewer_births, abs=10_000)
    black = "select series, sum(population) filter (race = 'black') / sum(population)"
    shares = as_dict(edited, f"{black} from marts.demographic_analysis where age = 60 group by all")
    assert shares["sixth"] == approx(shares["middle"], abs=1e-3)


def test_it_can_be_exported_but_not_as_a_projection(warehouse, tmp_path):
    export(warehouse.path, tmp_path, whole_persons=True)
    exported = pd.read_csv(tmp_path / "demographic_analysis.csv")
    assert exported.groupby("series").population.sum().to_dict() == approx(
        {series: 1000 * total for series, total in TOTALS.items()}, abs=10_000
    )
    assert exported.enrolment_based.dtype == "int64"
    with pytest.raises(PopprojError, match="needs a projection"):
        export(warehouse.path, tmp_path, file_format="census")


def test_deaths_by_year_and_age_add_up_to_the_papers_cohorts(studies, data_dir):
    """An independent source, whose years end three months before the paper's."""
    deaths = {"da_deaths": {"file": "USA_Deaths_1x1.txt", "layout": "hmd", "where": {"year": "1945-2009"}}}
    folder = write_history(studies, {"base_year": 2009, "tables": deaths}, da_deaths=None)
    built = build_models(folder, "da_cohort_deaths", data_dir)
    found = as_dict(
        built, "select age // 5, sum(deaths) from analysis.da_cohort_deaths where age < 65 group by all"
    )
    table_b8 = pd.read_csv(_paths.SEEDS / "da_2010/table_b8_deaths.csv")
    expected = (1000 * table_b8.groupby(table_b8.age // 5).deaths.sum()).to_dict()
    assert found == approx(expected, rel=0.05)
