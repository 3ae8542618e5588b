"""The functions that `import popproj` offers."""

import logging
import os
from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from popproj._build.build import Request, build_warehouse
from popproj._errors import InputError
from popproj._study.draws import Draws
from popproj._warehouse.warehouse import Warehouse

_log = logging.getLogger("popproj")


def run(
    study: str | os.PathLike[str] = "us",
    db: str | os.PathLike[str] = "popproj.duckdb",
    *,
    data: str | os.PathLike[str] | None = None,
    scenarios: Sequence[str] = (),
    tables: Mapping[str, pd.DataFrame] | None = None,
    draws: int | None = None,
    seed: int | None = None,
    replay: Sequence[int] = (),
    threads: int | None = None,
    memory_limit: str | None = None,
    scheduler: str | None = None,
) -> Warehouse:
    """Build the warehouse `db` from `study`, a folder or the name of a shipped study.

    `data` is the folder of publishers' files, `scenarios` limits the run to those named, and
    `tables` maps table names to frames that stand in for the study's files. The other
    arguments are the flags of `popproj run`. Warnings go to the `popproj` logger.
    Raises InputError or AuditError, and then leaves `db` as it was.
    """
    names = [scenarios] if isinstance(scenarios, str) else scenarios
    if threads is not None and threads < 1:
        raise InputError(f"threads is {threads}. Give 1 or more, or leave it out to use every core.")
    request = Request(
        study,
        Path(db).expanduser(),
        data,
        names,
        tables or {},
        threads,
        memory_limit,
        scheduler,
        Draws(draws, seed, replay),
    )
    for warning in build_warehouse(request, lambda label, share: None):
        _log.warning(warning)
    return Warehouse(request.db)


def open(db: str | os.PathLike[str] = "popproj.duckdb") -> Warehouse:
    """Open a built warehouse for reading."""
    return Warehouse(Path(db))
