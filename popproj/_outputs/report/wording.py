"""Numbers and labels as a reader would write them. Each is a filter in the page's templates."""

import math
import re

MISSING = "–"
_MINUS = "−"
_SPELLINGS = {
    "aian": "AIAN",
    "api": "API",
    "asian": "Asian",
    "black": "Black",
    "hispanic": "Hispanic",
    "nhpi": "NHPI",
    "white": "White",
    "tfr": "total fertility",
    "e0": "life expectancy",
}
# The Bureau's rate groups, in which "native" alone would be taken for Native American, and its regions.
_PHRASES = {
    r"^(native|foreign)_(?=hispanic|api|other|white|black|asian|aian)": r"\1-born ",
    r"^(white|black)_(?=(api|aian)\b)": r"\1 and ",
    r"^latin_america$": "Latin America",
    r"^europe_canada_oceania$": "Europe, Canada, Oceania",
    r"^near_east_north_africa$": "Near East, North Africa",
    r"^sub_saharan_africa$": "Sub-Saharan Africa",
}
_ABBREVIATIONS = {
    "AIAN": "American Indian and Alaska Native",
    "API": "Asian and Pacific Islander",
    "NHPI": "Native Hawaiian and Other Pacific Islander",
}


def number(value: float | None, decimals: int = 0, signed: bool = False) -> str:
    if value is None or not math.isfinite(value):
        return MISSING
    rounded = round(value, decimals)
    sign = _MINUS if rounded < 0 else "+" if signed and rounded > 0 else ""
    return f"{sign}{abs(rounded):,.{decimals}f}"


def percent(share: float | None, decimals: int = 1, signed: bool = False) -> str:
    return MISSING if share is None else f"{number(100 * share, decimals, signed)}%"


def people(count: float | None, signed: bool = False) -> str:
    """A count for a sentence, such as 333.3 million."""
    for size, name in ((1e9, "billion"), (1e6, "million")):
        if count is not None and abs(count) >= size:
            return f"{number(count / size, 2 if abs(count) < 10 * size else 1, signed)} {name}"
    return number(count, 0, signed)


def quantity(value: float | None) -> str:
    """A figure that may be a count, a rate or an age."""
    size = abs(value or 0)
    return number(value, 0 if size >= 100 else 1 if size >= 10 else 2 if size >= 1 else 3)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def label(name: str | None) -> str:
    """`two_or_more` reads "Two or more". A label that is not such a code stays as it was typed."""
    if name is None or not re.fullmatch(r"[a-z][a-z0-9]*((_|,? )[a-z0-9]+(-[0-9]+|\+)?)*", name):
        return name or ""
    for code, phrase in _PHRASES.items():
        name = re.sub(code, phrase, name)
    words = re.sub(r"[a-z0-9]+", lambda word: _SPELLINGS.get(word[0], word[0]), name).replace("_", " ")
    return words[0].upper() + words[1:]


def abbreviations(text: str) -> str:
    return " ".join(
        f"{short}: {long}." for short, long in _ABBREVIATIONS.items() if re.search(rf"\b{short}\b", text)
    )


FILTERS = {each.__name__: each for each in (number, percent, people, quantity, counted, label, abbreviations)}
