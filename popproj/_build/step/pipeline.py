"""Runs one shard in this process. While a year is projected, the next one's rates are worked out and earlier ones written."""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import Future

import duckdb

from popproj._build.scheduler import helper
from popproj._build.step.statements import Year

# An insert that fills whole row groups goes straight to the file. Smaller ones are copied, and written twice.
_CELLS_IN_INSERT, _MOST_YEARS_IN_INSERT = 300_000, 10


def run_years(
    years: Sequence[Year],
    cells_in_year: int,
    connect: Callable[[], duckdb.DuckDBPyConnection],
    record: Callable[[str, str], None],
    cores: int,
    finished: Callable[[int], None],
) -> None:
    """`record` is given a table of the projection and a query for its next rows."""
    preparer, projector, tidier = connect(), connect(), connect()

    def prepare(year: Year) -> list[duckdb.Statement]:
        for sql in year.ahead:
            preparer.execute(sql)
        return [preparer.extract_statements(sql)[0] for sql in year.advance]

    def write(closed: Sequence[Year]) -> None:
        for table in closed[0].keep:
            record(table, "\nunion all\n".join(f"(\n{year.keep[table]}\n)" for year in closed))
        for year in closed:
            for sql in year.tidy:
                tidier.execute(sql)

    together = min(math.ceil(_CELLS_IN_INSERT / cells_in_year), _MOST_YEARS_IN_INSERT)
    with helper(cores) as ahead, helper(cores) as behind:
        prepared = ahead(prepare, years[0])
        written: list[Future[None]] = []
        for done, following in enumerate([*years[1:], None], start=1):
            statements = prepared.result()
            if following:
                prepared = ahead(prepare, following)
            for statement in statements:
                projector.execute(statement)
            if done % together == 0 or not following:
                written.append(behind(write, years[(done - 1) // together * together : done]))
            if len(written) > 2:  # so that unwritten years do not fill the memory
                written.pop(0).result()
            finished(done - 1)
        for future in written:
            future.result()
