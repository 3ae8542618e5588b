"""Short tables of results for people to read, in a terminal or a notebook."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from html import escape
from typing import Any, Self, TextIO

import duckdb

from popproj._warehouse.printing import printable, write_rows


@dataclass(frozen=True)
class Figures:
    """Fractional numbers are shown as whole persons, or to a tenth in a column of percentages.

    The columns `difference`, `percent` and `from_...` are differences, and show their sign.
    """

    headings: Sequence[str]
    rows: Sequence[Sequence[Any]]
    caption: str = ""

    @classmethod
    def of(cls, result: duckdb.DuckDBPyRelation, caption: str = "") -> Self:
        return cls(result.columns, result.fetchall(), caption)

    def without_zero_columns(self, *names: str) -> Self:
        kept = [
            n
            for n, name in enumerate(self.headings)
            if name not in names or any(round(row[n] or 0) for row in self.rows)
        ]
        rows = [[row[n] for n in kept] for row in self.rows]
        return replace(self, headings=[self.headings[n] for n in kept], rows=rows)

    def write(self, out: TextIO) -> None:
        out.write(f"\n{printable(self.caption)}:\n" if self.caption else "\n")
        write_rows(self.headings, self._cells(), out, numeric=self._numeric())

    def html(self) -> str:
        def line(tag: str, cells: Sequence[str]) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

        caption = f"<p>{escape(self.caption)}:</p>" if self.caption else ""
        body = "".join(line("td", cells) for cells in self._cells())
        return f"{caption}<table><thead>{line('th', self.headings)}</thead><tbody>{body}</tbody></table>"

    def _cells(self) -> list[list[str]]:
        return [list(map(_cell, self.headings, row)) for row in self.rows]

    def _numeric(self) -> set[str]:
        cells = (pair for row in self.rows for pair in zip(self.headings, row, strict=True))
        return {heading for heading, value in cells if isinstance(value, int | float)}


def _cell(heading: str, value: object) -> str:
    if not isinstance(value, float):
        return "" if value is None else str(value)
    places = 1 if heading.startswith("percent") else 0
    is_difference = heading in ("difference", "percent") or heading.startswith("from_")
    rounded = round(value, places) + 0.0  # Adding zero drops the sign of -0.0.
    return f"{rounded:{'+' if is_difference and rounded else ''},.{places}f}"
