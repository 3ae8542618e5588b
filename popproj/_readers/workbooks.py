"""The cells of an Excel workbook, as its user sees them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any, Self
from zipfile import ZipFile

import openpyxl

from popproj._readers.numbers import Percentage

# openpyxl reports merged cells only when it holds the whole workbook in memory.
_MOST_BYTES_IN_MEMORY = 20_000_000


class UnreadableWorkbookError(Exception):
    pass


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except UnreadableWorkbookError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise
        raise UnreadableWorkbookError("this is not an .xlsx workbook, or it is damaged.") from error


class Workbook:
    def __init__(self, path: Path, most_bytes: int) -> None:
        self._file = path.open("rb")  # given a name, openpyxl would judge the file by its extension
        try:
            with _reading(), ZipFile(self._file) as archive:
                size = sum(part.file_size for part in archive.infolist())
                if size > most_bytes:
                    raise UnreadableWorkbookError(f"the workbook unpacks to over {most_bytes:,} bytes.")
                self._has_merges = size < _MOST_BYTES_IN_MEMORY and any(
                    b"mergeCell " in archive.read(name) for name in archive.namelist()
                )
                self._book = openpyxl.load_workbook(self._file, read_only=True, data_only=True)
        except UnreadableWorkbookError:
            self._file.close()
            raise
        self.titles = [sheet.title for sheet in self._book.worksheets]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._book.close()
        self._file.close()

    def previews(self, count: int) -> dict[str, list[list[object]]]:
        visible = [sheet.title for sheet in self._book.worksheets if sheet.sheet_state == "visible"]
        return {title: list(islice(self.rows(title), count)) for title in visible}

    def rows(self, title: str) -> Iterator[list[object]]:
        with _reading():
            sheet: Any = self._book[title]
            sheet.reset_dimensions()  # some programs record the wrong size
            for cells in sheet.iter_rows():
                row = [_shown(cell) for cell in cells]
                while row and row[-1] == "":
                    row.pop()
                yield row

    def merged_down(self, title: str) -> list[tuple[slice, int]]:
        """The rows and the column, counted from 0, of each cell that is merged with those below it."""
        if not self._has_merges:
            return []
        with _reading():
            ranges = openpyxl.load_workbook(self._file, data_only=True)[title].merged_cells.ranges
            return [
                (slice(r.min_row - 1, r.max_row), r.min_col - 1) for r in ranges if r.min_col == r.max_col
            ]


def _shown(cell: Any) -> object:
    if type(cell.value) in (int, float):
        shape = cell.number_format or ""
        if shape.endswith("0%"):
            return Percentage(cell.value)
        if re.fullmatch("00+", shape) and type(cell.value) is int:
            return str(cell.value).zfill(len(shape))  # a code such as 01001
    return "" if cell.value is None else cell.value
