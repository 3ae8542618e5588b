-- Life expectancy at birth of each area. Where it has several mortality groups, their survival
-- ratios are weighted by the people at risk, and the ages with nobody by the groups alike.
with members as (
    select
        strata.stratum_id,
        strata.scenario,
        strata.area,
        members.rate_group,
        dense_rank() over (order by strata.scenario, strata.area, members.rate_group) as mix_id,
        count(distinct members.rate_group) over (partition by strata.scenario, strata.area) > 1 as is_mixed
    from {{ ref('strata') }} as strata
    inner join {{ ref('mortality_members') }} as members on strata.stratum_id = members.stratum_id
),

area_groups as (
    select distinct * exclude (stratum_id) from members
),

at_risk as (
    select
        members.mix_id,
        ledger.year,
        ledger.sex,
        least(ledger.age, limits.last_rate_age) as age,
        sum(ledger.opening + ledger.births) as people
    from {{ source('projection', 'ledger') }} as ledger
    inner join members on ledger.stratum_id = members.stratum_id
    inner join {{ ref('age_limits') }} as limits on members.scenario = limits.scenario
    where members.is_mixed
    group by all
),

combined as (
    select
        area_groups.scenario,
        tables.year,
        area_groups.area,
        tables.sex,
        tables.age,
        coalesce(
            sum(at_risk.people * tables.survival_ratio) / nullif(sum(at_risk.people), 0), avg(tables.survival_ratio)
        ) as survival_ratio
    from area_groups
    inner join {{ ref('life_table') }} as tables
        on area_groups.scenario = tables.scenario and area_groups.rate_group = tables.rate_group
    left join at_risk on area_groups.mix_id = at_risk.mix_id and {{ same(['year', 'sex', 'age'], 'tables', 'at_risk') }}
    where area_groups.is_mixed
    group by all
),

person_years as (
    select
        *,
        product(survival_ratio) over by_age
        / if(lead(age) over by_age is null, 1 - survival_ratio, 1) as lived
    from combined
    window by_age as (partition by scenario, year, area, sex order by age)
)

select
    scenario,
    year,
    area,
    sex,
    if(isfinite(sum(lived)), sum(lived), null) as e0
from person_years
group by scenario, year, area, sex
union all
select
    area_groups.scenario,
    tables.year,
    area_groups.area,
    tables.sex,
    tables.ex as e0
from area_groups
inner join {{ ref('life_table') }} as tables
    on area_groups.scenario = tables.scenario and area_groups.rate_group = tables.rate_group
where not area_groups.is_mixed and tables.age = 0
