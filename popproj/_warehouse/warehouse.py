"""The handle that Python users hold on a built warehouse."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Self

from popproj._warehouse.reading import Parameters, read_only, run_query

if TYPE_CHECKING:
    from pandas import DataFrame


class Warehouse:
    """A built warehouse, to be queried with SQL.

    The file is opened for each query and closed after it, so a Warehouse never blocks a rebuild or
    another program, and always answers from the newest build.
    """

    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path).expanduser().absolute()
        with read_only(self.path):
            pass  # A wrong path should fail here, not at the first query.

    def sql(self, query: str, parameters: Parameters = None) -> "DataFrame":
        """Run a read-only query. `parameters` is a list for `?` marks, or a dict for `$name` marks."""
        with read_only(self.path) as connection:
            frame: DataFrame = run_query(connection, query, parameters).df()
        return frame

    def __repr__(self) -> str:
        return f"Warehouse({str(self.path)!r})"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        """Nothing is held between queries, so there is nothing to release."""
