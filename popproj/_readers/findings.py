"""Collects one file's problems and notes, so that the user sees them all at once."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import NDArray

from popproj._errors import InputError

MOST_REPEATS = 5
# In a table of several files, row 7 of the second has the number 2 * ROWS_IN_A_PART + 7.
ROWS_IN_A_PART = 10**9


class Findings:
    def __init__(self, file: str) -> None:
        self.file = file
        self.parts: list[str] = []  # the files' names, if there are several
        self.notes: list[str] = []
        self.routine_notes: set[str] = set()
        self._problems: list[str] = []
        self._counts: Counter[str] = Counter()

    @contextmanager
    def about(self, file: str) -> Iterator[None]:
        """What is found meanwhile is said of `file`."""
        whole, self.file = self.file, file
        try:
            yield
        finally:
            self.file = whole

    def note(self, sentence: str, *, is_routine: bool = False) -> None:
        """A routine note is recorded, but asks nothing of the user and so is no warning."""
        self.notes.append(f"{self.file}: {self._with_parts_named(sentence)}")
        if is_routine:
            self.routine_notes.add(self.notes[-1])

    def problem(
        self, sentence: str, *, row: int | None = None, column: str = "", kind: str = "", count: int = 1
    ) -> None:
        """Records a problem that stands for `count` cases. Only the first few of a `kind` are spelled out."""
        if not kind or self._counts[kind] < MOST_REPEATS:
            file = self.file
            if row and row > ROWS_IN_A_PART:
                file, row = self._locate(row)
            place = (f", row {row}" if row else "") + (f", column '{column}'" if column else "")
            self._problems.append(f"{file}{place}: {self._with_parts_named(sentence)}")
        if kind:
            self._counts[kind] += count

    def fatal(self, sentence: str, *, row: int | None = None) -> InputError:
        """The error to raise when reading cannot go on."""
        self.problem(sentence, row=row)
        return self._error()

    @property
    def problem_count(self) -> int:
        return len(self._problems)

    def stop_if_problems(self) -> None:
        if self._problems:
            raise self._error()

    def _locate(self, row: int) -> tuple[str, int]:
        part, own = divmod(row, ROWS_IN_A_PART)
        return self.parts[part - 1], own

    def _with_parts_named(self, sentence: str) -> str:
        def named(number: re.Match[str]) -> str:
            if int(number[0]) // ROWS_IN_A_PART > len(self.parts):
                return number[0]
            file, row = self._locate(int(number[0]))
            return f"{row} of {file}"

        return re.sub(r"\brows? [\d, ]+", lambda rows: re.sub(r"[1-9]\d{9,}", named, rows[0]), sentence)

    def _error(self) -> InputError:
        repeats = [
            f"{self.file}: {count - MOST_REPEATS:,} more {kind}."
            for kind, count in self._counts.items()
            if count > MOST_REPEATS
        ]
        return InputError(*self._problems, *repeats)


def quoted(text: object) -> str:
    """A cell as a message shows it: short, and with no control characters."""
    shown = "".join(char if char.isprintable() else " " for char in str(text)[:61])
    return f"'{shown[:57]}...'" if len(shown) > 60 else f"'{shown}'"


def listed(items: Iterable[object]) -> str:
    names = [str(item) for item in items]
    return ", ".join(names[:MOST_REPEATS]) + (", ..." if len(names) > MOST_REPEATS else "")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def rows_listed(rows: NDArray[np.int64]) -> str:
    distinct: list[int] = []
    while len(rows) and len(distinct) <= MOST_REPEATS:  # far quicker than sorting millions
        distinct.append(rows.min())
        rows = rows[rows > distinct[-1]]
    return f"row{'' if len(distinct) == 1 else 's'} {listed(distinct)}"
