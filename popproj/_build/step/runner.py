"""Runs the step, once for the ledger and again for any draws."""

from collections.abc import Callable, Iterator
from pathlib import Path

import duckdb

from popproj._build.step.batches import Shard, count_lanes, in_batches
from popproj._build.step.jobs import PLAN_AS_WRITTEN, Job, as_parquet
from popproj._build.step.pipeline import run_years
from popproj._build.step.statements import Statements, Widen
from popproj._build.step.workers import Workers
from popproj._project.plan import Plan
from popproj._project.templates import Rendered
from popproj._warehouse.quoting import literal

# In cells, counting every year. Up to the first, one process is faster than starting more.
# Neither depends on the threads, so that the ledger is written in one order on any number of them.
MOST_CELLS_UNSHARDED = 50_000_000
CELLS_IN_SHARD = 4_000_000
# What a memory limit must allow for each. A shard's cells are held whole, beside those of the others under way.
_BYTES_FOR_UNSHARDED_CELL, _BYTES_FOR_SHARDED_CELL = 160, 1_000


class Step:
    def __init__(
        self,
        plan: Plan,
        connect: Callable[[], duckdb.DuckDBPyConnection],
        years: tuple[int, int],
        workers: Workers,
        folder: Path,
    ) -> None:
        self._plan, self._years, self._workers, self._folder = plan, years, workers, folder
        self._connect, self._connection, self._writer = connect, connect(), connect()
        self._recorded: set[str] = set()
        self.sql: dict[str, str] = {}  # the ledger's statements up to its first projected year

    def project(self, progress: Callable[[str, float], None]) -> None:
        unsharded = self._within_memory(MOST_CELLS_UNSHARDED, _BYTES_FOR_UNSHARDED_CELL)
        statements, shards = self._prepare(False, 0 if self._workers.scheduler else unsharded)
        self._note_first_years(statements)
        if len(shards) == 1 and not self._workers.scheduler:
            self._run_here(statements, shards[0], progress)
        else:
            work = [each for year in statements.ledger_years(*self._years) for each in year.in_order()]
            jobs = (Job(self._tables_of(shard.number), work, self._workers.memory_of_job) for shard in shards)
            self._run_jobs(statements, jobs, len(shards), "projecting", progress)
        self._connection.execute("drop schema memory.step cascade")

    def draw(self, progress: Callable[[str, float], None]) -> None:
        statements, shards = self._prepare(True, 0)
        lanes = count_lanes(shards, is_raked=statements.features["control_margins"] > 0)
        work = [
            (statements.draw_years(*self._years, self._widening(statements, lanes)), None),
            (statements.render("draws/out_of_lanes.sql", lanes=lanes), "draws"),
        ]
        batches = {shard: in_batches(shard, lanes, self._workers, len(shards)) for shard in shards}

        def jobs() -> Iterator[Job]:
            for shard, spans in batches.items():
                tables = self._tables_of(shard.number)
                for first, last in spans:
                    batch = {"scenario": literal(shard.scenario), "first": first, "last": last}
                    effects = statements.render("draws/into_lanes.sql", lanes=lanes, **batch)
                    rows = f"select distinct draw, lanes_used from (\n{effects}\n) order by draw"
                    more = {"effects": self._pack(effects), "draws": self._pack(rows)}
                    yield Job(tables | more, work, self._workers.memory_of_job)

        self._run_jobs(statements, jobs(), sum(map(len, batches.values())), "drawing", progress)
        self._connection.execute("drop schema memory.step cascade")

    def _within_memory(self, cells: int, bytes_for_cell: int) -> int:
        memory = self._workers.memory_bytes
        return min(cells, memory // bytes_for_cell) if memory else cells

    def _widening(self, statements: Statements, lanes: int) -> Widen:
        if lanes == 1:
            return lambda parts, result: parts
        from popproj._build.step.lanes import Lanes  # sqlglot is slow to import

        self._connection.execute(statements.render("draws/shapes.sql", base=statements.render("open/1_base.sql")))
        listing = (
            "select table_name, list(column_name order by column_index) from duckdb_columns()"
            " where database_name = 'memory' and schema_name = 'step' and column_name != 'shard' group by all"
        )
        return Lanes(lanes, dict(self._connection.execute(listing).fetchall())).widen

    def _prepare(self, draws: bool, most_cells_unsharded: int) -> tuple[Statements, list[Shard]]:
        cells_in_shard = self._within_memory(CELLS_IN_SHARD, _BYTES_FOR_SHARDED_CELL)
        statements = Statements(self._plan, draws)
        sizes = {"most_cells_unsharded": most_cells_unsharded, "cells_in_shard": cells_in_shard}
        for name, sql in statements.stage("prepare", **sizes):
            self._connection.execute(sql)
            self.sql.setdefault(f"prepare/{name}", sql)
        found = self._connection.sql(statements.render("features.sql"))
        statements.features = dict(zip(found.columns, found.fetchall()[0], strict=True))
        return statements, [Shard(*row) for row in self._connection.execute("from memory.step.shards").fetchall()]

    def _note_first_years(self, statements: Statements) -> None:
        base, first = statements.ledger_years(self._years[0], self._years[0] + 1)
        self.sql["open"] = base.advance[0]
        self.sql |= {f"advance/{number}": sql for number, sql in enumerate(first.advance, start=1)}
        for table, keep in first.keep.items():
            rows = statements.render(f"record/{table}.sql", kept=f"(\n{keep}\n)")
            self.sql[f"record/{table}"] = f"insert into projection.{table}\n{rows}"

    def _run_here(self, statements: Statements, shard: Shard, progress: Callable[[str, float], None]) -> None:
        base_year, end_year = self._years
        self._connection.execute(PLAN_AS_WRITTEN)
        run_years(
            statements.ledger_years(base_year, end_year),
            shard.cells_in_period,
            self._connect,
            lambda table, kept: self._record(statements, table, f"({kept})"),
            self._workers.count,
            lambda year: progress(f"projecting {year}", (year - base_year) / (end_year - base_year)),
        )
        self._connection.execute("reset disabled_optimizers")

    def _run_jobs(
        self,
        statements: Statements,
        jobs: Iterator[Job],
        total: int,
        label: str,
        progress: Callable[[str, float], None],
    ) -> None:
        for number, results in enumerate(self._workers.run(jobs, total), start=1):
            files: dict[str, list[str]] = {}
            for index, (table, content) in enumerate(results):
                path = self._folder / f"incoming_{index}.parquet"
                path.write_bytes(content)
                files.setdefault(table, []).append(literal(path))
            results.clear()
            for table, paths in files.items():
                self._record(statements, table, f"read_parquet([{', '.join(paths)}])")
            progress(f"{label}: shard {number} of {total}", number / total)

    def _record(self, statements: Statements, table: str, kept: str) -> None:
        rows = statements.rendered(f"record/{table}.sql", kept=kept)
        if table not in self._recorded:
            self._create(table, rows)
            self._recorded.add(table)
        self._writer.execute(f"insert into projection.{table}\n{rows.sql}")

    def _create(self, table: str, rows: Rendered) -> None:
        """`create table as` cannot name a column's compression."""
        methods = {name: kind for kind, names in rows.config.get("compression", {}).items() for name in names}
        columns = [
            f"{name} {sql_type} using compression {methods[name]}" if name in methods else f"{name} {sql_type}"
            for name, sql_type, *_ in self._writer.execute(f"describe\n{rows.sql}").fetchall()
        ]
        self._writer.execute(f"create table projection.{table} ({', '.join(columns)})")

    def _tables_of(self, shard: int) -> dict[str, bytes]:
        listing = (
            "select table_name from duckdb_columns() where database_name = 'memory' and column_name = 'shard'"
        )
        return {
            table: self._pack(f"select * exclude (shard) from memory.step.{table} where shard = {shard}")
            for (table,) in self._connection.execute(listing).fetchall()
        }

    def _pack(self, query: str) -> bytes:
        return as_parquet(self._connection, query, self._folder)
