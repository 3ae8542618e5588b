"""CDC WONDER exports of deaths or births, with the query that their footer records."""

import re
from dataclasses import replace

import numpy as np

from popproj._readers.findings import Findings, counted, listed, rows_listed
from popproj._readers.labels import as_text, fold
from popproj._readers.layouts.common import Layout, constant, keep_rows, measure, relabel
from popproj._readers.options import ReadOptions
from popproj._readers.sheet import Column, Sheet

_MEASURES = {"deaths": "deaths", "births": "births", "population": "population", "femalepopulation": "women"}
_DIMENSIONS = {
    "age": r"single year ages|(five|ten) year age groups|age groups?|age of mother( \d+| year)?",
    "sex": r"sex|gender|sex of infant",
    "origin": r"(mother's )?hispanic origin",
    "race": r"(mother's )?(bridged |single )?race( \d+)?",
    "year": r"year|year/month",
    "area": r"(state|county)( of residence)?|residence (state|county)|states",
}
_LABELS = {
    "hispanicorlatino": "hispanic",
    "nothispanicorlatino": "not_hispanic",
    "white": "white",
    "blackorafricanamerican": "black",
    "americanindianoralaskanative": "aian",
    "asianorpacificislander": "api",
    "asian": "asian",
    "nativehawaiianorotherpacificislander": "nhpi",
    "morethanonerace": "two_or_more",
    "notstated": "not_stated",
    "unknownornotstated": "not_stated",
}


def _dimension(header: str) -> str:
    spaced = re.sub("[-_]", " ", header).casefold()
    return next((name for name, words in _DIMENSIONS.items() if re.fullmatch(words, spaced)), "")


def _label(name: str, text: str) -> str:
    if name == "year":
        text = re.sub(r"\s*\(.*", "", text)  # 2024 (provisional)
    if name == "area":
        return text or "all"
    return _LABELS.get(fold(text), text or "all")


def _decode(sheet: Sheet, _: ReadOptions, found: Findings) -> Sheet:
    sheet, footer = _split_footer(sheet)
    columns = []
    for column in sheet.columns:
        if fold(column.header) in _MEASURES:
            columns.append(measure(column, _MEASURES[fold(column.header)]))
        elif name := _dimension(column.header):
            columns.append(_labelled(column, name))
        elif fold(column.header) != "notes":
            columns.append(column)
    if sheet.find("county", "county of residence"):
        columns = [
            replace(c, name="") if c.name == "area" and "state" in fold(c.header) else c for c in columns
        ]
    columns += _from_query(sheet, footer, {column.name for column in columns}, found)
    return _without_unstated_ages(replace(sheet, columns=columns), found)


def _labelled(column: Column, name: str) -> Column:
    return relabel(column, name, lambda text: _label(name, text))


def _split_footer(sheet: Sheet) -> tuple[Sheet, list[str]]:
    first = [as_text(cell) for cell in (sheet.find("notes") or sheet.columns[0]).cells]
    end = first.index("---") if "---" in first else len(first)
    footer = [*first[end:], *(next(filter(None, row)) for row in sheet.footnotes)]
    return keep_rows(sheet, np.arange(len(first)) < end), footer


def _from_query(sheet: Sheet, footer: list[str], present: set[str], found: Findings) -> list[Column]:
    """A query for one sex, race, origin, area or year says what the rows do not."""
    columns = []
    for line in footer:
        header, _, chosen = line.partition(": ")
        name = _dimension(header)
        if not name or name in present:
            continue
        if ";" in chosen or (name == "year" and not chosen.isdigit()):
            found.note(f"the figures are pooled over {header}: {listed(chosen.rstrip(';').split('; '))}.")
        else:
            columns.append(constant(sheet, name, _label(name, re.sub(r" \(\d+\)$", "", chosen))))
    return columns


def _without_unstated_ages(sheet: Sheet, found: Findings) -> Sheet:
    ages = next((column.cells for column in sheet.columns if column.name == "age"), None)
    if ages is None or not (unstated := ages == "not_stated").any():
        return sheet
    if unstated.all():
        found.note("these events have no stated age.")
        return replace(sheet, columns=[column for column in sheet.columns if column.name != "age"])
    events: list[object] = next(
        (column.cells[unstated].tolist() for column in sheet.columns if column.is_measure), []
    )
    found.note(
        f"left out {counted(int(unstated.sum()), 'row')} whose age is not stated "
        f"({rows_listed(sheet.rows[unstated])}; events: {listed(events)})."
    )
    # Totals over age include those events, so they no longer match their parts.
    return keep_rows(sheet, ~unstated & (ages != "all"))


LAYOUT = Layout(("notes", *_MEASURES), _decode)
