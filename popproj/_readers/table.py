"""The one reader through which every input passes."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from popproj._readers.checks import check_labels, check_unique, key_identities, with_one_spelling
from popproj._readers.findings import ROWS_IN_A_PART, Findings, listed, quoted
from popproj._readers.headers import in_our_names, name_columns
from popproj._readers.keys import Indexes, Key, as_span
from popproj._readers.long_table import LongTable, make_long, of_year, with_constants
from popproj._readers.numbers import Floats
from popproj._readers.opening import Origin, open_table
from popproj._readers.options import ReadOptions
from popproj._readers.spec import TableSpec
from popproj._readers.subtotals import find_subtotals, report_subtotals
from popproj._readers.values import check_bounds, is_figure_from_file, read_values, scaled


@dataclass(frozen=True)
class ReadResult:
    """Every column of the spec, `NAME_to` after each range, then `source_row`; and warnings for the user.

    A table of several files also has `source_file`.
    """

    frame: pd.DataFrame
    notes: list[str]
    routine_notes: set[str]


def read_table(
    origin: Origin,
    spec: TableSpec,
    options: ReadOptions,
    name: str | None = None,
    year: int | None = None,
) -> ReadResult:
    """Reads a file or a frame as the table `spec`. Raises InputError with all the problems that it finds.

    Messages call it `name`. `year` is the one to take from a dated file, for a table of a single date.
    """
    found = Findings(name or (origin.name if isinstance(origin, Path) else f"the {spec.name} frame"))
    opened = open_table(origin, spec, options, found)
    sheet, options = opened.sheet, opened.options

    options = in_our_names(options, sheet.columns, spec)
    columns = name_columns(sheet.columns, spec, options, found)
    filtered = make_long(columns, sheet.rows, spec, options, found)
    if year is not None and "year" in filtered.labels and "year" not in options.where:
        filtered = of_year(filtered, year, found)
    table = with_one_spelling(with_constants(filtered, spec, options, found), found)
    unkept = {name: key for name, key in filtered.labels.items() if name not in table.labels}
    ignored = [*(key.header for name, key in unkept.items() if name not in options.where), *table.spare]
    if ignored and not options.layout:
        found.note(f"ignored {listed(map(quoted, ignored))}: the {spec.name} table has no such column.")

    check_labels(table, spec, found)
    labels_are_sound = not found.problem_count
    values = read_values(table, spec, options, opened.delimiter, found)
    if labels_are_sound:
        table, values = _without_subtotals(table, values, unkept, spec, options, found)
    for column in spec.columns:
        if column.name in values:
            values[column.name] = scaled(values[column.name], column, options)
            check_bounds(table, values[column.name], column, options, found)
    found.stop_if_problems()
    return ReadResult(_as_frame(table, values, spec, found.parts), found.notes, found.routine_notes)


def _without_subtotals(
    table: LongTable,
    values: dict[str, Floats],
    unkept: dict[str, Key],
    spec: TableSpec,
    options: ReadOptions,
    found: Findings,
) -> tuple[LongTable, dict[str, Floats]]:
    keys = key_identities(table, values, spec)
    summed = {
        column.name: values[column.name]
        for column in spec.columns
        if column.name in values and is_figure_from_file(column, options)
    }
    subtotals = find_subtotals(table, keys, summed, spec.kind)
    kept = np.flatnonzero(~subtotals.flags)
    detail = table.take(kept)
    problems_before = found.problem_count
    check_unique(
        detail,
        {name: ids[kept] for name, ids in keys.items()},
        {name: key.take(kept) for name, key in unkept.items()},
        spec,
        found,
    )
    if found.problem_count == problems_before:  # repeated rows would put every total out
        report_subtotals(subtotals, table, summed, spec.kind, found, are_expected=bool(options.layout))
    return detail, {name: column[kept] for name, column in values.items()}


def _as_frame(table: LongTable, values: dict[str, Floats], spec: TableSpec, parts: list[str]) -> pd.DataFrame:
    count = len(table.rows)
    columns: dict[str, Any] = {}
    for column in spec.columns:
        key = table.labels.get(column.name)
        labels, codes = (key.labels, key.codes) if key else ([None], np.zeros(count, np.intp))
        if column.type == "number":
            numbers = values.get(column.name, np.full(count, np.nan))
            columns[column.name] = pd.arrays.FloatingArray(np.nan_to_num(numbers), np.isnan(numbers))
        elif column.type in ("integer", "range"):
            spans = [as_span(label) for label in labels]
            columns[column.name] = _integers([span.first if span else None for span in spans], codes)
            if column.type == "range":
                columns[f"{column.name}_to"] = _integers(
                    [span.last if span else None for span in spans], codes
                )
        else:
            columns[column.name] = pd.array(np.array(labels, dtype=object), dtype="string").take(codes)
    part, rows = np.divmod(table.rows, ROWS_IN_A_PART)
    columns["source_row"] = pd.arrays.IntegerArray(rows.astype(np.int32), np.zeros(count, dtype=bool))
    if parts:
        columns["source_file"] = pd.Categorical(parts).take(part - 1)
    return pd.DataFrame(columns, copy=False)


def _integers(distinct: list[int | None], codes: Indexes) -> pd.arrays.IntegerArray:
    numbers = np.array([number or 0 for number in distinct], dtype=np.int32)
    missing = np.array([number is None for number in distinct], dtype=bool)
    return pd.arrays.IntegerArray(numbers[codes], missing[codes])
