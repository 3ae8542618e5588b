-- The counted flows that the step applies. A level scales the flows that it selects to that yearly total.
{% set keys = ['scenario', 'flow', 'direction', 'stratum_id', 'leaves_open'] %}
with assumed as (
    select * from {{ ref('assumed_migration') }}
),

series as (
    select
        *,
        row_number() over (order by {{ listed(keys) }}) as series_id
    from (select distinct {{ listed(keys) }} from assumed) as flows
),

hits as (
    select
        series.series_id,
        series.scenario,
        changes.change_id
    from series
    inner join {{ ref('changed_strata') }} as changes on series.stratum_id = changes.stratum_id
    where
        changes.component in (
            'migration', case series.direction when 'in' then 'immigration' when 'out' then 'emigration' else 'net_flows' end
        )
        and coalesce(changes.flow = series.flow, true)
),

numbered as (
    select
        series.series_id,
        assumed.*
    from assumed
    inner join series on {{ same(keys, 'assumed', 'series') }}
),

changed as (
    {{ with_changes('numbered', 'hits') }}
),

-- Emigrants count against a net level, and towards a level of emigration.
levels as (
    select
        scenario,
        level_change_id,
        year,
        any_value(level) / if(
            bool_and(direction = 'out'), sum(persons), sum(if(direction = 'out', -persons, persons))
        ) as factor
    from changed
    where level is not null
    group by scenario, level_change_id, year
)

select
    changed.scenario,
    changed.year,
    changed.flow,
    changed.direction,
    strata.area,
    changed.sex,
    strata.race,
    strata.origin,
    strata.nativity,
    changed.age,
    -- The flow that holds the overseas population constant has no variants.
    changed.persons * changed.multiplier * if(changed.flow = 'overseas', 1, pow(changed.tilt, sign(changed.persons)))
    * if(changed.level = 0, 0, coalesce(levels.factor, 1)) as persons,
    changed.stratum_id,
    changed.leaves_open,
    changed.level_change_id
from changed
inner join {{ ref('strata') }} as strata on changed.stratum_id = strata.stratum_id
left join levels
    on
        changed.scenario = levels.scenario
        and changed.level_change_id = levels.level_change_id
        and changed.year = levels.year
where changed.multiplier != 0
