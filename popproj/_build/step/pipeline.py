"""Runs one shard in this process. While some years are projected, a helper writes the last and parses the next."""

import math
from collections.abc import Callable, Sequence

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
    own, helpers = connect(), connect()

    def parse(span: Sequence[Year]) -> list[list[duckdb.Statement]]:
        return [[helpers.extract_statements(sql)[0] for sql in year.advance] for year in span]

    def write(span: Sequence[Year]) -> None:
        for table in span[0].keep:
            record(table, "\nunion all\n".join(f"(\n{year.keep[table]}\n)" for year in span))
        for sql in (sql for year in span for sql in year.tidy):
            helpers.execute(sql)

    size = min(math.ceil(_CELLS_IN_INSERT / cells_in_year), _MOST_YEARS_IN_INSERT)
    with helper(cores) as beside:
        parsed, written = beside(parse, years[:size]), None
        for first in range(0, len(years), size):
            span = parsed.result()
            parsed = beside(parse, years[first + size : first + 2 * size])
            for number, statements in enumerate(span, start=first):
                for statement in statements:
                    own.execute(statement)
                finished(number)
            if written:
                written.result()
            written = beside(write, years[first : first + size])
        if written:
            written.result()
