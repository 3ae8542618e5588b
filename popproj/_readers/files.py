"""Opens a text file, workbook, Parquet file or frame as a grid of cells. Nothing is interpreted yet."""

import codecs
import csv
import io
import json
import re
import tempfile
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from numbers import Number
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from popproj._errors import suggest
from popproj._readers.archives import MOST_BYTES, ZIP_START, Content
from popproj._readers.findings import Findings, counted, listed, quoted
from popproj._readers.geojson import read_features
from popproj._readers.labels import as_text, fold
from popproj._readers.options import ReadOptions

MOST_CELLS = 200_000_000
HEADER_WITHIN_ROWS = 100

Cells = NDArray[Any]
# How much a row looks like the table's header; the greatest wins.
HeaderScore = Callable[[Sequence[str]], tuple[int, int]]

_XLS_START = b"\xd0\xcf\x11\xe0"
_UNCLOSED_QUOTE = 'a quotation mark (") is not closed. Close it or remove it.'
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class Grid:
    columns: list[Cells]
    headers: list[str] | None = None  # given only by formats that keep them apart from the cells
    delimiter: str = ""

    def row(self, index: int) -> list[str]:
        return [as_text(column[index]) for column in self.columns]

    def __len__(self) -> int:
        return len(self.columns[0]) if self.columns else 0


def open_grid(
    origin: Content | pd.DataFrame, options: ReadOptions, score: HeaderScore, found: Findings
) -> Grid:
    if isinstance(origin, pd.DataFrame):
        return _from_frame(origin)
    if origin.data.startswith((ZIP_START, _XLS_START)):
        return _from_workbook(origin.data, options.sheet, score, found)
    if options.sheet is not None:
        found.problem("this is not a workbook. Remove `sheet`.")
    if origin.data.startswith(b"PAR1"):
        return _from_parquet(origin.data, found)
    text = _decode(origin.data, options.encoding, found)
    if re.match(r'\s*\[\s*\[\s*"', text):
        return _from_json(text, found)
    if re.match(r'\s*\{\s*"', text):
        return _from_frame(read_features(text, found))
    return _from_text(text, options.layout in ("hmd", "hfd"), score, found)


def check_cells(count: int, found: Findings) -> None:
    if count > MOST_CELLS:
        raise found.fatal(f"the table has more than {MOST_CELLS:,} cells, which is the limit. Cut it down.")


def _from_frame(frame: pd.DataFrame) -> Grid:
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    headers = [
        " ".join(map(as_text, name)).strip() if isinstance(name, tuple) else as_text(name)
        for name in frame.columns
    ]
    return Grid([_cells_of(series) for _, series in frame.items()], headers)


def _cells_of(series: "pd.Series[Any]") -> Cells:
    if series.dtype.kind in "iu" and not series.hasnans:
        return series.to_numpy(dtype=np.int64)
    if series.dtype.kind in "iuf":
        return series.to_numpy(dtype=np.float64, na_value=np.nan)
    cells = np.where(series.isna(), "", series.to_numpy(dtype=object))
    return cells if series.dtype != object else np.array([_hashable(cell) for cell in cells], dtype=object)


def _hashable(cell: object) -> object:
    return cell if isinstance(cell, str | Number) else str(cell)


def _from_json(text: str, found: Findings) -> Grid:
    """A list of rows, as the Census Bureau's API answers."""
    try:
        rows = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise found.fatal(
            "this JSON is damaged or cut short. Download it again.", row=getattr(error, "lineno", None)
        ) from error
    for number, row in enumerate(rows, start=1):
        if not isinstance(row, list) or len(row) != len(rows[0]):
            raise found.fatal(f"the row should be a list of {counted(len(rows[0]), 'cell')}.", row=number)
    check_cells(len(rows) * len(rows[0]), found)
    return Grid(list(np.array([[as_text(cell) for cell in row] for row in rows], dtype=object).T))


def _from_parquet(data: bytes, found: Findings) -> Grid:
    import duckdb

    try:
        with (
            tempfile.TemporaryDirectory() as folder,
            duckdb.connect(config={"autoinstall_known_extensions": False}) as connection,
        ):
            (path := Path(folder) / "table.parquet").write_bytes(data)
            table = connection.read_parquet(str(path), hive_partitioning=False)
            check_cells(len(table) * len(table.columns), found)
            return _from_frame(table.df())
    except duckdb.Error as error:
        raise found.fatal("this Parquet file is damaged or cut short. Write it again.") from error


def _from_workbook(data: bytes, name: str | None, score: HeaderScore, found: Findings) -> Grid:
    from popproj._readers.workbooks import UnreadableWorkbookError, XlsWorkbook, XlsxWorkbook

    try:
        with warnings.catch_warnings(action="ignore"):
            book = XlsWorkbook(data) if data.startswith(_XLS_START) else XlsxWorkbook(data, MOST_BYTES)
            if name is None:
                previews = {
                    title: list(islice(book.rows(title), HEADER_WITHIN_ROWS)) for title in book.visible
                }
                name = _choose_sheet(previews, score, found)
            titles = [title for title in book.titles if title == name] or [
                title for title in book.titles if fold(title) == fold(name)
            ]
            if not titles:
                raise found.fatal(f"there is no sheet {quoted(name)}. {suggest(name, book.titles)}")
            rows, width = [], 0
            for row in book.rows(titles[0]):
                rows.append(row)
                width = max(width, len(row))
                check_cells(len(rows) * width, found)
            merges = book.merged_down(titles[0])
    except UnreadableWorkbookError as error:
        raise found.fatal(f"{error} Save it again as .xlsx or CSV.") from error
    cells = np.full((len(rows), width), "", dtype=object)
    for index, row in enumerate(rows):
        cells[index, : len(row)] = row
    for merged, column in merges:
        # A label covers every row that it spans. A figure must not be counted in each.
        if merged.start < len(rows) and column < width and isinstance(cells[merged.start, column], str):
            cells[merged, column] = cells[merged.start, column]
    return Grid(list(cells.T))


def _choose_sheet(previews: dict[str, list[list[object]]], score: HeaderScore, found: Findings) -> str:
    hits = {
        title: max(score([as_text(cell) for cell in row])[0] for row in rows)
        for title, rows in previews.items()
        if any(rows)
    }
    if not hits:
        raise found.fatal("the workbook is empty. It needs a row of column names.")
    best = [title for title in hits if hits[title] == max(hits.values())]
    if len(best) > 1:
        raise found.fatal(f"the table could be on any of {listed(map(quoted, best))}. Name one with `sheet`.")
    if len(hits) > 1:
        found.note(f"read the sheet {quoted(best[0])} and ignored {counted(len(hits) - 1, 'other')}.")
    return best[0]


def _decode(data: bytes, encoding: str | None, found: Findings) -> str:
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    start = data[:200]
    if not marked and start.count(0) > len(start) / 4:
        marked = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    chosen = marked or encoding
    try:
        text = data.decode(chosen) if chosen else _decode_unmarked(data, found)
    except LookupError as error:
        raise found.fatal(f"there is no encoding {quoted(encoding)}. Try utf-8, cp1252 or cp1250.") from error
    except UnicodeError as error:
        raise found.fatal(
            f"this is not {chosen or 'UTF-8 or Windows-1252'} text. Save it as CSV UTF-8, or set `encoding`.",
            row=data.count(b"\n", 0, getattr(error, "start", 0)) + 1,
        ) from error
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        raise found.fatal("this is not a text file, an Excel workbook or a Parquet file. Save it as CSV.")
    return re.sub(r"\r+\n|\r", "\n", text) if "\r" in text else text


def _decode_unmarked(data: bytes, found: Findings) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        text = data.decode("cp1252")
        # Western text has an accent here and there. Runs of them are another code page, or damaged UTF-8.
        if re.search(r"[\xc0-\xff][\xa1-\xff]{2}|[ÂÃ][\xa0-\xbf]|â€", text):
            raise
        line = text[text.rfind("\n", 0, error.start) + 1 :].partition("\n")[0].strip()
        found.note(
            f"not UTF-8, so read as Windows-1252. If {quoted(line)} looks wrong, set `encoding`.",
            is_routine="Doña Ana" in line,  # in every file of U.S. counties, and plainly read right
        )
        return text


def _from_text(text: str, spaced: bool, score: HeaderScore, found: Findings) -> Grid:
    if not text.strip(" \t\n,;|"):
        raise found.fatal("the file is empty. It needs a row of column names.")
    if re.match(r"\s*<(!doctype|html|\?xml)", text, re.IGNORECASE):
        raise found.fatal("this is a web page or XML, not a table. Download it again, or save it as CSV.")
    if spaced:
        text = "\n".join("\t".join(line.split()) for line in text.split("\n"))
    lines = text.split("\n")
    delimiter = _choose_delimiter([line[:20_000] for line in lines[:HEADER_WITHIN_ROWS]], score)
    width = max(line.count(delimiter) for line in lines) + 1
    check_cells(width * len(lines), found)
    line_count = len(lines) - (not lines[-1])
    del lines
    try:
        # A first row of full width stops the parser from judging the width by a title.
        frame = pd.read_csv(
            io.BytesIO((delimiter.join("x" * width) + "\n" + text).encode()),
            sep=delimiter,
            header=None,
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
        )
    except pd.errors.ParserError as error:
        row = re.search(r"starting at row (\d+)", str(error))
        raise found.fatal(_UNCLOSED_QUOTE, row=int(row[1]) if row else None) from error
    cells = frame.to_numpy()[1:]
    if len(cells) < line_count:
        _check_for_swallowed_rows(cells, delimiter, found)
    return Grid(list(cells.T), delimiter=delimiter)


def _check_for_swallowed_rows(cells: Cells, delimiter: str, found: Findings) -> None:
    """Two stray quotation marks make one cell of the rows between them."""
    for index, row in enumerate(cells.tolist()):
        for cell in row:
            if "\n" in cell and any(row[1:]) and cell.count(delimiter) >= max(len(row) - 1, 1):
                raise found.fatal(_UNCLOSED_QUOTE, row=index + 1)


def _choose_delimiter(lines: list[str], score: HeaderScore) -> str:
    """The delimiter that gives the best header. A table of one column has none, so its commas are decimal."""

    def best_header(delimiter: str) -> tuple[int, int]:
        return max(score(next(csv.reader([line], delimiter=delimiter), [])) for line in lines)

    present = [delimiter for delimiter in ",;\t|" if any(delimiter in line for line in lines)]
    return max(["\x1f", *present], key=best_header)
