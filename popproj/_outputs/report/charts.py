"""The kinds of chart, in Vega-Lite. Altair would take as long to write one as Vega takes to draw it.

Each reads the data set `rows`: one row a series, with `x` and `y` as lists. Labels and colours are data, so
no user's text ever becomes part of a specification or of an expression.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

Spec = dict[str, Any]

WIDTH, HEIGHT = 440, 270
FONT = "Helvetica, Arial, Liberation Sans, sans-serif"
BANDS = {"95": 0.16, "80": 0.24}  # interval -> opacity
IN_SCENARIO = "datum.scenario == null || datum.scenario == scenario"
_INK, _MUTED, _RULE = "#1c2733", "#566270", "#e3e7ec"
_AXIS_STYLE = {
    "labelFontSize": 13,
    "labelColor": _MUTED,
    "labelPadding": 5,
    "labelFlush": False,
    "titleFontSize": 13,
    "titleFontWeight": "normal",
    "titleColor": _MUTED,
    "gridColor": _RULE,
}
_HOVER = {"name": "hover"}


def _number(field: str, **options: Any) -> Spec:
    return {"field": field, "type": "quantitative", **options}


def _label(field: str, **options: Any) -> Spec:
    return {"field": field, "type": "nominal", **options}


_COLOUR = _label("colour", scale=None)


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

    def x(self, margin: float = 0) -> Spec:
        low, high = self.x_span
        margin = margin or (self.x_step if low == high else 0)
        title = None if self.x_title == "Year" else self.x_title
        labels = _formatted("datum.value", self.x_format)
        axis: Spec = {"labelExpr": labels, "grid": False, "tickCount": 5, "title": title}
        # Left to itself, Vega puts ticks between the years of a short span.
        if self.x_format == "d" and high - low < 6:
            axis["values"] = list(range(int(low), int(high) + 1))
        return _number("x", axis=axis, scale={"domain": [low - margin, high + margin], "nice": False})

    def y(self, field: str = "y", **options: Any) -> Spec:
        axis = self.value_axis("datum.value")
        scale: Spec = {"nice": 5, "type": "log"} if self.log else {"nice": 5, "zero": self.zero}
        if self.log:
            axis["values"] = [10.0**n for n in range(-4, 5)]
        if self.y_span:
            scale["domain"] = list(self.y_span)
        return _number(field, axis=axis, scale=scale) | options

    def value_axis(self, value: str) -> Spec:
        labels = _formatted(f"{value} / {self.divisor}", self.y_format)
        return {"labelExpr": labels, "title": None, "tickCount": 5, "domain": False, "ticks": False}

    def tooltip(self, *more: Spec) -> list[Spec]:
        return [
            _label("name", title="title"),
            _number("x", title=self.x_title, format=self.x_format),
            _number("y", title="Value", format=self.tooltip_format),
            *more,
        ]


def _formatted(value: str, pattern: str) -> str:
    """An expression for an axis label. Zero takes no sign."""
    return f"format({value}, datum.value ? '{pattern}' : '{pattern.lstrip('+')}')"


def _rows(*lists: str) -> list[Spec]:
    """The chosen scenario's points. A series of no one scenario is always shown."""
    return [{"filter": IN_SCENARIO}, {"flatten": ["x", "y", *lists]}]


def _layer(points: list[Spec], mark: Spec, **encoding: Any) -> Spec:
    return {"transform": points, "mark": mark, "encoding": encoding}


def _hover(points: list[Spec], axes: Axes, *more: Spec) -> Spec:
    mark = {"type": "circle", "size": 160, "opacity": 0}
    return _layer(points, mark, x=axes.x(), y=axes.y(), tooltip=axes.tooltip(*more)) | _HOVER


def lines(axes: Axes) -> list[Spec]:
    placed = {"x": axes.x(), "y": axes.y(), "color": _COLOUR}
    dashes = _label("is_dashed", scale={"domain": [False, True], "range": [[1, 0], [4, 3]]}, legend=None)
    line = {"type": "line", "strokeWidth": 2, "strokeJoin": "round"}
    dot = {"type": "circle", "size": 50, "opacity": 1}
    dots = _layer([*_rows(), {"filter": "datum.is_lone"}], dot, **placed)
    return [
        _layer(_rows(), line, **placed, strokeDash=dashes, detail=_label("line")),
        *([dots] if axes.has_lone_points else []),
        _hover(_rows(), axes),
    ]


def shares(axes: Axes) -> list[Spec]:
    if axes.x_span[0] == axes.x_span[1]:
        return bars(axes)
    stacked = axes.y(stack="zero", scale={"domain": [0, 1]})
    placed = {"x": axes.x(), "y": stacked, "color": _COLOUR, "order": _number("position")}
    band = {"type": "area", "stroke": "white", "strokeWidth": 0.5}
    return [
        _layer(_rows(), band, **placed, tooltip={"value": None}),
        _layer(_rows(), {"type": "bar", "opacity": 0, "size": 12}, **placed, tooltip=axes.tooltip()) | _HOVER,
    ]


def bars(axes: Axes) -> list[Spec]:
    count = (axes.x_span[1] - axes.x_span[0]) / axes.x_step + 1
    bar = {"type": "bar", "size": min(0.8 * (WIDTH - 50) / count, 60)}
    placed = {"x": axes.x(margin=axes.x_step / 2), "y": axes.y(stack="zero"), "color": _COLOUR}
    return [_layer(_rows(), bar, **placed, order=_number("position"), tooltip=axes.tooltip())]


def fan(axes: Axes) -> list[Spec]:
    bounds = {f"{end}_{band}": f"{band}%, {end}" for band in BANDS for end in ("low", "high")}
    points = _rows(*bounds)
    tips = [_number(name, title=title, format=axes.tooltip_format) for name, title in bounds.items()]
    # An area needs two years, so a single year's interval is a thick stroke.
    band: Spec = {"type": "rule", "strokeWidth": 24} if axes.x_span[0] == axes.x_span[1] else {"type": "area"}
    bands = [
        _layer(
            points,
            band,
            x=axes.x(),
            y=axes.y(f"low_{name}"),
            y2={"field": f"high_{name}"},
            color=_COLOUR,
            opacity={"value": opacity},
        )
        for name, opacity in BANDS.items()
    ]
    return [*bands, *lines(axes)[:-1], _hover(points, axes, *tips)]


def pyramid(axes: Axes) -> list[Spec]:
    """Bars for the chosen year and the outline of the base year, on an axis that suits every year."""
    reach = {"domain": [-axes.largest, axes.largest], "nice": True}
    ages = {"domain": [axes.x_span[0], axes.x_span[1] + 1], "nice": False}
    placed = {
        "x": _number("signed", scale=reach, axis=axes.value_axis("abs(datum.value)"), stack=None),
        "y": _number("x", scale=ages, axis={"title": "Age", "grid": False, "format": "d", "tickMinStep": 1}),
    }
    points = [
        *_rows(),
        {"calculate": "datum.position == 1 ? -datum.y : datum.y", "as": "signed"},
        {"calculate": "datum.x + 1", "as": "above"},
    ]
    outline = [
        *points,
        {"filter": "datum.is_first_year"},
        {"calculate": "[datum.x, datum.above]", "as": "edges"},
        {"flatten": ["edges"], "as": ["x"]},
    ]
    line = {"type": "line", "color": _INK, "strokeWidth": 1}
    return [
        _layer(
            [*points, {"filter": "datum.year == year"}],
            {"type": "rect", "strokeWidth": 0.6},
            **placed,
            color=_COLOUR,
            stroke=_COLOUR,
            x2={"datum": 0},
            y2={"field": "above"},
            tooltip=axes.tooltip(),
        ),
        _layer(outline, line, **placed, detail=_label("line"), order=_number("above")),
    ]


KINDS: dict[str, Callable[[Axes], list[Spec]]] = {
    each.__name__: each for each in (lines, shares, bars, fan, pyramid)
}


def specification(kind: str, axes: Axes, year: int | None) -> Spec:
    """A chart without its data. The page's controls set the parameters `scenario` and `year`."""
    return {
        "data": {"name": "rows"},
        "layer": KINDS[kind](axes),
        "params": [{"name": "scenario", "value": 0}, {"name": "year", "value": year}],
        "width": WIDTH,
        "height": HEIGHT,
        "padding": {"left": 2, "right": 4, "top": 6, "bottom": 2},
        "autosize": {"type": "fit", "contains": "padding", "resize": True},
        "config": {
            "font": FONT,
            "aria": False,
            "background": "transparent",
            "view": {"stroke": None},
            "axis": _AXIS_STYLE,
        },
    }
