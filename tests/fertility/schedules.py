"""What the fertility tests share."""

import pandas as pd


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
