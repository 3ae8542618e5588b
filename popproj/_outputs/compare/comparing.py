"""Shows how two runs differ, and why."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TextIO

import duckdb

from popproj._outputs.compare.causes import Cause, causes
from popproj._outputs.compare.runs import Side, choose_sides, query, read_run, set_side_by_side, shared_years
from popproj._outputs.tables import Figures
from popproj._warehouse.printing import printable, write_csv, write_json
from popproj._warehouse.reading import read_together

_AREAS_SHOWN = 10
_YEARS_SHOWN = 8


@dataclass(frozen=True)
class Choice:
    scenarios: Sequence[str] = ()
    year: int | None = None
    areas: Sequence[str] = ()
    by: str | None = None  # the one table to give whole; without it, each is given in brief


def compare(old_db: Path, new_db: Path, choice: Choice, output_format: str, out: TextIO) -> None:
    with read_together(old_db, new_db) as (connection, catalogs):
        runs = [read_run(connection, *each) for each in zip((old_db, new_db), catalogs, strict=True)]
        old, new = choose_sides(runs[0], runs[1], choice.scenarios)
        years = shared_years(old.run, new.run, choice.year)
        set_side_by_side(connection, old, new, years, choice.areas)
        by = choice.by or (None if output_format == "table" else "area")
        connection.execute(f"set variable age_width = {5 if by else 15}")
        if output_format != "table":
            result = _inputs(connection, old, new) if by == "input" else connection.sql(query(f"by_{by}"))
            {"csv": write_csv, "json": write_json}[output_format](result, out)
            return
        _write_heading(old, new, choice.areas, out)
        for name in [by] if by else ["year", "component", "area", "age", "input"]:
            if name == "input":
                _write_causes(causes(connection, old, new), out)
            else:
                _write_figures(name, Figures.of(connection.sql(query(f"by_{name}"))), years, not by, out)


def _inputs(connection: duckdb.DuckDBPyConnection, old: Side, new: Side) -> duckdb.DuckDBPyRelation:
    found = causes(connection, old, new)
    columns = ", ".join(f"unnest(?::varchar[]) as {name}" for name in Cause._fields)
    lists = [[getattr(cause, name) for cause in found] for name in Cause._fields]
    return connection.sql(f"select {columns}", params=lists)


def _write_heading(old: Side, new: Side, areas: Sequence[str], out: TextIO) -> None:
    for name, side in (("Old", old), ("New", new)):
        run = side.run
        line = f"{name}: {run.path}, scenario {side.scenario}, {run.base_year} to {run.end_year}, built "
        out.write(printable(f"{line}{run.built_at:%Y-%m-%d}. {run.title}") + "\n")
    if areas:
        out.write(printable(f"For {' and '.join(areas)} only.") + "\n")


def _write_figures(name: str, table: Figures, years: tuple[int, int], in_brief: bool, out: TextIO) -> None:
    first, last = years
    rows, notes = table.rows, []
    caption = {
        "year": "Population",
        "component": f"From {first} to {last}, by component",
        "area": f"{last} by area, with the sources of each difference since {first}",
        "age": f"{last} by age",
    }[name]
    if name == "year" and in_brief:
        step = next((step for step in (1, 5, 10, 25, 50) if len(rows) <= step * _YEARS_SHOWN), 100)
        rows = [row for row in rows if row[0] in years or row[0] % step == 0]
    elif name == "component":
        rows = [row for row in rows if row[0] != "adjustment" or any(map(round, row[1:]))]
    elif name == "area":
        if in_brief and len(rows) == 1:
            return
        if lone := sum(None in row[1:3] for row in rows):
            notes.append(
                f"Only one run has {lone:,} of the areas, so the totals are not for the same places."
            )
        if in_brief and len(rows) > _AREAS_SHOWN:
            notes.append(f"These are the largest of {len(rows):,} differences; --by area gives them all.")
            rows = rows[:_AREAS_SHOWN]
    replace(table, rows=rows, caption=caption).without_zero_columns("from_adjustment").write(out)
    out.writelines(f"{note}\n" for note in notes)


def _write_causes(found: Sequence[Cause], out: TextIO) -> None:
    if not found:
        out.write("\nThe two runs have the same settings, changes, input tables and models.\n")
        return
    out.write("\nWhat changed:\n")
    for cause in found:
        subject = printable(f"{cause.kind} {cause.name}".strip())
        if cause.kind == "SQL":
            out.write(f"  the SQL of {printable(cause.new)}\n")
        elif len(cause.old + cause.new) < 60:
            out.write(f"  {subject}: from {printable(cause.old)} to {printable(cause.new)}\n")
        else:
            out.write(f"  {subject}\n    old: {printable(cause.old)}\n    new: {printable(cause.new)}\n")
