"""The cells of an Excel workbook, as its user sees them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any, Self
from zipfile import ZipFile

import openpyxl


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
            with _reading():
                if sum(part.file_size for part in ZipFile(self._file).infolist()) > most_bytes:
                    raise UnreadableWorkbookError(
                        f"the workbook unpacks to over {most_bytes:,} bytes, the limit."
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


def _shown(cell: Any) -> object:
    if cell.value is None:
        return ""
    if type(cell.value) is int and re.fullmatch("00+", cell.number_format or ""):
        return str(cell.value).zfill(len(cell.number_format))  # a code such as 01001
    return cell.value
