{% if step.draws %}
-- How each draw changes the scenario's rates and flows.
create table memory.step.all_effects as
select
    scenario,
    draw,
    year,
    fertility,
    1 - mortality as hazard_saved,
    migration,
    -- Those who have been here for 1 to 9 years came in the nine years before this one.
    1 + coalesce(sum(cast(migration - 1 as decimal(18, 12))) over nine_years_before, 0) / 9 as recent_migration
from {{ ref('draw_multipliers') }}
window nine_years_before as (partition by scenario, draw order by year rows between 9 preceding and 1 preceding)
order by scenario, draw, year;
{% else %}
-- The ledger is the one draw that changes nothing.
create table memory.step.draws as
select
    shard,
    0 as draw
from memory.step.shards;

-- Labels are enums in the ledger: they read as text, and make it twice as fast to write and to query.
{% set labels = ['scenario', 'area', 'race', 'origin', 'nativity', 'years_since_entry'] %}
create schema memory.labels;
create type memory.labels.sex as enum ('female', 'male'); -- noqa: PRS
{% for label in labels %}
create type memory.labels.{{ label }} as enum (
    select {{ label }} from memory.step.strata
    group by {{ label }}
    order by {{ 'min(stratum_id)' if label == 'years_since_entry' else label }}
);
{% endfor %}

create table memory.labels.strata as
select
    stratum_id,
    {% for label in labels %}
    cast({{ label }} as memory.labels.{{ label }}) as {{ label }},
    {% endfor %}
    coalesce(tenure < 10, false) as is_recent
from memory.step.strata;
{% endif %}
