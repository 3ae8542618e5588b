"""Adds one sheet of rows to a workbook, with every label as text."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter


@dataclass(frozen=True)
class SheetColumn:
    heading: str
    width: int
    number_format: str = "General"
    wrap: bool = False


def add_sheet(
    workbook: Workbook,
    title: str,
    columns: Sequence[SheetColumn],
    rows: Iterable[Sequence[object]],
    *,
    labels: int = 0,
    is_bold: Callable[[Sequence[object]], bool] = lambda _: False,
) -> None:
    """The headings, and the first `labels` columns, stay in view and are printed on every page."""
    sheet = workbook.create_sheet(title)
    sheet.freeze_panes = f"{get_column_letter(labels + 1)}2"
    sheet.page_setup.orientation = "landscape"
    if labels:
        sheet.print_title_cols = f"A:{get_column_letter(labels)}"
    sheet.print_title_rows = "1:1"
    headings, plain, bold = [], list[Cell](), list[Cell]()
    for number, column in enumerate(columns, start=1):
        sheet.column_dimensions[get_column_letter(number)].width = column.width
        heading = WriteOnlyCell(sheet)
        heading.font = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
        heading.fill = PatternFill("solid", fgColor="1F3864")
        headings.append(_fill(heading, column.heading))
        # Rows are written out as they are appended, so one styled cell serves its whole column.
        for cells in (plain, bold):
            cell = WriteOnlyCell(sheet)
            cell.number_format = column.number_format
            cell.alignment = Alignment(vertical="top", wrap_text=column.wrap)
            cells.append(cell)
        bold[-1].font = Font(name="Calibri", size=11, bold=True)
    sheet.append(headings)
    last_row = 1
    for row in rows:
        cells = bold if is_bold(row) else plain
        sheet.append([_fill(cell, value) for cell, value in zip(cells, row, strict=True)])
        last_row += 1
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{last_row}"


def _fill(cell: Cell, value: Any) -> Cell:
    if isinstance(value, float) and not math.isfinite(value):
        value = str(value)  # Excel has no such numbers.
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub(lambda found: f"_x{ord(found[0]):04X}_", value)
        cell.data_type = "s"  # Or openpyxl would store "=..." as a formula, and "#N/A" as an error.
    else:
        cell.value = value
    return cell
