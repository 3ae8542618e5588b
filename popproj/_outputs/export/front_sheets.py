"""The sheets that a workbook opens on, laid out for reading: each place by year, by age and by component."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import duckdb

from popproj._outputs.export.queries import Extract, render
from popproj._outputs.export.sheets import SheetColumn
from popproj._outputs.places import Place

MOST_ROWS = 20_000  # of places times years, past which only every fifth year is shown

_COUNT, _CHANGE = "#,##0", "+#,##0;-#,##0;0"
_AREA_LEVEL = 3


@dataclass(frozen=True)
class FrontSheet:
    title: str
    description: str
    columns: list[SheetColumn]
    rows: list[tuple[Any, ...]]
    labels: int  # the number of columns that say what a row is
    totals: set[object]  # the places that are sums of other rows

    def is_total(self, row: Sequence[object]) -> bool:
        return row[self.columns[0].heading == "Scenario"] in self.totals


def front_sheets(
    connection: duckdb.DuckDBPyConnection, extracts: Sequence[Extract], place: Place
) -> list[FrontSheet]:
    """They add up the extracts, and so keep to the same scenarios and rounding."""
    marts = {extract.name: extract.query for extract in extracts if not extract.table.is_own}
    if not {"indicators", "age_groups"} <= marts.keys():
        return []
    places = render(
        "workbook/places", region_areas=marts.get("region_areas"), has_every_area=place.kind == "whole"
    )
    connection.execute(f"create temp table places as {places}")
    [(first, last, count)] = connection.execute(
        f"select min(year), max(year), count(*) from ({marts['indicators']})"
    ).fetchall()
    years = list(range(first, last + 1))
    shown = (
        years if count <= MOST_ROWS else [year for year in years if year in (first, last) or year % 5 == 0]
    )

    def sheet(
        title: str, description: str, query: str, labels: list[SheetColumn], figures: list[SheetColumn]
    ) -> FrontSheet:
        return _laid_out(title, description, connection.execute(query).fetchall(), labels, figures)

    def by_year(
        mart: str, years: list[int], count: str = "population", line: str = "", order: str = ""
    ) -> str:
        return render("workbook/by_year", rows=marts[mart], years=years, count=count, line=line, order=order)

    sheets = [
        sheet(
            "Population by year",
            "The population of each place. Rows in bold are sums of areas.",
            by_year("indicators", years),
            [],
            _across(years),
        ),
        sheet(
            "Five-year ages",
            "Each place's population by age, for both sexes.",
            by_year("age_groups", shown, line="age_group", order="first_age"),
            [SheetColumn("Age", 10)],
            _across(shown),
        ),
        sheet(
            "Components of change",
            "How births, deaths and migration take each place's population from one year to the next shown.",
            render("workbook/components", rows=marts["indicators"], years=shown),
            [SheetColumn("From", 8), SheetColumn("To", 8)],
            [
                SheetColumn(name, 19, _COUNT)
                for name in (
                    "Population at start",
                    "Births",
                    "Deaths",
                    "Net migration",
                    "Adjustment",
                    "Population at end",
                )
            ],
        ),
    ]
    if "derived" in marts:
        query = by_year("derived", years, count="value", line="measure")
        sheets.append(
            sheet(
                "Derived by year",
                "Households, workers and the like, from the study's prevalence rates.",
                query,
                [SheetColumn("Measure", 22)],
                _across(years),
            )
        )
    return [each for each in sheets if each.rows]


def _across(years: list[int]) -> list[SheetColumn]:
    return [
        *(SheetColumn(str(year), 13, _COUNT) for year in years),
        SheetColumn("Change", 13, _CHANGE),
        SheetColumn("Change, %", 13, "+0.0%;-0.0%;0.0%"),
    ]


def _laid_out(
    title: str,
    description: str,
    rows: list[tuple[Any, ...]],
    labels: list[SheetColumn],
    figures: list[SheetColumn],
) -> FrontSheet:
    """A query's row is the scenario, the place, `labels`, `figures` and the place's level."""

    def fitted(heading: str, position: int) -> SheetColumn:
        return SheetColumn(heading, min(max([12, *(len(row[position]) + 2 for row in rows)]), 45))

    start = 0 if len({row[0] for row in rows}) > 1 else 1  # One scenario needs no column.
    labels = [fitted("Scenario", 0), fitted("Area", 1), *labels][start:]
    has_areas = any(row[-1] == _AREA_LEVEL for row in rows)
    totals = {row[1] for row in rows if has_areas and row[-1] != _AREA_LEVEL}
    return FrontSheet(
        title, description, [*labels, *figures], [row[start:-1] for row in rows], len(labels), totals
    )
