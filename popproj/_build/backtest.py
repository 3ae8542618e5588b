"""Runs a study from earlier years, and keeps every launch's errors in one warehouse."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from popproj._build.build import Request, build_warehouse
from popproj._build.execution import Progress


def backtest(request: Request, launches: Sequence[int], progress: Progress) -> list[str]:
    """The warehouse is the last launch's. Returns the warnings of all of them."""
    years = sorted(set(launches))
    warnings = []
    request.db.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".popproj-", dir=request.db.parent) as folder:
        earlier = [Path(folder, f"{year}.duckdb") for year in years[:-1]]
        runs = [replace(request, db=db, launch=year) for db, year in zip(earlier, years, strict=False)]
        for number, run in enumerate([*runs, replace(request, launch=years[-1], earlier_launches=earlier)]):

            def report(label: str, share: float, number: int = number) -> None:
                progress(f"{years[number]}: {label}", (number + share) / len(years))

            warnings += build_warehouse(run, report)
    return list(dict.fromkeys(warnings))
