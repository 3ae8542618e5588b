"""Several bases in one build, each as a scenario."""

from tests.small_studies import by_age


def case(base, settings=None, **tables):
    """A scenario whose tables are files of CSV text."""
    return (settings or {}), {"base": base, **tables}


def build_bases(studies, cases, settings=None, survival=0.9):
    """base.base_population of each case, by its name."""
    scenarios, files = {}, {}
    for name, (own_settings, tables) in cases.items():
        files |= {f"{name}_{table}": text for table, text in tables.items()}
        scenarios[name] = own_settings | {"tables": {table: f"{name}_{table}.csv" for table in tables}}
    connection = studies.models(
        "base_population",
        (settings or {}) | {"scenarios": scenarios},
        survival=by_age("survival_ratio", survival),
        **files,
    )
    return dict(list(connection.sql("select * from base.base_population").df().groupby("scenario")))


def people(base, *columns):
    """The base summed by these columns, without the empty cells."""
    return base[base.population > 0].groupby(list(columns)).population.sum().to_dict()
