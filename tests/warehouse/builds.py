"""One-table builds, and other programs that use a warehouse."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from popproj._warehouse.reading import read_only
from popproj._warehouse.staging import staged_build

ROOT = Path(__file__).parents[2]

_CLIENT = """
import sys, duckdb
connection = duckdb.connect(sys.argv[1], read_only=sys.argv[2] == "True")
print("ready", flush=True)
for statement in sys.stdin:
    print(connection.execute(statement).fetchall(), flush=True)
"""


def build(db: Path, population: int = 1, more: str = "") -> Path:
    with staged_build(db) as staged:
        staged.connection.execute(
            f"create table marts.population as select {population} as population; {more}"
        )
        staged.commit()
    return db


def rows(db: Path, query: str = "from marts.population") -> list[tuple]:
    with read_only(db) as connection:
        return connection.execute(query).fetchall()


def edit(db: Path, statements: str) -> list[tuple]:
    """Change the file as an analyst would."""
    with duckdb.connect(db) as connection:
        return connection.execute(statements).fetchall()


def leftovers(db: Path) -> list[str]:
    return sorted(path.name for path in db.parent.iterdir() if path != db and path.suffix != ".lock")


class Program:
    """Another Python process, which answers a line with a line."""

    def __init__(self, process: subprocess.Popen[str]) -> None:
        self.process = process

    def ask(self, line: str) -> str:
        print(line, file=self.process.stdin, flush=True)
        return self.process.stdout.readline().strip()


@contextmanager
def running(script: str, *arguments: object, python: str = sys.executable) -> Iterator[Program]:
    """Start `script`, wait until it prints "ready", and kill it at the end of the block."""
    command = [python, "-c", script, *map(str, arguments)]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, cwd=ROOT
    ) as process:
        try:
            assert process.stdout.readline() == "ready\n"
            yield Program(process)
        finally:
            process.kill()


def client(db: Path, *, read_only: bool, python: str = sys.executable):
    """A DuckDB client that holds `db` open, as a BI tool does."""
    return running(_CLIENT, db, read_only, python=python)
