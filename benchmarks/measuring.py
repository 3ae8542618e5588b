"""Runs popproj as a user would, and takes its time and memory."""

import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

import popproj

Rows = Iterator[tuple[str, object]]  # what was measured, and the result


@dataclass(frozen=True)
class Run:
    seconds: float
    gigabytes: float  # the peak of all its processes together
    file_megabytes: float
    step_seconds: float
    draw_seconds: float

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.gigabytes:.1f} GB, a file of {self.file_megabytes:,.0f} MB"


def run(study: Path | str, folder: Path, *flags: object) -> Run:
    db = folder / "benchmark.duckdb"
    command = [sys.executable, "-m", "popproj", "run", study, "--db", db, *flags]
    started, peak = time.perf_counter(), 0
    with (folder / "run.log").open("w+") as log:
        process = psutil.Popen(list(map(str, command)), stdout=log, stderr=log)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children(True)]))
                process.wait(0.2)
        seconds = time.perf_counter() - started
        if not db.exists():
            log.seek(0)
            raise RuntimeError(log.read())
    timings = (
        popproj.open(db).sql("from meta.models where schema_name = 'projection'").set_index("model").seconds
    )
    megabytes = db.stat().st_size / 1e6
    db.unlink()
    return Run(seconds, peak / 1e9, megabytes, timings["ledger"], timings.get("draws", 0))
