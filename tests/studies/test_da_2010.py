import pandas as pd
import pytest
from pytest import approx

import popproj
from popproj import _paths
from popproj._errors import PopprojError
from popproj._outputs.export.exporting import export
from popproj._study.copying import copy_study
from tests.demographic_analysis.histories import as_dict, history_models
from tests.small_studies import warnings_of

TOTALS = {"low": 305_684, "low_middle": 307_415, "middle": 308_475, "high_middle": 310_038, "high": 312_713}


@pytest.fixture(scope="module")
def warehouse(shipped):
    return shipped("da-2010")


@pytest.fixture(scope="module")
def cells(warehouse):
    return warehouse.sql("from marts.demographic_analysis")


def test_the_five_totals_are_the_papers(cells):
    assert (cells.groupby("series").population.sum() / 1000).to_dict() == approx(TOTALS, abs=10)


def test_every_published_figure_is_met_and_nearly_all_follow_from_the_inputs(warehouse):
    figures = warehouse.sql("from marts.validation")
    assert figures.within_tolerance.all()
    assert figures[~figures.is_input].groupby("source").size().to_dict() == {"Table B13": 2}
    expected = {"Table B1": 5, "Table B3": 5 * 86, "Table 3": 3 * 75, "Table 1": 42}
    assert figures.groupby("source").size()[list(expected)].to_dict() == expected
    assert "da_margins" not in warnings_of(warehouse)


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


@pytest.fixture(scope="module")
def edited(tmp_path_factory):
    """A copy with a sixth series, and with twice the immigrants in the variant that only `high` chooses."""
    data = tmp_path_factory.mktemp("edited")
    folder = data / "study"
    copy_study("da-2010", folder)
    with (folder / "da_2010/table_2_series.csv").open("a") as series:
        series.write("sixth,births,0.5\nsixth,foreign_immigration,year_of_entry_upper\n")
    table_5 = pd.read_csv(folder / "da_2010/table_5_migration.csv")
    table_5.loc[table_5.variant == "year_of_entry_covered", "migrants"] *= 2
    table_5.to_csv(folder / "da_2010/table_5_migration.csv", index=False)
    return popproj.run(folder, folder / "popproj.duckdb", data=data)


def test_a_changed_flow_changes_the_estimate_by_its_migrants(edited, cells):
    after = edited.sql("from marts.demographic_analysis where series != 'sixth'")
    change = after.groupby("series").population.sum() - cells.groupby("series").population.sum()
    table_5 = pd.read_csv(_paths.SEEDS / "da_2010/table_5_migration.csv")
    arrivals = table_5.query("variant == 'year_of_entry_covered'")
    ages = pd.read_csv(_paths.SEEDS / "da_2010/migrants_by_age.csv").weight.tolist()
    under_65 = sum(row.migrants * sum(ages[: 65 - (2010 - row.year)]) for row in arrivals.itertuples())
    assert change.pop("high") == approx(under_65 / sum(ages))
    assert change.abs().max() < 1
    assert "series high do not add up to da_margins" in warnings_of(edited)

    def black_share(rows):
        return (
            rows.query("series == 'high' and race == 'black'").population.sum()
            / rows.query("series == 'high'").population.sum()
        )

    assert black_share(after) == approx(black_share(cells), abs=0.002)


def test_a_sixth_series_is_two_more_rows(edited):
    cells = edited.sql("from marts.demographic_analysis")
    totals = cells.groupby("series").population.sum()
    fewer_births = (249_890_731 - 248_321_595) / 2
    more_immigrants = (13_927_832 - 11_853_066) * 1563 / 1623  # those under 65
    assert totals["sixth"] - totals["middle"] == approx(more_immigrants - fewer_births, abs=10_000)
    at_60 = cells[cells.age == 60].pivot_table("population", "series", "race", "sum")
    shares = at_60.black / at_60.sum(axis="columns")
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


@pytest.fixture(scope="module")
def from_records(tmp_path_factory, data_dir):
    db = tmp_path_factory.mktemp("records") / "popproj.duckdb"
    return popproj.run("da-2010", db, data=data_dir, scenarios=["from_records"])


def test_the_series_from_records_reads_none_of_the_papers_cohorts_under_65(from_records):
    files = from_records.sql(
        "select distinct file from meta.input_files where input_table != 'published'"
    ).file
    assert [file for file in files if file.startswith("table")] == ["tables_b6_b10_medicare.csv"]
    assert not from_records.sql("from marts.validation").is_input.any()


def test_the_series_from_records_is_as_near_as_the_page_says(from_records):
    page = (_paths.ROOT / "docs/methods/demographic-analysis.md").read_text(encoding="utf-8")
    totals = from_records.sql("from marts.validation where slice = 'records'")
    assert len(totals) == 4
    for row in totals.itertuples():
        assert (
            f"| {row.projected / 1000:,.0f} | {row.published / 1000:,.0f} | {row.relative_difference:+.2%} |"
            in page
        )
    assert (
        totals.set_index("measure").relative_difference[["population", "births", "deaths"]].abs().max() < 0.01
    )
