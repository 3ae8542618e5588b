"""Gives a label one spelling in all of a study's files, so that `north` and `North` are one area."""

import re

import pandas as pd

_DIMENSIONS = ("area", "race", "origin", "rate_group", "pool")


class Spellings:
    """The first spelling that it meets is the one kept."""

    def __init__(self) -> None:
        self._usual: dict[tuple[str, str], str] = {}

    def usual(self, column: str, label: str) -> str:
        return self._usual.get(_key(column, label), label)

    def respell(self, frame: pd.DataFrame) -> dict[str, str]:
        """Changes `frame` in place, and returns what became what."""
        changed: dict[str, str] = {}
        for column in frame.columns:
            if _dimension(column) in _DIMENSIONS:
                labels = set(frame[column].dropna().unique())
                usual = {
                    label: self._usual.setdefault(_key(column, label), label) for label in sorted(labels)
                }
                # A file that uses both spellings means two things by them.
                if renames := {label: ours for label, ours in usual.items() if ours not in labels}:
                    frame[column] = frame[column].map(renames).fillna(frame[column]).astype("string")
                    changed |= renames
        return changed


def _dimension(column: str) -> str:
    return re.sub("^(mother|father|child|from|to)_", "", column)


def _key(column: str, label: str) -> tuple[str, str]:
    return _dimension(column), label.casefold().replace("_", " ")
