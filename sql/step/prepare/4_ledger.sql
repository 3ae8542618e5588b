-- Labels are enums here: they read as text, and make the ledger twice as fast to write and to query.
{% set labels = ['scenario', 'area', 'sex', 'race', 'origin', 'nativity'] %}
{% for label in labels + ['years_since_entry'] %}
create type memory.step.{{ label }} as enum (
    select {{ label }} from memory.step.cells
    group by {{ label }}
    order by {{ 'min(cell_id)' if label == 'years_since_entry' else label }}
);
{% endfor %}

create table memory.step.labels as
select
    cell_id,
    {% for label in labels + ['years_since_entry'] %}
    cast({{ label }} as memory.step.{{ label }}) as {{ label }},
    {% endfor %}
    age,
    stratum_id
from memory.step.cells;

create table {{ source('projection', 'ledger') }} as
select
    scenario,
    0 as year,
    area,
    sex,
    race,
    origin,
    nativity,
    age,
    years_since_entry,
    0e0 as opening,
    0e0 as births,
    0e0 as deaths,
    0e0 as net_migration,
    0e0 as adjustment,
    0e0 as population,
    0e0 as immigrants,
    0e0 as emigrants,
    stratum_id
from memory.step.labels
where false;

create table {{ source('projection', 'births_by_mother') }} (
    scenario varchar,
    year integer,
    area varchar,
    race varchar,
    origin varchar,
    nativity varchar,
    rate_group varchar,
    age integer,
    women double,
    rate double,
    births double
);
