-- Counted flows in every projected year, before a scenario's changes.
-- A flow with no years since entry sits in the group's first stratum; see `leaves_open`.
with yearly as (
    {{ interpolate(
        ref('migration_by_group'), ['flow', 'direction', 'group_id'], ['tenure', 'sex', 'age'], 'persons'
    ) }}
),

-- A published net figure already holds the natives' flow, so the foreign born's is that much larger.
allowance as (
    select
        yearly.scenario,
        'net_migration' as flow,
        yearly.direction,
        foreign_born.group_id,
        yearly.tenure,
        yearly.sex,
        yearly.age,
        yearly.year,
        -yearly.persons as persons
    from yearly
    inner join {{ source('input', 'settings') }} as settings on yearly.scenario = settings.scenario
    inner join {{ ref('groups') }} as natives on yearly.group_id = natives.group_id
    inner join {{ ref('groups') }} as foreign_born
        on {{ same(['scenario', 'area', 'race', 'origin'], 'natives', 'foreign_born') }}
    where yearly.flow = 'native' and settings.migration_includes_native and foreign_born.nativity != 'native'
),

flows as (
    select * from yearly
    union all
    select * from allowance
),

without_nativity as (
    select distinct
        scenario,
        flow
    from {{ ref('migration_counts') }}
    where nativity is null and years_since_entry is null
)

select
    flows.scenario,
    flows.flow,
    flows.direction,
    strata.stratum_id,
    case
        when strata.nativity = 'foreign' and without_nativity.flow is not null then 'nativity'
        when flows.tenure is null and strata.tenure is not null then 'years_since_entry'
        else 'nothing'
    end as leaves_open,
    flows.year,
    flows.sex,
    flows.age,
    sum(flows.persons) as persons
from flows
inner join {{ ref('strata') }} as strata
    on flows.group_id = strata.group_id and coalesce(strata.tenure, 0) = coalesce(flows.tenure, 0)
left join without_nativity on flows.scenario = without_nativity.scenario and flows.flow = without_nativity.flow
where flows.persons != 0
group by all
