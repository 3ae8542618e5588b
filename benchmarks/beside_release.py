"""Ordinary work, timed beside the first release. The two run in turn, so that a slow spell slows both."""

import os
import resource
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import mkdtemp

from benchmarks import released
from benchmarks.measuring import Rows
from popproj import _paths

Seconds = tuple[float, float]  # on the clock, and of the processors


@dataclass(frozen=True)
class Version:
    """Today's code or the release's, with a folder to work in that holds a copy of the starter study."""

    folder: Path
    environment: dict[str, str]

    def python(self, *arguments: object, **variables: str) -> Seconds:
        started, used = time.perf_counter(), _processor_seconds()
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(
            command, cwd=self.folder, env=self.environment | variables, capture_output=True, text=True
        )
        if done.returncode:
            raise RuntimeError(done.stderr)
        return time.perf_counter() - started, _processor_seconds() - used

    def popproj(self, *arguments: object) -> Seconds:
        return self.python("-m", "popproj", *arguments)

    def with_nothing_kept(self, *arguments: object) -> Seconds:
        return self.python("-m", "popproj", *arguments, TMPDIR=mkdtemp(dir=self.folder))

    def run_afresh(self, *arguments: object) -> Seconds:
        (self.folder / "popproj.duckdb").unlink(missing_ok=True)
        return self.popproj("run", *arguments)

    def run_after_editing(self, table: str) -> Seconds:
        """Raises the figure in the first row of one of the study's tables by 1%."""
        path = self.folder / "study" / f"{table}.csv"
        header, row, *rest = path.read_text(encoding="utf-8").splitlines()
        labels, _, figure = row.rpartition(",")
        path.write_text("\n".join([header, f"{labels},{float(figure) * 1.01}", *rest]), encoding="utf-8")
        return self.popproj("run", "study")


def _processor_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def _in_turn(folder: Path, study: str, pairs: int, works: dict[str, Callable[[Version], Seconds]]) -> Rows:
    """Each version first runs `study`, untimed, which also has Python compile its files."""
    release = released.unpack(folder / "release")
    if release is None:
        yield "Beside the first release", f"skipped: git's history lacks {released.COMMIT}"
        return
    today = os.environ | {"PYTHONPATH": str(_paths.ROOT), "PYTHONSAFEPATH": "1"}
    versions = Version(folder / "now", today), Version(folder / "then", release)
    for version in versions:
        shutil.copytree(_paths.STARTER, version.folder / "study")
        version.popproj("run", study)
    for name, work in works.items():
        times = [[work(version) for version in versions] for _ in range(pairs)]
        clock, processor = ([now[kind] / then[kind] for now, then in times] for kind in (0, 1))
        yield (
            f"{name}, against {released.COMMIT}",
            f"{median(clock):.2f} of its time ({min(clock):.2f} to {max(clock):.2f}), "
            f"{median(processor):.2f} of its processor time; {median(now[0] for now, _ in times):.1f} s",
        )


def starter(folder: Path) -> Rows:
    works = {
        "`popproj run starter`, again": lambda version: version.popproj("run", "starter"),
        "The same, after an edit to fertility": lambda version: version.run_after_editing("fertility"),
        "The same, after an edit to the base": lambda version: version.run_after_editing("base"),
        "The same, with no warehouse to replace": lambda version: version.run_afresh("starter"),
    }
    return _in_turn(folder, "starter", 5, works)


def what_ifs(folder: Path) -> Rows:
    script = Path(__file__).with_name("what_ifs.py")
    works = {
        "20 what-ifs of `starter` from one Python process": lambda version: version.python(script, "study")
    }
    return _in_turn(folder, "starter", 3, works)


def report(folder: Path) -> Rows:
    works = {
        "`popproj report` for `us`": lambda version: version.popproj("report"),
        "The same, the first time on a machine": lambda version: version.with_nothing_kept("report"),
    }
    return _in_turn(folder, "us", 5, works)


def us(folder: Path) -> Rows:
    return _in_turn(folder, "us", 5, {"`popproj run us`": lambda version: version.run_afresh("us")})


def us_draws(folder: Path) -> Rows:
    works = {"`popproj run us --draws 1000`": lambda version: version.run_afresh("us", "--draws", 1000)}
    return _in_turn(folder, "us", 3, works)
