"""What bare ages stand for: single years, the first ages of groups, an open last age, or codes."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pandas as pd

from popproj._readers.findings import Findings, listed, quoted
from popproj._readers.keys import Flags, Key, group_numbers, select
from popproj._readers.labels import UNKNOWN, Span, as_text, fold, is_unstated
from popproj._readers.long_table import LongTable
from popproj._readers.numbers import Floats
from popproj._readers.options import ReadOptions
from popproj._readers.spec import TableSpec

_WIDTH_HEADERS = ("agespan", "agegrpspan", "agewidth", "ageinterval")
_END_HEADERS = ("ageto", "ageend", "endage", "toage", "agemax", "maxage", "lastage")
_KEEP_SINGLE = "`ages: single`"


def with_unstated_ages(table: LongTable, spec: TableSpec) -> LongTable:
    """Gives 'Not stated' and the like a label, so that those rows count towards the file's totals."""
    for name, key in table.labels.items():
        if key.spec.type == "range" and spec.kind != "lookup":
            unstated = {code: UNKNOWN for code in key.errors if is_unstated(key.texts[code])}
            table = table.with_key(name, key.relabelled(unstated))
    return table


def with_age_groups(
    table: LongTable, figures: Floats, spec: TableSpec, options: ReadOptions, found: Findings
) -> LongTable:
    """Makes spans of the bare ages that stand for groups, and refuses those that are codes."""
    key = table.labels.get("age")
    if key is None or options.ages == "single" or not _spans(key):
        return table
    if options.ages == "groups":
        grouped = _as_groups(key, np.ones(len(key.codes), bool), spec, found, is_asked=True)
    elif options.ages == "last_open":
        grouped = _with_open_end(key)
    elif spec.ages is None or options.layout:
        return table
    elif column := _column_of_ends(table):
        grouped = _from_ends(table, column, spec, found)
        table = table.without_spare(column)
    else:
        grouped = _inferred(table, figures, spec, found)
    if grouped is not key and "age" in options.where:
        select(grouped, [choice for choice in options.where["age"] if not choice.isdigit()], found)
    return table.with_key("age", grouped)


def _spans(key: Key, rows: Flags | None = None) -> list[Span]:
    """The distinct ages of `rows`, or of all the rows that were kept, youngest first."""
    codes = np.unique(key.codes if rows is None else key.codes[rows]).tolist()
    spans = {label for code in codes if isinstance(label := key.labels[code], Span)}
    return sorted(spans, key=lambda span: (span.first, span.end))


def _oldest_in_file(key: Key) -> int:
    return max(label.first for label in key.labels if isinstance(label, Span))


def _steps(spans: list[Span]) -> list[int]:
    return [after.first - span.first for span, after in pairwise(spans)]


def _inferred(table: LongTable, figures: Floats, spec: TableSpec, found: Findings) -> Key:
    key = table.labels["age"]
    spans = _spans(key)
    if all(span.first != span.last for span in spans):
        return key
    if (rows := _rows_in_groups(table, spec)).any():
        return _as_groups(key, rows, spec, found, is_asked=False)
    steps = _steps(spans)
    if set(steps) == {1}:
        if all(span.first == span.last for span in spans):
            _check_for_codes(key, spans, figures, spec, found)
        return _with_pile_open(key, spans, figures, spec, found)
    _doubt_gaps(key, spans, spec, found)
    return key


def _is_ladder(spans: list[Span], spec: TableSpec) -> bool:
    """Whether bare ages climb in fives or tens for so long that they cannot be a few chosen ages."""
    wide = [step for span, step in zip(spans, _steps(spans), strict=False) if span.first == span.last]
    rungs = sum(step in (5, 10) for step in wide)
    is_round = sum(span.first % 5 == 0 for span in spans) >= 0.7 * len(spans)
    least = 4 if spec.ages == "of_mother" else 6
    return is_round and rungs >= max(least, 0.6 * len(wide)) and max(wide) <= 20


def _rows_in_groups(table: LongTable, spec: TableSpec) -> Flags:
    """All the rows, or those of some years or areas: a file may give the others by single age."""
    key = table.labels["age"]
    if _is_ladder(_spans(key), spec):
        return np.ones(len(key.codes), bool)
    others = [other.identities() for name, other in table.labels.items() if name != "age"]
    series = group_numbers(others, len(key.codes))
    is_off = key.flags([isinstance(age, Span) and age.first % 5 > 0 and age.first > 1 for age in key.labels])
    is_long = (np.bincount(series, is_off) == 0) & (np.bincount(series) > 4)
    rows: Flags = is_long[series]
    return rows & _is_ladder(_spans(key, rows), spec)


def _as_groups(key: Key, rows: Flags, spec: TableSpec, found: Findings, is_asked: bool) -> Key:
    """Each bare age of `rows` runs up to the next."""
    spans = _spans(key, rows)
    last, steps = spans[-1].first, _steps(spans) or [5]
    ends = {span.first: after.first - 1 for span, after in pairwise(spans) if after.first > span.first}
    if not is_asked:  # a file that leaves out its empty groups has the same width across the gap
        for span, step, before, after in zip(spans[1:], steps[1:], steps, steps[2:], strict=False):
            if before == after == 5 and step % 5 == 0:
                ends[span.first] = span.first + 4
    is_cut_short = rows.all() and last < _oldest_in_file(key)
    stops_young = last < 60 and (spec.ages == "of_mother" or spans[0].first > 1)
    if is_cut_short or stops_young:
        ends[last] = last + steps[-1] - 1
    labels = [
        Span(age.first, ends.get(age.first)) if isinstance(age, Span) and age.first == age.last else age
        for age in key.labels
    ]
    count = len(key.labels)
    grouped = replace(
        key,
        codes=key.codes + count * rows,
        texts=key.texts * 2,
        originals=key.originals * 2,
        labels=key.labels + labels,
        errors=key.errors | {code + count: error for code, error in key.errors.items()},
    )
    groups = _spans(grouped, rows)
    found.note(
        f"read the ages {listed(spans[:4])}, ... as the first ages of the groups {listed(groups[:4])}, ... "
        f"{groups[-1]}. Set `ages: groups` to confirm that, or {_KEEP_SINGLE} if they are single years.",
        is_routine=is_asked,
    )
    return grouped


def _column_of_ends(table: LongTable) -> str | None:
    return next((header for header in table.spare if fold(header) in _WIDTH_HEADERS + _END_HEADERS), None)


def _from_ends(table: LongTable, header: str, spec: TableSpec, found: Findings) -> Key:
    """Groups whose width or last age is in a column of its own. Anything but an age there means open."""
    key = table.labels["age"]
    cell_codes, cells = pd.factorize(table.spare[header][table.position], use_na_sentinel=False)
    pairs, codes = np.unique(key.codes * len(cells) + cell_codes, return_inverse=True)
    own = (pairs // len(cells)).tolist()
    labels = [key.labels[code] for code in own]
    texts = [as_text(cells[code]) for code in (pairs % len(cells)).tolist()]
    numbers = [
        int(match[1]) if (match := re.fullmatch(r"(\d{1,2}|1[0-4]\d)(\.0+)?", t)) else None for t in texts
    ]
    bare = {
        index: (age.first, number)
        for index, (age, number) in enumerate(zip(labels, numbers, strict=True))
        if isinstance(age, Span) and age.first == age.last
    }
    firsts = {first for first, _ in bare.values()}
    closed = [(first, number) for first, number in bare.values() if number is not None]
    # In 0 to 5, 5 to 10, each end is the next group's first age.
    is_next_age = all(end > first for first, end in closed) and any(end in firsts for _, end in closed)
    for index, (first, number) in bare.items():
        if number is not None:
            number = first + number - 1 if fold(header) in _WIDTH_HEADERS else number - is_next_age
        is_open = number is None or number < first
        labels[index] = Span(first, (None if first == max(firsts) else first) if is_open else number)
    found.note(f"took the end of each age group from {quoted(header)}.", is_routine=True)
    return replace(
        key,
        codes=codes,
        texts=[key.texts[code] for code in own],
        originals=[key.originals[code] for code in own],
        labels=labels,
        errors={index: key.errors[code] for index, code in enumerate(own) if code in key.errors},
    )


def _with_open_end(key: Key) -> Key:
    oldest = _oldest_in_file(key)
    ages = enumerate(key.labels)
    return key.relabelled(
        {code: Span(oldest, None) for code, age in ages if isinstance(age, Span) and age.first == oldest}
    )


def _sizes(key: Key, spans: list[Span], figures: Floats) -> list[float]:
    """The figures of each of `spans`, added up without their signs."""
    by_code = np.bincount(key.codes, np.abs(np.nan_to_num(figures)), len(key.labels))
    return [sum(by_code[code] for code, age in enumerate(key.labels) if age == span) for span in spans]


def _with_pile_open(key: Key, spans: list[Span], figures: Floats, spec: TableSpec, found: Findings) -> Key:
    """A last age that holds many more than the ages before it holds the older people too."""
    last = spans[-1]
    is_people = spec.kind == "count" and spec.ages in ("at_date", "at_end")
    if not is_people or len(spans) < 20 or last != Span(_oldest_in_file(key), last.first) or last.first < 60:
        return key
    *before, size = _sizes(key, spans[-3:], figures)
    if size <= 1.1 * before[-1] or size <= np.mean(before):
        if size > 0 and last.first <= 90 and last.first % 5 == 0 and spec.ages == "at_date":
            found.note(
                f"nobody is older than {last}, which is read as a single year of age. "
                f"Set `ages: last_open` if it means {last} and over, or else {_KEEP_SINGLE}."
            )
        return key
    found.note(
        f"read the last age, {last}, as {last} and over: it has {size:,.0f} against {before[-1]:,.0f} "
        f"at {spans[-2]}, and none is older. Set `ages: last_open` to confirm that, or else {_KEEP_SINGLE}."
    )
    return _with_open_end(key)


def _check_for_codes(key: Key, spans: list[Span], figures: Floats, spec: TableSpec, found: Findings) -> None:
    """Numbers that count up from 0 or 1, and stop in youth, may be the numbers of age groups."""
    first, last, count = spans[0].first, spans[-1].first, len(spans)
    if spec.ages == "of_mother":
        is_code = first > 0 and count >= 6 and last <= 12
        groups = _five_year_groups(15 if count <= 8 else 10, count + 1)[:-1]
    elif first <= 1 and 8 <= count <= 23 and not last < _oldest_in_file(key) < 98:
        sizes = _sizes(key, spans, figures)
        has_total = spec.kind == "count" and first == 0 and 0 < sum(sizes[1:]) * 0.99 < sizes[0]
        has_infants = sizes[0] < 0.4 * sizes[1] if spec.kind == "count" else count in (19, 22)
        is_named_so = re.search("gro?u?p|code|band|cat|class", key.header, re.IGNORECASE) is not None
        is_padded = any(re.fullmatch(r"0\d", text) for text in key.texts)
        # A whole life is there if the people thin out, or if the risk of dying soars.
        ends_old = (
            sizes[-1] < 0.6 * np.median(sizes)
            if spec.kind == "count"
            else abs(sizes[-1] - np.median(sizes)) > 0.05 * len(figures) / count
        )
        is_code = is_named_so or has_total or (count >= 15 and (first == 1 or is_padded or bool(ends_old)))
        start = ["all"] if has_total else ["0", "1-4"] if has_infants else []
        groups = start + _five_year_groups(5 * (len(start) == 2), count - len(start))
        if not is_code and count >= 15:
            found.note(
                f"no age is over {last}. If the numbers are codes for age groups, say what each stands for, "
                f"as in {_labels_line(key, spans, groups)}. If they are years, set {_KEEP_SINGLE}."
            )
    else:
        return
    if is_code:
        found.problem(
            f"the ages run only from {first} to {last}, so they look like codes for age groups. Say what "
            f"each stands for, as in {_labels_line(key, spans, groups)}. If they are years, set "
            f"{_KEEP_SINGLE}.",
            column=key.header,
        )


def _five_year_groups(first: int, count: int) -> list[str]:
    starts = range(first, first + 5 * count, 5)
    return [*(f"{age}-{age + 4}" for age in starts[:-1]), f"{starts[-1]}+"]


def _labels_line(key: Key, spans: list[Span], groups: list[str]) -> str:
    texts = dict(zip(key.labels, key.texts, strict=True))
    pairs = ", ".join(f"{texts[span]}: {group}" for span, group in zip(spans, groups, strict=True))
    return f"`labels: {{age: {{{pairs}}}}}`"


def _doubt_gaps(key: Key, spans: list[Span], spec: TableSpec, found: Findings) -> None:
    """Bare ages that are far apart, but not plainly the first ages of groups."""
    steps = _steps(spans)
    if len(spans) < 3 or any(span.first != span.last for span in spans[:-1]) or min(steps[1:]) < 4:
        return
    if len(spans) >= 6 and set(steps[1:-1]) == {5} and spans[1].first % 5:
        groups = [f"{age}-{age + 4}" for age in (span.first // 5 * 5 for span in spans)]
        groups[-1] = groups[-1] if spans[-1].first < 60 else groups[-1].partition("-")[0] + "+"
        found.problem(
            f"the ages {listed(spans)} are five years apart, so they look like the middles or ends of "
            f"groups. Say which, as in {_labels_line(key, spans, groups)}, or set {_KEEP_SINGLE}.",
            column=key.header,
        )
    elif spans[0].first == 0 or spec.ages == "of_mother" or len(spans) > 3:
        found.note(
            f"read the ages {listed(spans)} as single years, with nothing between them. "
            f"Set `ages: groups` if each is the first age of a group, or else {_KEEP_SINGLE}."
        )
