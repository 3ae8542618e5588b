"""Tells subtotals, which repeat other rows, from margins, which say something new."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from popproj._readers.findings import Findings, counted, listed
from popproj._readers.keys import Flags, Indexes
from popproj._readers.long_table import LongTable
from popproj._readers.numbers import Floats
from popproj._readers.spec import TableSpec


def group_numbers(columns: Sequence[Indexes], count: int) -> Indexes:
    """A small number for each row, the same for rows that agree in all `columns`."""
    groups = np.zeros(count, np.intp)
    for column in columns:
        size = int(column.max(initial=0)) + 1
        if (int(groups.max(initial=0)) + 1) * size > 2**62:
            groups = pd.factorize(groups)[0]
        groups = groups * size + column
    return pd.factorize(groups)[0]


def find_subtotals(table: LongTable, values: dict[str, Floats], spec: TableSpec, found: Findings) -> Flags:
    """The rows to leave out. In a table of counts, each must equal the sum of its parts."""
    is_subtotal = np.zeros(len(table.rows), dtype=bool)
    if spec.kind == "lookup":
        return is_subtotal
    search = _Search(table)
    is_known = ~np.isnan(sum(values.values(), np.zeros(len(table.rows))))
    checked = "left out"
    for pattern in sorted(filter(None, search.rows), key=int.bit_count):
        totals = search.rows[pattern]
        others = [ids for bit, ids in enumerate(search.ids) if not pattern >> bit & 1]
        has_parts = np.zeros(len(totals), dtype=bool)
        excess = np.full(len(totals), np.inf)
        nearest = {name: np.zeros(len(totals)) for name in values}
        for parts in search.ways_to_add_up(pattern, is_subtotal, complete=spec.kind == "count"):
            if spec.kind == "rate":  # an unknown rate cannot stand in for the total
                parts = parts[is_known[parts]]
            both = np.concatenate([totals, parts])
            groups = group_numbers([ids[both] for ids in others], len(both))
            own, theirs = groups[: len(totals)], groups[len(totals) :]
            count = np.bincount(theirs, minlength=len(both))[own]
            has_parts |= count > 0
            if spec.kind == "count":
                checked = "checked and left out"
                sums = {name: np.bincount(theirs, v[parts], len(both))[own] for name, v in values.items()}
                gap = np.zeros(len(totals))
                for name, column in values.items():
                    slack = _rounding(column[both]) * (count + 1) / 2 + 1e-9 * np.abs(column[totals])
                    gap = np.fmax(gap, np.abs(sums[name] - column[totals]) - slack)  # unknown parts pass
                closer = (count > 0) & (gap < excess)
                excess[closer] = gap[closer]
                for name in values:
                    nearest[name][closer] = sums[name][closer]
                if not excess.any():
                    break
        is_subtotal[totals[has_parts]] = True
        if spec.kind == "count":
            for wrong in np.flatnonzero(has_parts & (excess > 0)):
                sums_here = {name: float(nearest[name][wrong]) for name in values}
                _report(table, values, int(totals[wrong]), sums_here, found)
    if is_subtotal.any():
        rows = np.unique(table.rows[is_subtotal])[:6]
        found.note(f"{checked} {counted(int(is_subtotal.sum()), 'subtotal')} (rows {listed(rows)}).")
    return is_subtotal


class _Search:
    """Sorts rows by their pattern: one bit for each key, set where the row is a total over that key."""

    def __init__(self, table: LongTable) -> None:
        keys = [(key, key.identities()) for key in table.labels.values() if key.spec.is_key]
        self.ids = [ids for _, ids in keys if ids.any()]
        self.is_range = [key.spec.type == "range" for key, ids in keys if ids.any()]
        self.label_counts = [np.count_nonzero(np.bincount(ids)[1:]) for ids in self.ids]
        patterns = np.zeros(len(table.rows), np.intp)
        for bit, ids in enumerate(self.ids):
            patterns |= (ids == 0).astype(np.intp) << bit
        self.rows = {int(pattern): np.flatnonzero(patterns == pattern) for pattern in np.unique(patterns)}

    def ways_to_add_up(self, pattern: int, is_subtotal: Flags, complete: bool) -> Iterator[Indexes]:
        """Sets of more detailed rows: those of each finer pattern, then all the finer rows that are kept."""
        finer = [other for other in self.rows if other != pattern and other & pattern == other]
        for other in sorted(finer, key=int.bit_count, reverse=True):
            if not complete or self._covers(self.rows[other], pattern):
                yield self.rows[other]
        if len(finer) > 1 and complete:
            rows = np.concatenate([self.rows[other] for other in finer])
            if self._covers(rows := rows[~is_subtotal[rows]], pattern):
                yield rows

    def _covers(self, rows: Indexes, pattern: int) -> bool:
        """Whether `rows` use every label of the keys that are totalled, so that they should add up.

        Non-Hispanic White alone does not make up White in a table that also speaks of Hispanics.
        """
        for bit, ids in enumerate(self.ids):
            if pattern >> bit & 1 and not self.is_range[bit]:
                used = np.bincount(ids[rows], minlength=1)
                if not used[0] and np.count_nonzero(used) < self.label_counts[bit]:
                    return False
        return True


def _rounding(values: Floats) -> float:
    """The last decimal place that the figures use."""
    known = values[np.isfinite(values)]
    return next((10.0**-places for places in range(9) if (np.round(known, places) == known).all()), 0.0)


def _report(
    table: LongTable, values: dict[str, Floats], index: int, sums: dict[str, float], found: Findings
) -> None:
    name = max(sums, key=lambda name: np.nan_to_num(abs(sums[name] - values[name][index])))
    keys = table.describe(index)
    found.problem(
        f"the total{' for ' + keys if keys else ''} is {values[name][index]:,.12g}, but its parts add up to "
        f"{sums[name]:,.12g}. Correct the figures, add the missing rows, or remove the total.",
        row=table.rows[index],
        column=table.header(name, index),
        kind="totals differ from their parts",
    )
