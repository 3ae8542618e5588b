"""Turns the step's templates into statements. A stage is a folder of templates, taken in order of name."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from popproj._project.plan import STEP_FOLDER, Plan
from popproj._project.templates import Rendered

# Rewrites named subqueries, given the name of their result. See lanes.py.
Widen = Callable[[dict[str, str], str], dict[str, str]]

_CLOSED = "memory.step.closed"


@dataclass(frozen=True)
class Year:
    """How to work out a year, what to keep of it (by the table that it is for), and what to drop after."""

    number: int
    advance: Sequence[str]
    keep: Mapping[str, str]
    tidy: Sequence[str]

    def in_order(self) -> Iterator[tuple[str, str | None]]:
        """Each statement, with the table that its rows are for, if any."""
        yield from ((sql, None) for sql in self.advance)
        yield from ((sql, table) for table, sql in self.keep.items())
        yield from ((sql, None) for sql in self.tidy)


@dataclass
class _Chain:
    """Named subqueries, each of which can read those before it."""

    parts: dict[str, str] = field(default_factory=dict)
    stored: set[str] = field(default_factory=set)

    def query(self, result: str) -> str:
        parts = [
            f"{name} as {'' if name in self.stored else 'not '}materialized (\n{sql}\n)"
            for name, sql in self.parts.items()
        ]
        return "with " + ",\n\n".join(parts) + f"\n\nselect * from {result}\n"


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
        return self.rendered(template, **step).sql

    def rendered(self, template: str, **step: Any) -> Rendered:
        return self.plan.render(STEP_FOLDER / template, step=self._context(step))

    def ledger_years(self, base_year: int, end_year: int) -> Iterator[Year]:
        """Each period is a table, so that one year can be recorded while the next is worked out."""
        steps = self.features["steps"]
        periods = {steps: f"{_CLOSED}_{base_year}_{steps}"}
        opening = f"create table {periods[steps]} as\n{self.render('open/1_base.sql')}"
        yield Year(base_year, [opening], dict(self.stage("keep", year=base_year, periods=periods)), [])
        for year in range(base_year + 1, end_year + 1):
            last_years, periods, advance = periods, {}, []
            before = last_years[steps]
            for quarter in range(1, steps + 1):
                chain = _Chain()
                latest = self._add_period(chain, f"{year}_{quarter}", year, quarter, before)
                before = periods[quarter] = f"{_CLOSED}_{year}_{quarter}"
                advance.append(f"create table {before} as\n{chain.query(latest)}")
            keep = dict(self.stage("keep", year=year, periods=periods))
            yield Year(year, advance, keep, [f"drop table {table}" for table in last_years.values()])

    def draw_years(self, base_year: int, end_year: int, widen: Widen) -> str:
        """The same templates, as one recursive statement that leaves each year's totals in a table."""
        steps = self.features["steps"]
        first = _Chain({"base": self.render("open/1_base.sql")})
        later = _Chain(
            {
                "this_year": f"select max(year) + 1 as year from {_CLOSED}",
                "people": f"select * from {_CLOSED} where measure = 0 and year < {end_year}",
            },
            stored={"this_year"},
        )
        periods, before, this_year = {}, "people", "(select year from this_year)"
        for quarter in range(1, steps + 1):
            before = periods[quarter] = self._add_period(later, str(quarter), this_year, quarter, before)

        def passed_on(chain: _Chain, year: int | str, periods: dict[int, str]) -> str:
            chain.parts["totals"] = self.render("keep/draws.sql", year=year, periods=periods)
            chain.parts["carried"] = self.render(
                "draws/carry.sql", year=year, latest=periods[steps], totals="totals"
            )
            widened = _Chain(widen(chain.parts, "carried"), chain.stored | {"totals"})
            return widened.query("carried").replace(_CLOSED, "closed")  # no table, but the recursion itself

        first_year, next_year = passed_on(first, base_year, {steps: "base"}), passed_on(later, this_year, periods)
        return self.render("draws/years.sql", first_year=first_year, next_year=next_year, end_year=end_year)

    def _context(self, step: Mapping[str, Any]) -> dict[str, Any]:
        return {"draws": self.draws, "features": self.features, **step}

    def _add_period(self, chain: _Chain, suffix: str, year: int | str, quarter: int, before: str) -> str:
        """Returns the name of the subquery that closes the period."""
        step = self._context({"year": year, "quarter": quarter, "before": before})
        for path in sorted((STEP_FOLDER / "advance").glob("*.sql")):
            rendered = self.plan.render(path, step=step)
            if rendered.sql:
                name = path.stem.lstrip("0123456789_")
                step[name] = step["latest"] = f"{name}_{suffix}"
                chain.parts[step[name]] = rendered.sql
                if rendered.config.get("read_twice"):
                    chain.stored.add(step[name])
        return str(step["latest"])
