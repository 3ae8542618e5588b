"""The benchmark of the nation's intervals."""

from pytest import approx

from benchmarks import national_backtests
from popproj._study.draws import Draws


def test_a_launch_is_scored_against_the_published_figures(data_dir, tmp_path):
    found = national_backtests.intervals(tmp_path, data_dir, 2005, Draws(8))
    assert found.groupby("measure").year.agg(["min", "max"]).to_numpy().tolist() == [[2006, 2019]] * 4
    in_2010 = found[found.year == 2010].groupby("measure").actual.max()
    # The census of 2010, and the mean of the registered events of 2009 and 2010.
    assert in_2010[["population", "aged_65_and_over"]].tolist() == approx([308.7e6, 40.3e6], rel=0.01)
    assert in_2010[["births", "deaths"]].tolist() == approx([4.065e6, 2.453e6], rel=0.002)
    for table in national_backtests.tables(found).values():
        assert set(table.index) >= set(national_backtests.MEASURES)
