"""The default study, and what the README and its page say of it."""

import re
import shlex

import pytest

from popproj import _paths
from tests.command_line import popproj
from tests.small_studies import value

PAGE = (_paths.ROOT / "docs/studies/us.md").read_text(encoding="utf-8")
README = (_paths.ROOT / "README.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def warehouse(shipped):
    return shipped("us")


def test_it_starts_from_the_published_base_at_the_full_grain(warehouse):
    base = warehouse.sql("from projection.ledger where scenario = 'main' and year = 2022")
    assert base.population.sum() == pytest.approx(333_287_557, abs=0.5)
    grain = base[["race", "origin", "nativity", "years_since_entry", "age"]].nunique()
    assert grain.tolist() == [6, 2, 2, 12, 116]


def test_the_page_gives_each_scenarios_result(warehouse):
    results = warehouse.sql("from marts.indicators where year = 2060")
    assert set(results.scenario) == {"main", "zero_migration", "recent_fertility"}
    for row in results.itertuples():
        cells = f"{row.population / 1e6:.1f} million | {row.foreign_born_share:.1%} | {row.median_age:.1f} |"
        assert re.search(rf"^\| `{row.scenario}` .* {re.escape(cells)}$", PAGE, re.MULTILINE), cells


def test_nobody_moves_under_zero_migration(warehouse):
    moves = "select sum(abs(net_migration) + immigrants + emigrants) from projection.ledger where scenario ="
    assert value(warehouse, f"{moves} 'zero_migration'") == 0


def test_only_the_net_migration_of_other_races_misses_the_paper(warehouse):
    figures = warehouse.sql("from marts.validation where tolerance is not null")
    assert figures.is_input[figures.measure == "net_migration"].all()
    missed = figures[~figures.within_tolerance]
    assert len(figures) == 68
    assert missed.slice.tolist() == ["aian+nhpi+two_or_more, not_hispanic"] * 4


def test_the_readmes_first_query_prints_what_it_shows(warehouse):
    command, shown = re.search(
        r"^\$ \S*popproj (sql [^\n]+)\n(.*?)```", README, re.DOTALL | re.MULTILINE
    ).groups()
    assert popproj(*shlex.split(command), "--db", warehouse.path).output == shown
