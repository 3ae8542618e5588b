"""Small histories for Demographic Analysis, dated 2020."""

from tests.small_studies import build_models

NO_PROJECTION = {"base": None, "fertility": None, "survival": None}
ONE_COHORT = {
    "da_births": "year,sex,births\n2020,female,500\n2020,male,500\n",
    "da_deaths": "age,sex,deaths\n0,female,0\n0,male,0\n",
}


def write_history(studies, settings=None, **tables):
    return studies.write({"end_year": None} | (settings or {}), **NO_PROJECTION | ONE_COHORT | tables)


def history_models(studies, names, settings=None, **tables):
    return build_models(write_history(studies, settings, **tables), names)


def births_since(first_year, births=1000):
    return [{"year": year, "births": births} for year in range(first_year, 2021)]


def matrix(**series):
    return [
        {"series": name, "component": component, "variant": variant}
        for name, choices in series.items()
        for component, variant in choices.items()
    ]


def as_dict(connection, query):
    """The last column of a query, by the others."""
    rows = connection.sql(query).fetchall()
    return {row[0] if len(row) == 2 else row[:-1]: row[-1] for row in rows}
