"""Turns a query's rows into a figure: a drawing, its legend, and the chart that takes its place in a browser.

A query gives `series`, `x` and `y`. It may add `scenario`, if the page's menu should choose among them;
`position`, which fixes the colour; `detail` and `is_dashed`, for several lines of one colour; `year`, for the
slider; a fan's bounds; `y_min` and `y_max`; and `group_count`, if it shows only some of the series.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import vl_convert

from popproj._outputs.report import charts, wording
from popproj._outputs.report.queries import Row

PALETTE = (
    *("#1f5c99", "#e08a2b", "#2a9d8f", "#8e5fa8", "#c9484f", "#7cb4dd"),
    *("#8a9a2f", "#8c6246", "#e58fb4", "#26343f", "#e3c545", "#8b97a3"),
)
_UNNAMED = "#c9d0d8"
_LISTS = ("x", "y", "low_80", "high_80", "low_95", "high_95")


@dataclass(frozen=True)
class Figure:
    svg: str
    spec: dict[str, Any]
    legends: dict[int | None, dict[str, str]]  # by scenario, or None for all: label -> colour
    notes: dict[int | None, str]
    multiple: str  # of the value axis, such as "millions"
    years: list[int]


def draw(
    rows: Sequence[Row], scenarios: Sequence[str], kind: str, as_svg: bool = True, **options: Any
) -> Figure | None:
    """`options` are those of Axes. There is no figure if the rows have no value to show."""
    numbers: dict[Any, int | None] = {None: None, **{name: n for n, name in enumerate(scenarios)}}
    rows = [row for row in rows if row["y"] is not None and row.get("scenario") in numbers]
    if not rows:
        return None
    # Neither the order of a query's ties nor the last digits of its sums should show in the page.
    rows = sorted(rows, key=lambda row: numbers[row.get("scenario")] or 0)
    largest = _shortened(max(abs(row["y"]) for row in rows)) or 1
    xs = [row["x"] for row in rows]
    axes = charts.Axes(x_span=(min(xs), max(xs)), largest=largest, **options)
    multiple = ""
    if axes.y_format.endswith("%"):
        axes = replace(axes, tooltip_format=".2%")
    elif axes.largest >= 1e3:
        axes = replace(axes, tooltip_format=",.0f")
    if axes.largest >= 1e5:
        multiple, divisor = ("millions", 1e6) if axes.largest >= 1e6 else ("thousands", 1e3)
        axes = replace(axes, divisor=divisor)

    series = _series(rows, numbers)
    axes = replace(axes, has_lone_points=any(each["is_lone"] for each in series))
    if "y_max" in rows[0]:
        axes = replace(axes, y_span=(rows[0]["y_min"], rows[0]["y_max"]))
    years = sorted({row["year"] for row in rows if "year" in row})
    for each in series:
        each["is_first_year"] = each["year"] in years[:1]
    spec = charts.specification(kind, axes, max(years, default=None))
    spec["datasets"] = {"rows": series}
    still = spec | {"layer": [layer for layer in spec["layer"] if layer.get("name") != "hover"]}
    # The drawing shows only these, and Vega would unpack the others before it left them out.
    shown = [
        each for each in series if not each["scenario"] and each["year"] in (None, *years[:1], *years[-1:])
    ]
    still["datasets"] = {"rows": shown}

    legends: dict[int | None, dict[str, str]] = defaultdict(dict)
    for each in reversed(series):
        legends[each["scenario"]][each["label"]] = each["colour"]
    counts = {numbers[row.get("scenario")]: row.get("group_count", 0) for row in rows}
    notes = {
        scenario: f"The {len(PALETTE)} most populous of {count:,} groups."
        for scenario, count in counts.items()
        if count > len(PALETTE)
    }
    svg = vl_convert.vegalite_to_svg(still, allowed_base_urls=[]) if as_svg else ""
    return Figure(svg, spec, dict(legends), notes, multiple, years)


def _series(rows: Sequence[Row], numbers: dict[Any, int | None]) -> list[Row]:
    """One row for each line, in drawing order: the first series last, so that it lies on top."""
    lines: dict[tuple[Any, ...], list[Row]] = defaultdict(list)
    for row in rows:
        lines[tuple(map(row.get, ("scenario", "series", "detail", "year")))].append(row)
    appearance = {name: n for n, name in enumerate(dict.fromkeys(row["series"] for row in rows), start=1)}
    series = []
    for number, ((scenario, name, detail, year), points) in enumerate(reversed(lines.items())):
        position = points[0].get("position", appearance[name])
        is_named = position <= len(PALETTE)
        series.append(
            {
                "scenario": numbers[scenario],
                "line": number,
                "position": position,
                "name": ", ".join(filter(None, [wording.label(name), detail])),
                "label": wording.label(name) if is_named else "Others",
                "colour": PALETTE[position - 1] if is_named else _UNNAMED,
                "is_dashed": bool(points[0].get("is_dashed")),
                "is_lone": len(points) == 1,
                "year": year,
                **{key: [_shortened(point[key]) for point in points] for key in _LISTS if key in points[0]},
            }
        )
    return series


def _shortened(value: float | None) -> float | None:
    """Whole persons, or five digits of anything smaller."""
    if value is None or isinstance(value, int):
        return value
    return round(value) if abs(value) >= 1e4 else float(f"{value:.5g}")
