"""Turns the step's templates into statements. A stage is a folder of templates, taken in order of name."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from popproj._project.plan import STEP_FOLDER, Plan

# A draw's cohorts stay inside one statement for this many periods, which is faster than storing them.
_PERIODS_IN_STATEMENT = 4
_CARRIED = "draw, cell_id, next_cell_id, joins_another, columns('population$')"


@dataclass(frozen=True)
class Year:
    """How to work out a year, what to keep of it (by the table that it is for), and what to drop after."""

    advance: Sequence[str]
    keep: Mapping[str, str]
    tidy: Sequence[str]


@dataclass
class Statements:
    plan: Plan
    draws: bool
    features: Mapping[str, Any] = field(default_factory=dict)

    def stage(self, folder: str, **step: Any) -> Iterator[tuple[str, str]]:
        """Each template that has something to do, by its name without the number."""
        for path in sorted((STEP_FOLDER / folder).glob("*.sql")):
            if sql := self.render(f"{folder}/{path.name}", **step):
                yield path.stem.lstrip("0123456789_"), sql

    def render(self, template: str, **step: Any) -> str:
        return self.plan.render(STEP_FOLDER / template, step=self._context(step)).sql

    def ledger_years(self, base_year: int, end_year: int) -> Iterator[Year]:
        """Each period is a table, so that one year can be recorded while the next is worked out."""
        periods = {self.features["steps"]: _closed(base_year, self.features["steps"])}
        yield Year([self._opening(base_year)], dict(self.stage("keep", year=base_year, periods=periods)), [])
        for year in range(base_year + 1, end_year + 1):
            last_years, periods, advance = periods, {}, []
            before = last_years[self.features["steps"]]
            for quarter in self._quarters():
                parts, latest = self._period(year, quarter, before)
                before = periods[quarter] = _closed(year, quarter)
                advance.append(_create(before, parts, f"select * from {latest}"))
            keep = dict(self.stage("keep", year=year, periods=periods))
            yield Year(advance, keep, [f"drop table {table}" for table in last_years.values()])

    def draw_years(self, base_year: int, end_year: int) -> Iterator[Year]:
        """The same templates, chained; each year's totals go into one table on the way."""
        steps = self.features["steps"]
        before = _closed(base_year, steps)
        first = self.render("keep/draws.sql", year=base_year, periods={steps: before})
        yield Year([self._opening(base_year), f"create table memory.step.kept as\n{first}"], {}, [])
        span = max(_PERIODS_IN_STATEMENT // steps, 1)
        for first_year in range(base_year + 1, end_year + 1, span):
            opening, parts = before, []
            for year in range(first_year, min(first_year + span, end_year + 1)):
                periods = {}
                for quarter in self._quarters():
                    more, before = self._period(year, quarter, before)
                    parts += more
                    periods[quarter] = before
                totals = self.render("keep/draws.sql", year=year, periods=periods)
                parts.append(f"kept_{year} as (\ninsert into memory.step.kept\n{totals}\n)")
            carried = f"select {_CARRIED} from {before}"
            before = _closed(year, steps)
            yield Year([_create(before, parts, carried)], {}, [f"drop table {opening}"])
        yield Year([], {"draws": "select * from memory.step.kept"}, [])

    def _context(self, step: Mapping[str, Any]) -> dict[str, Any]:
        return {"draws": self.draws, "features": self.features, **step}

    def _quarters(self) -> range:
        return range(1, self.features["steps"] + 1)

    def _opening(self, year: int) -> str:
        return f"create table {_closed(year, self.features['steps'])} as\n{self.render('open/1_base.sql')}"

    def _period(self, year: int, quarter: int, before: str) -> tuple[list[str], str]:
        """The period's templates as named subqueries, which can name each other, and the last one's name."""
        step = self._context({"year": year, "quarter": quarter, "before": before})
        parts = []
        for path in sorted((STEP_FOLDER / "advance").glob("*.sql")):
            rendered = self.plan.render(path, step=step)
            if rendered.sql:
                name = path.stem.lstrip("0123456789_")
                step[name] = step["latest"] = f"{name}_{year}_{quarter}"
                storage = "materialized" if rendered.config.get("read_twice") else "not materialized"
                parts.append(f"{step[name]} as {storage} (\n{rendered.sql}\n)")
        return parts, step["latest"]


def _closed(year: int, quarter: int) -> str:
    return f"memory.step.closed_{year}_{quarter}"


def _create(table: str, parts: Sequence[str], result: str) -> str:
    return f"create table {table} as\nwith " + ",\n\n".join(parts) + f"\n\n{result}"
