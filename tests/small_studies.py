"""Small studies, written as data."""

from itertools import count

import pandas as pd
import pytest
import yaml

import popproj
from popproj._build.build import Request, prepare
from popproj._build.loading import load_inputs
from popproj._project.plan import STEP
from popproj._warehouse.opening import connect
from popproj._warehouse.schemas import OWNED_SCHEMAS

SEXES = ("female", "male")


def by_age(column, value, ages=range(101), **labels):
    """A table with one value, or a function of age, for each age."""
    return [{**labels, "age": age, column: value(age) if callable(value) else value} for age in ages]


class Studies:
    """`settings` is study.yml. Each keyword is a table: CSV text, rows, a frame, or None to leave it out.

    Unless they are given, there are 100 women aged 30 in 2020, nobody is born or dies, and it ends in 2021.
    """

    def __init__(self, folder):
        self.folder = folder
        self._numbers = count(1)

    def write(self, settings=None, **tables):
        folder = self.folder / f"study_{next(self._numbers)}"
        folder.mkdir()
        defaults = {"base": "sex,age,population\nfemale,30,100\n", "fertility": "age,rate\n30,0\n"}
        if not {"mortality", "death_probabilities"} & tables.keys():
            defaults["survival"] = by_age("survival_ratio", 1)
        for name, table in (defaults | tables).items():
            if table is not None:
                text = table if isinstance(table, str) else pd.DataFrame(table).to_csv(index=False)
                (folder / f"{name}.csv").write_text(text, encoding="utf-8")
        document = {"base_year": 2020, "end_year": 2021} | (settings or {})
        (folder / "study.yml").write_text(yaml.safe_dump(document, sort_keys=False), encoding="utf-8")
        return folder

    def run(self, settings=None, **tables):
        folder = self.write(settings, **tables)
        return popproj.run(folder, folder / "popproj.duckdb")

    def refusal(self, settings=None, **tables):
        with pytest.raises(popproj.InputError) as refused:
            self.run(settings, **tables)
        return str(refused.value)

    def models(self, names, settings=None, **tables):
        """A connection on which only these models and their ancestors are built: far quicker than a run."""
        return build_models(self.write(settings, **tables), names)

    def compiled(self, name, settings=None, **tables):
        plan = prepare(Request(self.write(settings, **tables), None, None, ()))[2]
        return plan.models[plan.project.models[name].relation].sql

    def problems(self, audit, settings=None, **tables):
        """What one audit finds, with only the models that it reads built."""
        return audit_problems(self.write(settings, **tables), audit)


def audit_problems(folder, audit):
    plan = prepare(Request(folder, None, None, ()))[2]
    compiled = next((each for each in plan.audits if each.name == audit), None)
    if compiled is None:
        assert not plan.render(plan.project.audits[audit]).config.get("enabled", True), "not planned"
        return ""
    names = [plan.models[relation].model.name for relation in plan.nodes_read(compiled.reads)]
    return " ".join(problem for problem, *_ in build_models(folder, names).sql(compiled.sql).fetchall())


def build_models(study, names, data=None, scenarios=()):
    loaded, inputs, plan = prepare(Request(study, None, data, scenarios))
    connection = connect()
    connection.execute("set threads = 1;" + ";".join(f"create schema {name}" for name in OWNED_SCHEMAS))
    load_inputs(connection, loaded.project, inputs)
    goals = {plan.project.models[name].relation for name in ([names] if isinstance(names, str) else names)}
    needed = goals.union(*map(plan.ancestors, goals))
    assert STEP not in needed, "these models read the ledger, so use run()"
    for relation, model in plan.models.items():
        if relation in needed:
            connection.execute(f"create table {relation} as\n{model.sql}")
    return connection


def value(warehouse, query):
    return warehouse.sql(query).iloc[0, 0]


def warnings_of(warehouse):
    return " ".join(warehouse.sql("select problem from audit.findings").problem)
