"""Turns the step's templates into statements. A stage is a folder of templates, taken in order of name."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from popproj._project.plan import STEP_FOLDER, Plan
from popproj._project.templates import Rendered

# Rewrites named subqueries, given those of them that are results. See lanes.py.
Widen = Callable[[dict[str, str], Sequence[str]], dict[str, str]]

_CLOSED = "memory.step.closed"


@dataclass(frozen=True)
class Year:
    """How to work out a year, what to keep of it (by the table that it is for), and what to drop after."""

    advance: Sequence[str]
    keep: Mapping[str, str]
    tidy: Sequence[str]
    ahead: Sequence[str] = ()  # comes before `advance`, and does not need the year before


@dataclass
class _Chain:
    """Named subqueries, each of which can read those before it."""

    parts: dict[str, str] = field(default_factory=dict)
    stored: set[str] = field(default_factory=set)

    def create(self, table: str, result: str) -> str:
        parts = [
            f"{name} as {'' if name in self.stored else 'not '}materialized (\n{sql}\n)"
            for name, sql in self.parts.items()
        ]
        return f"create table {table} as\nwith " + ",\n\n".join(parts) + f"\n\n{result}"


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
        yield Year([opening], dict(self.stage("keep", year=base_year, periods=periods)), [])
        for year in range(base_year + 1, end_year + 1):
            last_years, periods, ahead, advance = periods, {}, {}, []
            before = last_years[steps]
            for quarter in range(1, steps + 1):
                chain = _Chain()
                latest = self._add_period(chain, f"{year}_{quarter}", year, quarter, before, ahead)
                before = periods[quarter] = f"{_CLOSED}_{year}_{quarter}"
                advance.append(chain.create(before, f"select * from {latest}"))
            keep = dict(self.stage("keep", year=year, periods=periods))
            tidy = [f"drop table {table}" for table in [*last_years.values(), *ahead]]
            yield Year(advance, keep, tidy, list(ahead.values()))

    def draw_years(self, base_year: int, end_year: int, widen: Widen) -> Iterator[Year]:
        """The same templates, as one statement that is repeated. It adds each year's totals to one table."""
        steps = self.features["steps"]
        opening = {
            "closed": self.render("open/1_base.sql"),
            "kept": self.render("keep/draws.sql", year=base_year, periods={steps: _CLOSED}),
        }
        opening = widen(opening, list(opening))
        yield Year([f"create table memory.step.{name} as\n{sql}" for name, sql in opening.items()], {}, [])

        chain, periods, before, this_year = _Chain(stored={"totals"}), {}, _CLOSED, "getvariable('year')"
        for quarter in range(1, steps + 1):
            before = periods[quarter] = self._add_period(chain, str(quarter), this_year, quarter, before)
        chain.parts["totals"] = self.render("keep/draws.sql", year=this_year, periods=periods)
        chain.parts["carried"] = self.render("draws/carry.sql", latest=before)
        chain.parts = widen(chain.parts, ["totals", "carried"])
        chain.parts["totals"] = f"insert into memory.step.kept\n{chain.parts['totals']}"
        advance = chain.create(f"{_CLOSED}_next", "select * from carried")
        tidy = [f"drop table {_CLOSED}", f"alter table {_CLOSED}_next rename to closed"]
        for year in range(base_year + 1, end_year + 1):
            yield Year([f"set variable year = {year}", advance], {}, tidy)

    def _context(self, step: Mapping[str, Any]) -> dict[str, Any]:
        return {"draws": self.draws, "features": self.features, **step}

    def _add_period(
        self,
        chain: _Chain,
        suffix: str,
        year: int | str,
        quarter: int,
        before: str,
        ahead: dict[str, str] | None = None,
    ) -> str:
        """Returns the name of the subquery that closes the period. `ahead` gets the tables that can be made early."""
        step = self._context({"year": year, "quarter": quarter, "before": before})
        for path in sorted((STEP_FOLDER / "advance").glob("*.sql")):
            rendered = self.plan.render(path, step=step)
            if rendered.sql:
                name = path.stem.lstrip("0123456789_")
                step[name] = step["latest"] = f"{name}_{suffix}"
                chain.parts[step[name]] = rendered.sql
                if ahead is not None and rendered.config.get("needs_no_people"):
                    table = f"memory.step.{step[name]}"
                    ahead[table] = chain.create(table, f"select * from {step[name]}")
                    chain.parts.clear()
                    step[name] = table
                elif rendered.config.get("read_twice"):
                    chain.stored.add(step[name])
        return str(step["latest"])
