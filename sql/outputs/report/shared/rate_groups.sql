-- The 12 most populous rate groups of each component. A study may have one for each of its areas.
with members as (
    select
        'fertility' as component,
        scenario,
        stratum_id,
        rate_group
    from rates.fertility_members
    union all
    select
        'mortality' as component,
        scenario,
        stratum_id,
        rate_group
    from rates.mortality_members
),

sizes as (
    select
        members.component,
        members.scenario,
        members.rate_group,
        coalesce(sum(base.population), 0) as population
    from members
    inner join temp.scenarios as scenarios on members.scenario = scenarios.scenario and scenarios.is_detailed
    inner join staging.strata as strata on members.stratum_id = strata.stratum_id
    semi join temp.place as place on strata.scenario = place.scenario and strata.area = place.area
    left join base.base_population as base on members.stratum_id = base.stratum_id
    group by all
)

select
    component,
    scenario,
    rate_group,
    row_number() over (partition by component, scenario order by population desc, rate_group asc) as position,
    count(*) over (partition by component, scenario) as group_count
from sizes
qualify position <= 12
