"""A small warehouse of invented numbers, for the tests of export and publish."""

from pathlib import Path

from popproj._warehouse.staging import staged_build

RACES = ["white", "black", "aian", "asian", "nhpi", "two_or_more"]
AWKWARD_LABELS = [
    "01001",
    "NA",
    "",
    'O\'Brien; "x", y',
    "a\nb\\N",
    "=1+1",
    "#N/A",
    "<script>",
    "{{ x }}",
    "Doña",
]

_LEDGER = """
create macro noise(seed) as hash(seed) % 100000 / 1000;
create table projection.ledger as
select
    *,
    noise([cell, 1]) as population,
    if(age = 0 and nativity != 'foreign' and year > 2020, noise([cell, 2]), 0) as births,
    if(year > 2020, noise([cell, 3]) / 10, 0) as deaths,
    if(year > 2020, noise([cell, 4]) / 10 - 4, 0) as net_migration
from (
    select *, row_number() over (order by scenario, year, area, sex, race, origin, nativity, age) as cell
    from unnest(['main', 'low/../x']) as _1 (scenario), unnest([2020, 2021]) as _2 (year),
        unnest({areas}) as _3 (area), unnest(['male', 'female']) as _4 (sex), unnest({races}) as _5 (race),
        unnest({origins}) as _6 (origin), unnest({nativities}) as _7 (nativity),
        range({oldest} + 1) as _8 (age)
);
create table marts.population as
select scenario, year, area, sex, race, origin, nativity, age, population
from projection.ledger order by hash(cell);
create table marts.indicators as
select scenario, year, area, sum(population) as population, sum(births) as births,
    1.8612345::double as tfr
from projection.ledger group by all;
comment on table marts.indicators is 'The year''s headline figures; 100% invented.';
comment on column marts.indicators.tfr is 'Births per woman.';
create table meta.models as from (values
    ('marts', 'population', ['scenario', 'year', 'area', 'sex', 'race', 'origin', 'nativity', 'age']),
    ('marts', 'indicators', ['scenario', 'year', 'area'])
) as _ (schema_name, model, grain);
"""


def invent(
    db: Path,
    more: str = "",
    *,
    areas=("all",),
    races=("all",),
    origins=("all",),
    nativities=("all",),
    oldest: int = 3,
) -> Path:
    labels = {"areas": areas, "races": races, "origins": origins, "nativities": nativities}
    with staged_build(db) as staged:
        for name, values in labels.items():
            staged.connection.execute(f"set variable {name} = ?", [list(values)])
        variables = {name: f"getvariable('{name}')" for name in labels}
        staged.connection.execute(_LEDGER.format(oldest=oldest, **variables) + more)
        staged.commit()
    return db
