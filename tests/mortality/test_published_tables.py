"""Table 2 of the 2014 National Projections, from national life tables and from registered deaths."""

import pytest

from popproj import _paths
from tests.small_studies import build_models


@pytest.fixture(scope="module")
def errors(data_dir):
    built = build_models("census-2014", "life_table", data_dir, ["main", "vital_statistics"])
    published = built.read_csv(str(_paths.SEEDS / "projections_2014/table_2_life_expectancy.csv"))
    compared = built.sql("from rates.life_table").df().merge(published.df())
    return compared.assign(error=(compared.ex - compared.life_expectancy).abs())


@pytest.mark.parametrize("scenario", ["main", "vital_statistics"])
def test_life_expectancy_at_birth_misses_a_tenth_only_as_documented(errors, scenario):
    checks = errors.query("scenario == @scenario and age == 0 and year > 2014").error
    assert len(checks) == 30 and (checks > 0.1).sum() <= 5 and checks.max() < 0.12


@pytest.mark.parametrize(
    ("group", "tolerance"), [("white_api", 0.25), ("black_aian", 0.25), ("hispanic", 0.5)]
)
def test_life_expectancy_at_65_follows_from_registered_deaths(errors, group, tolerance):
    checks = errors.query("scenario == 'vital_statistics' and age == 65 and rate_group == @group").error
    assert len(checks) == 12 and checks.max() < tolerance
