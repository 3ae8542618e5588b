"""Drives the step: renders its templates once a year, and runs them in order."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor

import duckdb

from popproj._project.plan import STEP_FOLDER, Plan


def statements(plan: Plan, stage: str, year: int) -> Iterator[tuple[str, str]]:
    """A stage is a folder of templates, run in the order of their names."""
    for path in sorted((STEP_FOLDER / stage).glob("*.sql")):
        yield f"{stage}/{path.stem}", plan.render(path, year=year).sql


def run_stage(connection: duckdb.DuckDBPyConnection, plan: Plan, stage: str, year: int) -> None:
    for _, sql in statements(plan, stage, year):
        connection.execute(sql)


def project(
    plan: Plan,
    connect: Callable[[], duckdb.DuckDBPyConnection],
    base_year: int,
    end_year: int,
    on_year: Callable[[int], None],
) -> None:
    """One year is written to the ledger while the next is worked out."""
    worker, writer = connect(), connect()
    run_stage(worker, plan, "prepare", base_year)
    run_stage(worker, plan, "open", base_year)
    with ThreadPoolExecutor(1) as pool:
        writing: Future[None] = pool.submit(run_stage, writer, plan, "record", base_year)
        for year in range(base_year + 1, end_year + 1):
            run_stage(worker, plan, "advance", year)
            writing.result()
            writing = pool.submit(run_stage, writer, plan, "record", year)
            on_year(year)
        writing.result()
    run_stage(worker, plan, "close", end_year)
