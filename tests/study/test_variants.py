"""Low and high variants, asked for in one line."""

import numpy as np
import pytest

from popproj import _paths
from tests.small_studies import build_models, by_age

STUDY = {
    "base": "nativity,sex,age,population\nnative,female,3,1000\nforeign,female,3,1000\n",
    "fertility": "age,rate\n3,0.5\n",
    "survival": by_age("survival_ratio", 0.9, range(6)),
    "immigration": "sex,age,immigrants\nfemale,2,100\n",
    "emigration": "nativity,sex,age,emigrants\nnative,female,4,4\n",
    "emigration_rates": "nativity,rate\nforeign,0.01\n",
    "native_migration": "sex,age,net_migration\nmale,1,10\nfemale,4,-2\n",
    "published": "source,measure,year,value\nmine,population,2000,2000\n",
}


@pytest.fixture(scope="module")
def built(module_studies):
    scenarios = {
        "highest": {"description": "Mine.", "sex_ratio_at_birth": 1},
        "middle": {"changes": [{"component": "fertility", "multiply": 0.8}]},
    }
    settings = {"base_year": 1998, "end_year": 2110, "variants": "all", "scenarios": scenarios}
    return module_studies.run(settings, **STUDY)


def path(built, table, column, scenario, where):
    query = f"select year, {column} from rates.{table} where scenario = '{scenario}' and {where}"
    return built.sql(query).set_index("year")[column]


def test_the_series_fan_out_from_the_first_scenario(built):
    people = built.sql("from marts.indicators where year = 2030").set_index("scenario").population
    assert len(people) == 9 and (people.idxmin(), people.idxmax()) == ("lowest", "highest")
    for less, more in [("low_fertility", "high_fertility"), ("high_mortality", "low_mortality")]:
        assert people[less] < people["middle"] < people[more]
    assert people["low_migration"] < people["middle"] < people["high_migration"]


@pytest.mark.parametrize(("scenario", "side"), [("lowest", -1), ("high_fertility", 1), ("low_migration", 0)])
def test_fertility_spreads_to_15_and_then_25_percent(built, scenario, side):
    rates = path(built, "fertility_rates", "rate", scenario, "age = 3").sort_index()
    spread = np.interp(rates.index, [1998, 2025, 2100], [0, 0.15, 0.25])
    assert rates.to_numpy() == pytest.approx(0.5 * 0.8 * (1 + side * spread))


@pytest.mark.parametrize(("scenario", "side"), [("highest", 1), ("low_migration", -1), ("high_fertility", 0)])
@pytest.mark.parametrize(("year", "multiplier"), [(2010, 1.75), (2100, 2.5)])
def test_gains_take_the_multiplier_and_losses_its_reciprocal(built, scenario, side, year, multiplier):
    more = multiplier**side
    flows = built.sql(f"from rates.migration_flows where scenario = '{scenario}' and year = {year}")
    assert flows.groupby(["flow", "age"]).persons.sum().to_dict() == pytest.approx(
        {
            ("immigration", 2): 100 * more,
            ("emigration", 4): 4 / more,
            ("native", 1): 10 * more,
            ("native", 4): -2 / more,
        }
    )
    leaving = path(built, "emigration_probabilities", "rate", scenario, "age = 3 and sex = 'male'")
    assert leaving[year] == pytest.approx(0.01 / more)


def test_a_variant_may_be_added_to_and_has_no_published_figures(built):
    described = built.sql("from input.settings").set_index("scenario").description
    assert described["highest"] == "Mine."
    assert described["lowest"] == "Low fertility, high mortality, low migration."
    assert set(built.sql("from marts.validation").scenario) == {"middle"}


def test_mortality_variants_add_about_the_papers_years_of_life(studies):
    tables = {"death_probabilities": {"file": "us/life_tables_1997_2014.csv", "where": {"year": 2014, "race": "all"}}}
    settings = {"variants": ["lowest", "highest"], "variants_from_year": 2021 - 67, "tables": tables}
    built = studies.models("life_table", settings, survival=None)
    e0 = built.sql("from rates.life_table where age = 0").df().pivot(index="sex", columns="scenario", values="ex")
    assert (e0.highest - e0.main).tolist() == pytest.approx([2, 3], rel=0.2)
    assert (e0.lowest - e0.main).tolist() == pytest.approx([-2, -2], rel=0.2)


def test_one_line_gives_the_us_study_its_variants(tmp_path):
    shipped = (_paths.STUDIES / "us/study.yml").read_text(encoding="utf-8")
    (tmp_path / "study.yml").write_text(shipped + "\nvariants: all\n", encoding="utf-8")
    built = build_models(tmp_path, ["total_fertility", "migration_flows"], tmp_path, ["main", "highest"])
    for query, ratio in [
        ("select sum(tfr) from rates.total_fertility where year = 2049", 1.15),
        ("select sum(persons) from rates.migration_flows where year = 2034 and direction = 'in'", 1.75),
    ]:
        (highest,), (main,) = built.sql(query + " group by scenario order by scenario").fetchall()
        assert highest / main == pytest.approx(ratio)


def test_a_mistyped_variant_is_refused(studies):
    assert "'lowset' is not a variant. Did you mean 'lowest'?" in studies.refusal({"variants": ["lowset"]})
