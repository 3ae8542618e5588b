"""Small studies whose files are easy to misread, each with its right result."""

import re
import shutil
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest
import yaml

from popproj._study.inputs import Inputs
from popproj._study.study import load_study
from tests.small_studies import audit_problems, build_models

STUDIES = Path(__file__).parent / "studies"


@pytest.fixture
def amended(tmp_path):
    """A copy of a study, with more settings for some of its tables."""

    def amend(name, **tables):
        folder = shutil.copytree(STUDIES / name, tmp_path / name, dirs_exist_ok=True)
        study = yaml.load((folder / "study.yml").read_text(), yaml.BaseLoader)
        for table, settings in tables.items():
            entry = study["tables"][table] = dict(study["tables"][table])
            for setting, value in settings.items():
                entry[setting] = entry.get(setting, {}) | value if isinstance(value, dict) else value
        (folder / "study.yml").write_text(yaml.safe_dump(study))
        return folder

    return amend


def as_built(study, models, query):
    return build_models(STUDIES / study, models).sql(query).fetchall()


def inputs_of(study):
    loaded = load_study(STUDIES / study)
    return Inputs(loaded, loaded.scenarios, STUDIES, {})


def as_read(study, query):
    """A query on the tables as the reader gives them."""
    inputs, connection = inputs_of(study), duckdb.connect()
    assert not inputs.problems
    for table in {file.table for file in inputs.files}:
        connection.register(table, pd.concat(file.frame for file in inputs.files if file.table == table))
    return connection.sql(query).fetchall()


def warnings(study):
    inputs = inputs_of(study)
    return " ".join(note for note in inputs.notes if note not in inputs.routine_notes)


def refusal(study):
    return " ".join(inputs_of(study).problems)


def advised(message, setting):
    """The line of study.yml that a message offers."""
    return yaml.load(re.search(f"`({setting}: .*?)`", message)[1], yaml.BaseLoader)


def people(study):
    return as_read(study, "select sum(population) from base")[0][0]


def test_age_group_codes_are_refused_with_the_labels_that_decode_them(amended):
    decoded = amended("age-group-codes", base=advised(refusal("age-group-codes"), "labels"))
    ages = as_read(decoded, "select age, age_to, sum(population) from base group by all order by age")
    assert [row[:2] for row in (*ages[:3], ages[-1])] == [(0, 0), (1, 4), (5, 9), (85, None)]
    counts = np.cumsum([row[2] for row in ages])
    median = np.interp(counts[-1] / 2, counts[:-1], [row[0] for row in ages[1:]])
    assert median == pytest.approx(39.5, abs=0.1)


def test_an_area_code_without_its_leading_zero_is_the_same_area():
    query = "select area, sum(net_migration) from migration group by all order by all"
    assert as_read("area-code-leading-zero", query) == [("01001", -100), ("13001", -100)]


def test_a_blank_label_column_is_named():
    assert "The column 'sex' is empty" in refusal("blank-label-column")


def test_ages_at_the_start_of_the_year(amended):
    settings = advised(refusal("dated-at-start-age"), "dated_at_start")
    study = amended("dated-at-start-age", immigration=settings)
    query = "select age, sum(immigrants) from immigration group by all order by all"
    assert as_read(study, query) == [(0, 18), (1, 20), (2, 22)]


def test_years_at_the_start_of_the_interval():
    query = "select year, net_migration from migration order by all"
    assert as_read("dated-at-start-year", query) == [(2021, 100), (2022, 900)]


def test_five_year_survival_ratios_give_their_life_table_and_one_leslie_step():
    built = build_models(STUDIES / "five-year-survival-ratios", ["survival_ratios", "base_population"])
    e0 = built.sql("select ex from rates.life_table where age = 0 and year = 2021 order by sex").df().ex
    # The sums of the person-years that the file's ratios imply
    assert list(e0) == pytest.approx([82.460, 77.790], abs=0.02)
    survivors = 0
    for sex in ("female", "male"):
        where = f"where sex = '{sex}'"
        alive = built.sql(f"select population from base.base_population {where} order by age").df().population
        ratios = built.sql(f"select * from rates.survival_ratios {where} and year = 2021 order by age").df()
        for _ in range(5):
            alive = list(alive)
            alive = np.array([0, *alive[:-2], sum(alive[-2:])]) * ratios.survival_ratio
        survivors += alive.sum()
    assert survivors == pytest.approx(30_777, rel=0.001)


def test_a_flag_after_a_figure():
    assert people("flag-after-number") == 32_440
    assert "without the flag that follows: 'p'" in warnings("flag-after-number")


def test_fertility_by_the_first_age_of_each_group():
    query = "select sum(rate) from rates.fertility_from_table"
    assert as_built("group-start-ages-fertility", "fertility_from_table", query) == [(pytest.approx(1.8),)]


def test_areas_that_merged_are_added_up():
    rows = [line.split(",") for line in (STUDIES / "merged-areas/past_populations.csv").read_text().split()]
    both = sum(float(row[-1]) for row in rows if row[0] == "2010" and row[1] in ("51019", "51515"))
    query = "select count(*), sum(population) from past_populations where year = 2010 and area = '51019'"
    assert as_read("merged-areas", query) == [(36, both)]


def test_a_bare_last_age_that_is_open():
    query = "select age, sum(population) from base where age_to is null group by all"
    assert as_read("open-age-as-bare-number", query) == [(90, 520)]
    assert "520 against 110 at 89" in warnings("open-age-as-bare-number")


def test_a_column_that_the_study_does_not_use_is_added_up(amended):
    settings = advised(refusal("sum-over-extra-column"), "sum_over")
    statuses = (STUDIES / "sum-over-extra-column/pop.csv").read_text().split()[1:]
    total = sum(int(row.split(",")[-1]) for row in statuses)
    assert people(amended("sum-over-extra-column", base=settings)) == total == 172_000


def test_two_columns_of_one_file_may_be_equal_in_a_row():
    assert as_read("two-columns-equal-in-a-row", "select sum(immigrants) from immigration") == [(34,)]
    assert "ignored" not in warnings("two-columns-equal-in-a-row")


def test_a_unit_in_a_column():
    assert people("unit-in-a-column") == pytest.approx(3_244_000)


def test_people_of_unknown_age_are_shared_out():
    assert people("unknown-age") == pytest.approx(32_535)
    assert "shared 95 of unknown age" in warnings("unknown-age")


def test_a_wonder_footer_that_wraps():
    assert re.search("Alder County.*Birch County.*Cedar County", warnings("wonder-footer-wraps"))


def test_wonder_has_no_population_from_85():
    problems = audit_problems(STUDIES / "wonder-open-age-remedy", "deaths_have_exposure")
    assert "from age 85 is not given ('Not Applicable'" in problems
    assert "coale_kisker" in problems and "open_age" not in problems


def test_a_partial_year_of_wonder_is_left_out():
    assert as_read("wonder-partial-year", "select max(year), min(year) from deaths") == [(2025, 2024)]
    assert "left out 2026" in warnings("wonder-partial-year")


def test_five_years_of_deaths_are_not_set_against_one_year_of_people(amended):
    study = amended("wonder-pooled-deaths", deaths=advised(refusal("wonder-pooled-deaths"), "years"))
    query = "select death_rate from rates.deaths_and_exposure where age = 60"
    assert as_built(study, "deaths_and_exposure", query) == [(pytest.approx(0.00917),)]


def test_wonder_has_no_women_at_the_youngest_and_oldest_ages(amended):
    problems = audit_problems(STUDIES / "wonder-women-not-available", "births_have_women")
    assert "'Not Available'" in problems and "women_nativity_shares" not in problems
    joined = {"labels": {"age": {"Under 15 years": "15-19", "45-49 years": "40-44"}}}
    study = amended("wonder-women-not-available", births_by_mother=joined, women={"where": {"age": "15-44"}})
    assert as_built(study, "fertility_from_births", "select sum(rate) from rates.fertility_from_births") == [
        (pytest.approx(5 * 20_025 / 50_000, rel=1e-3),)
    ]
