"""One population and its rates, written in random forms, gives one set of input tables or a refusal."""

import random
from collections import Counter
from itertools import product

import pandas as pd
import pytest

from popproj._study.inputs import Inputs
from popproj._study.study import load_study

AREAS, SEXES = ("01001", "13001"), ("female", "male")
LIFE = [*((age, age + 4) for age in range(0, 85, 5)), (85, None)]
FIGURES = {"base": "population", "fertility": "rate", "mortality": "death_rate", "immigration": "immigrants"}


def random_truth(rng):
    def size(age):
        return rng.randint(900, 1100) * (110 - age) * (4 if age == 85 else 1) / 10

    ages = rng.choice([LIFE, [*((age, age) for age in range(85)), (85, None)]])
    arrivals = {key: rng.randint(1, 99) for key in product(AREAS, SEXES, range(4), (0, 1))}
    rows = {
        "base": [
            {"area": area, "sex": sex, "age": age, "age_to": to, "figure": size(age)}
            for area, sex, (age, to) in product(AREAS, SEXES, ages)
        ],
        "fertility": [
            {"year": year, "age": age, "age_to": to, "figure": rng.randint(1, 120) / 1000}
            for year, (age, to) in product((2021, 2030), LIFE[3:10])
        ],
        "mortality": [
            {"sex": sex, "age": age, "age_to": to, "figure": rng.uniform(1, 1.2) * 1e-4 * 1.088**age}
            for sex, (age, to) in product(SEXES, LIFE)
        ],
        "immigration": [
            {"area": area, "sex": sex, "year": year, "age": age, "age_to": age, "figure": count}
            for (area, sex, age, half), count in arrivals.items()
            for year in range(2021 + 5 * half, 2026 + 5 * half)
        ],
    }
    return {
        table: pd.DataFrame(each).astype({"age_to": "Int64", "figure": float}) for table, each in rows.items()
    }


class Writer:
    """Puts a table through some of the forms. A setting whose need shows in the file may be left out."""

    def __init__(self, rng, table, truth):
        self.rng, self.table, self.rows = rng, table, truth.copy()
        self.settings, self.forms = {"file": f"{table}.csv"}, []

    def uses(self, form, can=True):
        if can and self.rng.random() < 0.3:
            self.forms.append(form)
            return True
        return False

    def may_set(self, **settings):
        if self.rng.random() < 0.85:
            for name, value in settings.items():
                self.settings[name] = self.settings.get(name, {}) | value if name == "labels" else value

    def write(self):
        self.write_dates()
        self.write_ages()
        if self.table in ("base", "immigration"):
            self.write_parts()
        self.write_figures()
        rows = self.rows.rename(columns={"figure": FIGURES[self.table]})
        return rows.sample(frac=1, random_state=self.rng.randrange(999))

    def write_dates(self):
        rows, is_flow = self.rows, self.table == "immigration"
        if self.uses("periods", is_flow):
            rows["year"] = ["2020-2025" if year <= 2025 else "2025-2030" for year in rows.year]
            self.rows = rows.groupby(list(rows.columns.drop("figure")), as_index=False).sum()
            self.may_set(years=5)
        elif self.uses("year at start", "year" in rows):
            self.rows = rows.assign(year=rows.year - 1).rename(columns={"year": "time_start"})
            self.settings["columns"] = {"time_start": "year"}
        elif self.uses("age at start", is_flow):
            self.rows = rows.assign(age=rows.age - 1, age_to=rows.age_to - 1)
            self.may_set(dated_at_start="age")

    def write_ages(self):
        rows = self.rows
        spans = zip(rows.age, rows.pop("age_to"), strict=True)
        names = [f"{age}+" if pd.isna(to) else f"{age}-{to}" if to > age else str(age) for age, to in spans]
        if self.uses("codes", rows.age.nunique() in (7, 18)):
            rows["age"] = rows.age.rank(method="dense").astype(int).astype(str)
            self.may_set(labels={"age": dict(zip(rows.age, names, strict=True))})
        elif not self.uses("bare ages"):
            rows["age"] = names

    def write_parts(self):
        rows = self.rows
        if self.uses("unknown age", self.table == "base"):
            unknown = rows.groupby(["area", "sex"], as_index=False).figure.sum().assign(age="Not stated")
            rows = pd.concat(
                [rows.assign(figure=rows.figure * 0.98), unknown.assign(figure=unknown.figure * 0.02)]
            )
        if self.uses("merged areas"):
            old = rows[rows.area == "13001"]
            parts = [old.assign(figure=old.figure * 0.75), old.assign(area="13999", figure=old.figure * 0.25)]
            rows = pd.concat([rows[rows.area != "13001"], *parts])
            self.settings["labels"] = self.settings.get("labels", {}) | {"area": {"13999": "13001"}}
        if self.uses("extra column"):
            shares = {"own": 0.6, "rent": 0.4} | ({"Total": 1} if self.rng.random() < 0.5 else {})
            rows = pd.concat(
                [rows.assign(tenure=name, figure=rows.figure * part) for name, part in shares.items()]
            )
            self.may_set(sum_over="tenure")
        if self.uses("lost zero", self.table != "base"):
            rows = rows.assign(area=rows.area.str.lstrip("0"))
        self.rows = rows

    def write_figures(self):
        if self.uses("unit"):
            is_count = self.table in ("base", "immigration")
            unit, factor = ("thousands", 0.001) if is_count else ("per 1,000", 1000)
            self.rows = self.rows.assign(unit=unit, figure=self.rows.figure * factor)
        if self.uses("flags"):
            self.rows["figure"] = [f"{each}{self.rng.choice(['', ' p', '*'])}" for each in self.rows.figure]


def in_order(frame, columns):
    frame = frame[columns].astype(dict.fromkeys(columns[:-1], "string")).astype({columns[-1]: float})
    return frame.sort_values(columns[:-1], ignore_index=True)


def test_any_form_gives_the_same_tables_or_a_refusal(studies):
    read, refused = Counter(), 0
    for seed in range(24):
        rng = random.Random(seed)
        truth = random_truth(rng)
        writers = {table: Writer(rng, table, rows) for table, rows in truth.items()}
        files = {table: writer.write() for table, writer in writers.items()}
        settings = {"end_year": 2030, "tables": {table: writer.settings for table, writer in writers.items()}}
        study = load_study(studies.write(settings, **files))
        inputs = Inputs(study, study.scenarios, studies.folder, {})
        assert not study.problems
        if inputs.problems:
            assert all("`" in problem for problem in inputs.problems), "a refusal names the setting"
            refused += 1
            continue
        for file in inputs.files:
            expected = truth[file.table].rename(columns={"figure": FIGURES[file.table]})
            columns = list(expected.columns)
            pd.testing.assert_frame_equal(
                in_order(file.frame, columns),
                in_order(expected, columns),
                rtol=1e-9,
                obj=f"{seed} {file.table}",
            )
            read.update(writers[file.table].forms)
    assert len(read) == 11 and 0 < refused < 12


@pytest.mark.parametrize(
    ("years", "is_doubted"), [((2020, 2021), True), ((2021, 2022), False), ((2020,), False)]
)
def test_migrants_that_begin_in_the_base_year_may_be_dated_by_the_start(studies, years, is_doubted):
    migration = [{"year": year, "net_migration": 1} for year in years]
    study = load_study(studies.write({"end_year": 2022}, migration=migration))
    notes = Inputs(study, study.scenarios, studies.folder, {}).notes
    assert any("`dated_at_start: year`" in note for note in notes) == is_doubted


def test_a_five_year_rate_of_emigration_compounds(studies):
    settings = {"tables": {"emigration_rates": {"years": 5}}}
    built = studies.models("emigration_as_given", settings, emigration_rates=f"rate\n{1 - 0.98**5}\n")
    assert built.sql("select rate from rates.emigration_as_given").fetchall() == [(pytest.approx(0.02),)]


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"exposure": "five_years.csv"}, ""),
        ({"exposure": "each_year.csv"}, ""),
        ({"exposure": "one_year.csv"}, "Set `years: 5` on it, under deaths"),
        ({"exposure": {"file": "each_year.csv", "where": {"year": "2018-2020"}}}, "Set `years: 5`"),
        ({"exposure": {"file": "export.csv", "layout": "cdc_wonder", "years": 5}}, "Set `years: 5`"),
        ({"true_population": {"file": "export.csv", "layout": "cdc_wonder"}}, "takes one year's figures"),
    ],
)
def test_pooled_counts_meet_only_people_of_as_many_years(studies, entries, message):
    folder = studies.write(
        {"tables": {"deaths": {"file": "export.csv", "layout": "cdc_wonder"}, **entries}},
        export='Notes,Age Group,Deaths,Population\n,0-84,50,5000\n---\n"Year: 2016;2017;2018;2019;2020"\n',
        five_years="age,exposure\n0-84,5100\n",
        one_year="age,exposure\n0-84,1020\n",
        each_year=[{"year": year, "age": "0-84", "exposure": 1000} for year in range(2016, 2021)],
    )
    study = load_study(folder)
    problems = " ".join(Inputs(study, study.scenarios, folder, {}).problems)
    assert message in problems and bool(problems) == bool(message)
