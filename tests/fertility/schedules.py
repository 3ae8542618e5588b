"""What the fertility tests share."""

import pandas as pd

from popproj._build.build import Request, prepare
from tests.small_studies import build_models


def rows(*records, columns):
    return {"rows": [dict(zip(columns.split(), record, strict=True)) for record in records]}


def rates(connection, scenario, model="assumed_fertility"):
    """A scenario's rates, indexed by rate group, year and age."""
    frame = connection.execute(f"select * from rates.{model} where scenario = ?", [scenario]).df()
    return frame.set_index(["rate_group", "year", "age"]).rate.sort_index()


def human_database(path, column):
    """Years down and ages across, read without popproj."""
    table = pd.read_csv(path, skiprows=2, sep=r"\s+")
    table["Age"] = table.Age.str.rstrip("+-").astype(int)
    return table.pivot(index="Year", columns="Age", values=column)


def findings(folder, names):
    """The problems that these audits find, building only the models that they read."""
    _, _, plan = prepare(Request(folder, None, None, ()))
    audits = [audit for audit in plan.audits if audit.name in names]
    models = {relation.split(".")[1] for audit in audits for relation in plan.nodes_read(audit.reads)}
    connection = build_models(folder, models)
    return [problem for audit in audits for (problem,) in connection.execute(audit.sql).fetchall()]
