-- The value of each of a scenario's changes, in each year in which it is in force.
with changes as (
    select distinct
        {{ listed(['scenario', 'change_id', 'action', 'from_year', 'to_year', 'sex', 'age', 'age_to', 'year', 'value']) }}
    from {{ ref('scenario_changes') }}
),

yearly as (
    {{ interpolate('changes', ['change_id'], ['action', 'from_year', 'to_year', 'sex', 'age', 'age_to'], 'value') }}
)

select
    yearly.scenario,
    yearly.change_id,
    yearly.year,
    yearly.action,
    -- Rates start in the first projected year, so that is the earliest that can be held.
    if(yearly.action = 'hold', greatest(yearly.value, settings.base_year + 1), yearly.value) as value,
    yearly.sex,
    yearly.age,
    yearly.age_to
from yearly
inner join {{ source('input', 'settings') }} as settings on yearly.scenario = settings.scenario
where yearly.year between coalesce(yearly.from_year, yearly.year) and coalesce(yearly.to_year, yearly.year)
