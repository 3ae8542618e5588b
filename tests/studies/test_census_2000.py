"""The series for 1999 to 2100, against the paper's Tables A to G."""

import pytest

SCENARIOS = {"main", "lowest", "highest", "low_migration", "high_migration", "zero_migration"}


@pytest.fixture(scope="module")
def figures(shipped):
    return shipped("census-2000").sql("select *, right(source, 1) as letter from marts.validation")


def test_every_table_and_scenario_is_compared(figures):
    assert set(figures.letter) == set("ABCDEFG") and set(figures.scenario) == SCENARIOS
    assert figures.projected.notna().all()


def test_each_series_starts_from_its_own_total(shipped):
    totals = shipped("census-2000").sql("from marts.indicators where year = 2000").set_index("scenario")
    assert totals.population[["main", "zero_migration"]].tolist() == pytest.approx([275_306e3, 273_818e3])


@pytest.mark.parametrize(("year", "tolerance"), [(2050, 0.02), (2100, 0.05)])
def test_the_totals(figures, year, tolerance):
    totals = figures.query("measure == 'population' and year == @year")
    assert len(totals) == 6 and totals.relative_difference.abs().max() < tolerance


def test_low_and_high_migration_follow_from_the_middle(figures):
    checks = figures[~figures.is_input]
    arrivals, rates = checks.query("letter == 'E' and measure == 'immigrants'"), checks.query("letter == 'G'")
    assert len(arrivals) == 24 and arrivals.relative_difference.abs().max() < 0.005
    assert len(rates) == 24 and rates.difference.abs().max() < 0.00015


def test_the_only_misses_are_the_documented_ones(figures):
    missed = figures[figures.difference.abs() > figures.tolerance]
    fertility, life = (missed[missed.letter == letter] for letter in "BC")
    assert len(fertility) + len(life) == len(missed)
    assert set(zip(fertility.scenario, fertility.year, strict=True)) <= {("highest", 2100)}
    assert (fertility.difference.abs() < 0.0102).all()
    assert life.slice.str.startswith("aian").all() and (life.difference.abs() < 2).all()
