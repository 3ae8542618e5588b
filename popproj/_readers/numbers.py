"""Numbers as people write them: either decimal mark, thousands separators and percentages."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from popproj._readers.labels import as_text

Floats = NDArray[np.float64]


class Percentage(float):
    """A fraction that its spreadsheet shows as a percentage."""


_UNKNOWN = re.compile(
    r"|\.{1,3}|…|:(?: ?[a-z]{1,3})?|\*+|[dx]|#?n/?a|n\.a\.|nan|null|none|\([a-z]{1,2}\)"
    r"|suppressed|unreliable|missing|unknown|not (applicable|available|stated)",
    re.IGNORECASE,
)
_NOT_PLAIN = re.compile(r"[^0-9eE.+\- ]")
_EITHER_MARK = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


# Eurostat's letters, and the usual marks. Not k or m, nor b without a space, which may be units.
_FLAG = re.compile(
    r"(?<=[\d%‰])(?: [bcdefnprsuz]{1,3}| ?[perPER]| ?[ᵖᵉʳ*†‡]+| ?[(\[][a-zA-Z][\])]"
    r"| ?\((?i:unreliable|provisional|preliminary|revised|estimated?|est\.?)\))$"
)


def _grammar(mark: str, separator: str) -> re.Pattern[str]:
    # The middle of the three is the Indian grouping, 12,34,567.
    whole = (
        rf"[1-9]\d{{0,2}}(?:[{separator} '’]\d{{3}})+|[1-9]\d?(?:[{separator}]\d\d)+[{separator}]\d{{3}}|\d+"
    )
    return re.compile(rf"(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?")


_GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}


def is_unknown(text: str) -> bool:
    return _UNKNOWN.fullmatch(text) is not None


def flag_of(text: str) -> str:
    """The mark after a figure, such as the p of '1000 p', with any space before it."""
    match = _FLAG.search(text)
    return match[0] if match else ""


def has_own_unit(cell: object) -> bool:
    return isinstance(cell, Percentage) or _split(as_text(cell))[2] > 0


def _split(text: str) -> tuple[int, str, int]:
    """The sign, the digits, and the power of ten that a percent or per mille sign stands for."""
    # A raised digit is a footnote's number or a power, and must not become the figure's last digit.
    text = re.sub("[⁰¹²³⁴-⁹]", "^", text.removesuffix(flag_of(text)))
    text = re.sub("[−–]", "-", unicodedata.normalize("NFKC", text)).lstrip("'")
    if text.startswith("(") and text.endswith(")"):
        text = "-" + text[1:-1]
    sign = -1 if text.startswith("-") else 1
    text = text[1:] if text.startswith(("-", "+")) else text
    power = {"%": 2, "‰": 3}.get(text[-1:], 0)
    return sign, (text[:-1] if power else text).strip(), power


def parse_number(text: str, mark: str) -> float | None:
    sign, digits, power = _split(text)
    if not _GRAMMARS[mark].fullmatch(digits):
        return None
    plain = re.sub(rf"[^\deE+\-{mark}]", "", digits).replace(",", ".")
    if power and "e" not in plain.lower():
        return sign * float(f"{plain}e-{power}")  # 1.1% is then exactly the same number as 0.011
    return sign * float(plain) / 10.0**power


def is_number(text: str) -> bool:
    return any(parse_number(text, mark) is not None for mark in _GRAMMARS)


def is_ambiguous(text: str) -> bool:
    """Whether `text` is like 1,234, which is a thousand times larger with one decimal mark than the other."""
    return _EITHER_MARK.fullmatch(_split(text)[1]) is not None


def marks_shown(cells: Iterable[object]) -> str | None:
    """The decimal mark of the first cell that can be read in only one way."""
    for cell in cells:
        if isinstance(cell, str) and ("." in cell or "," in cell):
            marks = [mark for mark in _GRAMMARS if parse_number(as_text(cell), mark) is not None]
            if len(marks) == 1:
                return marks[0]
    return None


def plain_numbers(cells: NDArray[Any], mark: str) -> Floats | None:
    """The fast path: every cell at once, or None if any needs a closer look."""
    if cells.dtype.kind in "iuf":
        return cells.astype(np.float64)
    try:
        joined = "".join(cells.tolist())
        if _NOT_PLAIN.search(joined) or (mark == "," and "." in joined):
            return None
        return cells.astype(np.float64)
    except (TypeError, ValueError):
        return None
