"""The Census Bureau's population estimates: national, state and county files, and components of change."""

import re
from dataclasses import replace

import numpy as np

from popproj._readers.findings import Findings
from popproj._readers.labels import fold
from popproj._readers.layouts.common import (
    CENSUS_ORIGINS,
    CENSUS_RACES,
    CENSUS_SEXES,
    Layout,
    as_code,
    decode,
    keep_rows,
    measure,
    relabel,
)
from popproj._readers.options import ReadOptions
from popproj._readers.sheet import Column, Sheet

_RACES = dict(zip(("wa", "ba", "ia", "aa", "na", "tom"), CENSUS_RACES, strict=True))
_RACE_CODES = {str(code): race for code, race in enumerate(("all", *CENSUS_RACES))}
_ORIGINS = {"nh": "not_hispanic", "h": "hispanic"}
# "Alone or in combination" columns (WAC and the like) overlap, so they do not match.
_GROUP_HEADER = re.compile(rf"(?:tot|(nh|h)?({'|'.join(_RACES)})?)(male|female|pop)")
_YEAR_HEADER = re.compile(r"([a-z]+)(\d{4})(?:civ)?")
_BY_YEAR = {
    "popestimate": "population",
    "popest": "population",
    "births": "births",
    "deaths": "deaths",
    "netmig": "net_migration",
    "internationalmig": "international_migration",
    "domesticmig": "domestic_migration",
    "residual": "residual",
}
_AGE_GROUPS = {"0": "all", **{str(n + 1): f"{5 * n}-{5 * n + 4}" for n in range(17)}, "18": "85+"}
_NATION, _STATE, _COUNTY = "10", "40", "50"
_LEVELS = {_NATION: "nation", "20": "region", "30": "division", _STATE: "state", _COUNTY: "county"}
# County files number their dates. Each decade's files start with one or two April rows.
_DATES_FROM_2010 = {"1": (2010, "4.1"), "2": (2010, "4.2")} | {str(n): (2007 + n, "7") for n in range(3, 13)}
_DATES_FROM_2020 = {"1": (2020, "4.2")} | {str(n): (2018 + n, "7") for n in range(2, 13)}


def _decode(sheet: Sheet, options: ReadOptions, found: Findings) -> Sheet:
    columns = [*_measures(sheet), *_dates(sheet, found), *_areas(sheet, found)]
    for name, codes in (("sex", CENSUS_SEXES), ("origin", CENSUS_ORIGINS), ("race", _RACE_CODES)):
        if column := sheet.find(name):
            columns.append(decode(sheet, column, name, codes, found))
    if age := sheet.find("age"):
        ages = {as_code(cell) for cell in set(age.cells.tolist())} - {"999"}
        oldest = max(filter(str.isdecimal, ages), key=int, default="999")
        labels = {oldest: f"{oldest}+", "999": "all"}
        columns.append(relabel(age, "age", lambda text: labels.get(text, text)))
    elif age := sheet.find("agegrp"):
        columns.append(decode(sheet, age, "age", _AGE_GROUPS, found))
    return _default_rows(replace(sheet, columns=columns), options, found)


def _measures(sheet: Sheet) -> list[Column]:
    columns = []
    for column in sheet.columns:
        if group := _GROUP_HEADER.fullmatch(fold(column.header)):
            origin, race = _ORIGINS.get(group[1], "all"), _RACES.get(group[2], "all")
            sex = "all" if group[3] == "pop" else group[3]
            columns.append(measure(column, "population", origin=origin, race=race, sex=sex))
        elif (year := _YEAR_HEADER.fullmatch(fold(column.header))) and year[1] in _BY_YEAR:
            columns.append(measure(column, _BY_YEAR[year[1]], year=year[2]))
    return columns


def _dates(sheet: Sheet, found: Findings) -> list[Column]:
    year, month = sheet.find("year"), sheet.find("month")
    if year is None:
        return []
    if month or not sheet.find("agegrp"):
        return [replace(year, name="year"), *([relabel(month, "month", str)] if month else [])]
    vintage = re.search(r"est(20[12]\d)", found.file, re.IGNORECASE)
    if not vintage:
        raise found.fatal(
            "a county file numbers its dates, and only its name says from which census. "
            "Give it back the Bureau's name, such as cc-est2024-alldata-42.csv."
        )
    dates = _DATES_FROM_2020 if int(vintage[1]) > 2020 else _DATES_FROM_2010
    years = decode(sheet, year, "year", {code: str(date[0]) for code, date in dates.items()}, found)
    months = relabel(year, "month", lambda code: dates.get(code, (0, ""))[1])
    return [years, replace(months, header="month")]


def _areas(sheet: Sheet, found: Findings) -> list[Column]:
    """`area` is the name, and `fips` the code. County names recur, so they carry their state's."""
    level, state, county = sheet.find("sumlev"), sheet.find("state"), sheet.find("county")
    name, state_name = sheet.find("ctyname", "name"), sheet.find("stname")
    if not (level and state and name):
        return []
    levels = decode(sheet, level, "level", _LEVELS, found)
    names = relabel(name, "area", str).cells
    codes = relabel(state, "fips", lambda code: code.zfill(2)).cells
    columns = [levels]
    if county and state_name:
        states = relabel(state_name, "state_name", str)
        is_county = levels.cells == "county"
        names = np.where(is_county, names + ", " + states.cells, names)
        codes = np.where(is_county, codes + relabel(county, "fips", lambda code: code.zfill(3)).cells, codes)
        columns.append(states)
    return [*columns, Column(name.header, names, "area"), Column("fips", codes, "fips")]


def _default_rows(sheet: Sheet, options: ReadOptions, found: Findings) -> Sheet:
    """July, and the finest geography, unless `where` asks for something else."""
    asked = {fold(name) for name in options.where}
    named = {column.name: column.cells for column in sheet.columns}
    keep = np.ones(len(sheet.rows), dtype=bool)
    if "month" in named and "month" not in asked:
        keep &= named["month"] == "7"
        if len(keep) and not keep.any():
            first = named["month"][0]
            raise found.fatal(
                f"the file has no July rows. Choose a month, such as `where: {{month: {first}}}`."
            )
    if "level" in named and not asked & {"level", "area", "fips"}:
        levels = set(named["level"].tolist())
        keep &= named["level"] == next((level for level in reversed(_LEVELS.values()) if level in levels), "")
    return keep_rows(sheet, keep)


LAYOUT = Layout(("sumlev", "age", "agegrp", "sex", "month"), _decode)
