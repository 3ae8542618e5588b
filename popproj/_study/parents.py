"""Reads another projection's warehouse as a table, to be a study's control totals or its base."""

from pathlib import Path

import pandas as pd

from popproj import _paths
from popproj._errors import InputError
from popproj._study.sources import TableSource
from popproj._warehouse.reading import read_only


def parent_population(path: Path, source: TableSource) -> pd.DataFrame:
    with read_only(path) as connection:
        query = (_paths.SQL / "outputs" / "parent_population.sql").read_text("utf-8")
        frame: pd.DataFrame = connection.sql(query).df()
    if "scenario" not in source.where:
        names = list(frame["scenario"].unique())
        if len(names) > 1:
            raise InputError(
                f"{path.name} has the scenarios {', '.join(names)}. "
                f"Choose one: `where: {{scenario: {names[0]}}}`."
            )
        frame = frame.drop(columns="scenario")
    return frame.dropna(axis="columns", how="all")
