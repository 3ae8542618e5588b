-- Each control total in every year up to its last, in a line from the base through the years given.
with given as (
    select * from {{ ref('control_rows') }}
),

points as (
    select
        members.scenario,
        members.control_id,
        settings.base_year as year,
        coalesce(sum(base.population), 0) as population
    from {{ ref('control_members') }} as members
    inner join {{ source('input', 'settings') }} as settings on members.scenario = settings.scenario
    left join {{ ref('base_population') }} as base on {{ same(['group_id', 'sex', 'age'], 'members', 'base') }}
    group by all
    union all
    select
        scenario,
        control_id,
        year,
        population
    from given
)

select yearly.*
from ({{ interpolate('points', ['control_id'], [], 'population') }}) as yearly
inner join (select control_id, max(year) as year from given group by control_id) as last_given
    on yearly.control_id = last_given.control_id and yearly.year <= last_given.year
