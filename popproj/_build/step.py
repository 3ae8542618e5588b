"""Drives the step: renders its templates once a year, and runs them in order."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import duckdb

from popproj._project.plan import STEP_FOLDER, Plan


class Step:
    """A stage is a folder of templates, run in the order of their names."""

    def __init__(self, plan: Plan, connect: Callable[[], duckdb.DuckDBPyConnection]) -> None:
        self._plan, self._connect = plan, connect
        self._features: dict[str, Any] = {}
        self.last_sql: dict[str, str] = {}  # by template

    def project(self, base_year: int, end_year: int, on_year: Callable[[int], None]) -> None:
        """One year is written to the ledger while the next is worked out."""
        worker, writer = self._connect(), self._connect()
        self._run(worker, "prepare", base_year)
        found = worker.sql(self._plan.render(STEP_FOLDER / "features.sql").sql)
        self._features = dict(zip(found.columns, found.fetchall()[0], strict=True))
        self._run(worker, "open", base_year)
        with ThreadPoolExecutor(1) as pool:
            writing = pool.submit(self._run, writer, "record", base_year)
            for year in range(base_year + 1, end_year + 1):
                self._run(worker, "advance", year)
                writing.result()
                writing = pool.submit(self._run, writer, "record", year)
                on_year(year)
            writing.result()
        self._run(worker, "close", end_year)

    def _run(self, connection: duckdb.DuckDBPyConnection, stage: str, year: int) -> None:
        for path in sorted((STEP_FOLDER / stage).glob("*.sql")):
            if sql := self._plan.render(path, year=year, features=self._features).sql:
                connection.execute(sql)
                self.last_sql[f"{stage}/{path.stem}"] = sql
