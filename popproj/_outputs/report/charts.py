"""The kinds of chart, in Altair.

Each reads the data set `rows`: one row a series, with `x` and `y` as lists. Labels and colours are data, so
no user's text ever becomes part of a specification or of an expression.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import altair as alt

WIDTH, HEIGHT = 440, 270
FONT = "Helvetica, Arial, Liberation Sans, sans-serif"
BANDS = {"95": 0.16, "80": 0.24}  # interval -> opacity
IN_SCENARIO = "datum.scenario == null || datum.scenario == scenario"
_INK, _MUTED, _RULE = "#1c2733", "#566270", "#e3e7ec"
_AXIS_STYLE: dict[str, Any] = {
    "labelFontSize": 13,
    "labelColor": _MUTED,
    "labelPadding": 5,
    "labelFlush": False,
    "titleFontSize": 13,
    "titleFontWeight": "normal",
    "titleColor": _MUTED,
    "gridColor": _RULE,
}
_COLOUR = alt.Color("colour:N", scale=None)


@dataclass(frozen=True)
class Axes:
    x_title: str = "Year"
    x_format: str = "d"
    y_format: str = ",~r"
    tooltip_format: str = ",.4~r"
    divisor: float = 1  # of the labels of the value axis, whose unit the caption gives
    zero: bool = True
    log: bool = False
    x_step: float = 1  # the width of a bar
    x_span: tuple[float, float] = (0, 1)
    y_span: tuple[float, float] | None = None  # if not that of the rows
    largest: float = 1
    has_lone_points: bool = False

    def x(self, field: str = "x", margin: float = 0) -> alt.X:
        low, high = self.x_span
        margin = margin or (self.x_step if low == high else 0)
        title = None if self.x_title == "Year" else self.x_title
        # Left to itself, Vega puts ticks between the years of a short span.
        is_short = self.x_format == "d" and high - low < 6
        ticks: Any = list(range(int(low), int(high) + 1)) if is_short else alt.Undefined
        labels = _formatted("datum.value", self.x_format)
        axis = alt.Axis(labelExpr=labels, grid=False, values=ticks, tickCount=5, title=title)
        return alt.X(
            f"{field}:Q", axis=axis, scale=alt.Scale(domain=[low - margin, high + margin], nice=False)
        )

    def y(self, field: str = "y", **options: Any) -> alt.Y:
        axis = self.value_axis(
            "datum.value", values=[10.0**n for n in range(-4, 5)] if self.log else alt.Undefined
        )
        domain = list(self.y_span) if self.y_span else alt.Undefined
        scale = alt.Scale(domain=domain, nice=5, **({"type": "log"} if self.log else {"zero": self.zero}))
        return alt.Y(f"{field}:Q", axis=axis, **{"scale": scale, **options})

    def value_axis(self, value: str, **options: Any) -> alt.Axis:
        labels = _formatted(f"{value} / {self.divisor}", self.y_format)
        return alt.Axis(labelExpr=labels, title=None, tickCount=5, domain=False, ticks=False, **options)

    def tooltip(self, *more: alt.Tooltip) -> list[alt.Tooltip]:
        return [
            alt.Tooltip("name:N", title="title"),
            alt.Tooltip("x:Q", title=self.x_title, format=self.x_format),
            alt.Tooltip("y:Q", title="Value", format=self.tooltip_format),
            *more,
        ]


Layers = list[alt.Chart]


def _formatted(value: str, pattern: str) -> str:
    """An expression for an axis label. Zero takes no sign."""
    return f"format({value}, datum.value ? '{pattern}' : '{pattern.lstrip('+')}')"


def _rows(*lists: str) -> alt.Chart:
    """The chosen scenario's points. A series of no one scenario is always shown."""
    chart: alt.Chart = alt.Chart().transform_filter(IN_SCENARIO)
    return chart.transform_flatten(["x", "y", *lists])


def _hover(points: alt.Chart, axes: Axes, *more: alt.Tooltip) -> alt.Chart:
    marks: alt.Chart = points.mark_circle(size=160, opacity=0).properties(name="hover")
    return marks.encode(axes.x(), axes.y(), tooltip=axes.tooltip(*more))


def lines(axes: Axes) -> Layers:
    dashes = alt.StrokeDash(
        "is_dashed:N", scale=alt.Scale(domain=[False, True], range=[[1, 0], [4, 3]]), legend=None
    )
    placed = _rows().encode(axes.x(), axes.y(), _COLOUR)
    dots = placed.transform_filter("datum.is_lone").mark_circle(size=50, opacity=1)
    return [
        placed.mark_line(strokeWidth=2, strokeJoin="round").encode(dashes, detail="line:N"),
        *([dots] if axes.has_lone_points else []),
        _hover(_rows(), axes),
    ]


def shares(axes: Axes) -> Layers:
    if axes.x_span[0] == axes.x_span[1]:
        return bars(axes)
    stacked = axes.y(stack="zero", scale=alt.Scale(domain=[0, 1]))
    bands = _rows().encode(axes.x(), stacked, _COLOUR, order="position:Q", tooltip=axes.tooltip())
    return [
        bands.mark_area(stroke="white", strokeWidth=0.5).encode(tooltip=alt.value(None)),
        bands.mark_bar(opacity=0, size=12).properties(name="hover"),
    ]


def bars(axes: Axes) -> Layers:
    count = (axes.x_span[1] - axes.x_span[0]) / axes.x_step + 1
    marks = _rows().mark_bar(size=min(0.8 * (WIDTH - 50) / count, 60))
    x = axes.x(margin=axes.x_step / 2)
    return [marks.encode(x, axes.y(stack="zero"), _COLOUR, order="position:Q", tooltip=axes.tooltip())]


def fan(axes: Axes) -> Layers:
    bounds = {f"{end}_{band}": f"{band}%, {end}" for band in BANDS for end in ("low", "high")}
    points = _rows(*bounds)
    tips = [
        alt.Tooltip(f"{name}:Q", title=title, format=axes.tooltip_format) for name, title in bounds.items()
    ]
    # An area needs two years, so a single year's interval is a thick stroke.
    band = points.mark_rule(strokeWidth=24) if axes.x_span[0] == axes.x_span[1] else points.mark_area()
    bands = [
        band.encode(axes.x(), axes.y(f"low_{name}"), _COLOUR, y2=f"high_{name}:Q", opacity=alt.value(opacity))
        for name, opacity in BANDS.items()
    ]
    return [*bands, *lines(axes)[:-1], _hover(points, axes, *tips)]


def pyramid(axes: Axes) -> Layers:
    """Bars for the chosen year and the outline of the base year, on an axis that suits every year."""
    reach = alt.Scale(domain=[-axes.largest, axes.largest], nice=True)
    across = alt.X("signed:Q", scale=reach, axis=axes.value_axis("abs(datum.value)"), stack=None)
    ages = alt.Scale(domain=[axes.x_span[0], axes.x_span[1] + 1], nice=False)
    up = alt.Y("x:Q", scale=ages, axis=alt.Axis(title="Age", grid=False, format="d", tickMinStep=1))
    points = _rows().transform_calculate(
        signed="datum.position == 1 ? -datum.y : datum.y", above="datum.x + 1"
    )
    base = points.transform_filter("datum.is_first_year")
    outline = base.transform_calculate(edges="[datum.x, datum.above]").transform_flatten(["edges"], ["x"])
    return [
        points.transform_filter("datum.year == year")
        .mark_rect(strokeWidth=0.6)
        .encode(
            across,
            up,
            _COLOUR,
            alt.Stroke("colour:N", scale=None),
            x2=alt.datum(0),
            y2="above:Q",
            tooltip=axes.tooltip(),
        ),
        outline.mark_line(color=_INK, strokeWidth=1).encode(across, up, detail="line:N", order="above:Q"),
    ]


KINDS: dict[str, Callable[[Axes], Layers]] = {
    each.__name__: each for each in (lines, shares, bars, fan, pyramid)
}


def specification(kind: str, axes: Axes, year: int | None) -> dict[str, Any]:
    """Vega-Lite without its data. The page's controls set the parameters `scenario` and `year`."""
    chart = (
        alt.layer(*KINDS[kind](axes), data=alt.NamedData("rows"))
        .add_params(alt.param(name="scenario", value=0), alt.param(name="year", value=year))
        .properties(width=WIDTH, height=HEIGHT, padding={"left": 2, "right": 4, "top": 6, "bottom": 2})
        .properties(autosize={"type": "fit", "contains": "padding", "resize": True})
        .configure(font=FONT, aria=False, background="transparent")
        .configure_view(stroke=None)
        .configure_axis(**_AXIS_STYLE)
    )
    spec: dict[str, Any] = chart.to_dict(validate=False)
    return spec
