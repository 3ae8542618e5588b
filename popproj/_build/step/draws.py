"""Makes the jobs that run the step on batches of draws."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import duckdb

from popproj._build.step.batches import count_lanes, in_batches
from popproj._build.step.jobs import Job
from popproj._build.step.lanes import Lanes
from popproj._build.step.shards import Shard, Shards
from popproj._build.step.workers import Workers
from popproj._project.plan import DRAWS, Plan
from popproj._project.step import FOLDER, StepText, bind

_CARRIED = ("year", "quarter", "measure", "stratum_id", "sex", "age")


@dataclass(frozen=True)
class Draws:
    plan: Plan
    text: StepText
    connection: duckdb.DuckDBPyConnection
    years: tuple[int, int]
    periods: int

    def jobs(self, packer: Shards, shards: Sequence[Shard], workers: Workers) -> tuple[Iterator[Job], int]:
        """The jobs, and how many there will be."""
        lanes = count_lanes(shards)
        columns = packer.columns(
            [self.text.base_year("from closing"), self.text.period("from closing", "closed")]
        )
        drawn = {table: packer.figures(table) for table, names in columns.items() if "draw" in names}
        work = [
            (self._years(columns, drawn, lanes), None),
            (self._render("out_of_lanes.sql", lanes=lanes), DRAWS),
        ]
        batches = {shard: in_batches(shard, lanes, workers, len(shards)) for shard in shards}

        def jobs() -> Iterator[Job]:
            for shard, spans in batches.items():
                rows = {table: packer.rows(shard, table, names) for table, names in columns.items()}
                alike = {table: packer.pack(sql) for table, sql in rows.items() if table not in drawn}
                for first, last in spans:
                    batch = partial(self._render, lanes=lanes, first=first, last=last)
                    own = {
                        table: batch("into_lanes.sql", rows=rows[table], figures=figures)
                        for table, figures in drawn.items()
                    } | {"draws.numbers": batch("numbers.sql")}
                    packed = {table: packer.pack(sql) for table, sql in own.items()}
                    yield Job(alike | packed, work, workers.memory_of_job)

        return jobs(), sum(map(len, batches.values()))

    def _years(self, columns: dict[str, list[str]], drawn: dict[str, list[str]], count: int) -> str:
        stocks = ["population", *(name for name in self.text.added_columns if name.endswith("population"))]
        carried = [*(["part"] if self.periods > 1 else []), *stocks[1:]]
        carry = self._render("carry.sql", carried=carried)
        [(rounder,)] = self.connection.execute(self._render("rounder.sql")).fetchall()
        lanes = Lanes(
            count,
            {table: [name for name in names if name != "draw"] for table, names in columns.items()}
            | {"last_period": [*_CARRIED, *carried, "population"]},
            {table: set(names) for table, names in (drawn | {"last_period": stocks}).items()},
            rounder,
        )
        base = bind(self.text.base_year(carry), this_year=self.years[0], this_quarter=self.periods)
        # Calls stand in for the period while the query is rewritten, since it is the same in every draw.
        later = bind(
            self.text.period(carry, "last_period"), this_year="this_year()", this_quarter="this_quarter()"
        )
        next_period = lanes.widen(later, stocks)
        for unit in ("year", "quarter"):
            next_period = next_period.replace(f"THIS_{unit.upper()}()", f"(select {unit} from this_period)")
        return self._render(
            "years.sql", base_year=lanes.widen(base, stocks), next_period=next_period, end_year=self.years[1]
        )

    def _render(self, template: str, **context: Any) -> str:
        return self.plan.render(FOLDER / "draws" / "batch" / template, periods=self.periods, **context).sql
