"""How near a warehouse comes to its published figures, for `popproj validate` and the manual."""

from dataclasses import dataclass

import duckdb

from popproj import _paths

HEADINGS = (
    "source",
    "measure",
    "by",
    "figures",
    "missed",
    "typical",
    "worst",
    "where",
    "published",
    "projected",
)


@dataclass(frozen=True)
class Score:
    """A row of sql/outputs/validation_summary.sql."""

    scenario: str
    role: str
    source: str
    measure: str
    breakdown: str
    figures: int
    judged: int
    missed: int
    typical_percent: float | None
    worst_percent: float | None
    furthest: str
    published: float | None
    projected: float | None
    without_percent: int

    @property
    def typical(self) -> str:
        return "-" if self.typical_percent is None else _percent(self.typical_percent).lstrip("+")

    @property
    def worst(self) -> str:
        return "-" if self.worst_percent is None else _percent(self.worst_percent)

    def cells(self) -> tuple[str, ...]:
        """The text under each of `HEADINGS`."""
        left_out = f" ({self.without_percent:,} with no %)" if self.without_percent else ""
        return (
            self.source,
            self.measure,
            self.breakdown,
            f"{self.figures:,}{left_out}",
            f"{self.missed:,} of {self.judged:,}" if self.judged else "-",
            self.typical,
            self.worst,
            self.furthest,
            _figure(self.published),
            _figure(self.projected),
        )


def scores(connection: duckdb.DuckDBPyConnection) -> list[Score]:
    """In the order of the study's scenarios, with each one's checks before its inputs."""
    summary = connection.sql((_paths.SQL / "outputs" / "validation_summary.sql").read_text("utf-8"))
    found = [Score(**dict(zip(summary.columns, row, strict=True))) for row in summary.fetchall()]
    order = [
        name for (name,) in connection.sql("select scenario from input.settings order by rowid").fetchall()
    ]
    return sorted(found, key=lambda score: order.index(score.scenario))


def _percent(value: float) -> str:
    places = 2 if abs(value) < 1 else 1 if abs(value) < 100 else 0
    return f"{value:+,.{places}f}%" if round(value, places) else "0.00%"


def _figure(value: float | None) -> str:
    if value is None:
        return "-"
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
