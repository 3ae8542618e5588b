-- Life expectancy of each combined group. Where it has several mortality groups, their survival ratios are
-- weighted by the people at risk, and at ages with nobody by the groups alike.
with members as (
    select
        combined.combined_id,
        combined.scenario,
        mortality.stratum_id,
        mortality.rate_group,
        limits.last_rate_age,
        min(strata.stratum_id) over (partition by strata.group_id, mortality.rate_group) as class_id,
        dense_rank() over (order by combined.scenario, mortality.rate_group) as schedule_id,
        count(distinct mortality.rate_group) over (partition by combined.combined_id) > 1 as is_mixed
    from {{ ref('combined_groups') }} as combined
    inner join {{ ref('strata') }} as strata on combined.group_id = strata.group_id
    inner join {{ ref('mortality_members') }} as mortality on strata.stratum_id = mortality.stratum_id
    inner join {{ ref('age_limits') }} as limits on combined.scenario = limits.scenario
),

parts as (
    select distinct * exclude (stratum_id, class_id) from members
),

-- A slot is a year, sex and age as one integer, because integers join and group fastest.
ratios as (
    select
        schedules.schedule_id,
        {{ cell_number('tables.year', 'tables.sex', 'tables.age') }} as slot,
        tables.year,
        tables.sex,
        tables.age,
        tables.survival_ratio
    from (select distinct schedule_id, scenario, rate_group from parts where is_mixed) as schedules
    inner join {{ ref('life_table') }} as tables
        on schedules.scenario = tables.scenario and schedules.rate_group = tables.rate_group
),

-- The ledger is first added up over years since entry, because each of its rows is in several combined groups.
by_class as (
    select
        classes.class_id,
        {{ cell_number('ledger.year', 'ledger.sex', 'least(ledger.age, classes.last_rate_age)') }} as slot,
        sum(ledger.opening + ledger.births) as people
    from {{ source('projection', 'ledger') }} as ledger
    inner join (select distinct stratum_id, class_id, last_rate_age from members where is_mixed) as classes
        on ledger.stratum_id = classes.stratum_id
    group by all
),

at_risk as (
    select
        members.combined_id,
        members.schedule_id,
        by_class.slot,
        sum(by_class.people) as people
    from by_class
    inner join members on by_class.class_id = members.stratum_id
    where members.is_mixed
    group by all
),

mixed as (
    select
        parts.combined_id,
        ratios.year,
        ratios.sex,
        ratios.age,
        coalesce(
            sum(at_risk.people * ratios.survival_ratio) / nullif(sum(at_risk.people), 0), avg(ratios.survival_ratio)
        ) as survival_ratio
    from parts
    inner join ratios on parts.schedule_id = ratios.schedule_id
    left join at_risk on {{ same(['combined_id', 'schedule_id'], 'parts', 'at_risk') }} and ratios.slot = at_risk.slot
    where parts.is_mixed
    group by all
),

person_years as (
    select
        *,
        product(survival_ratio) over by_age as single_year,
        single_year / if(lead(age) over by_age is null, 1 - survival_ratio, 1) as lived
    from mixed
    window by_age as (partition by combined_id, year, sex order by age)
),

-- Survivors to 65 are the geometric mean of the person-years on either side.
expectancies as (
    select
        combined_id,
        year,
        sex,
        sum(lived) as e0,
        sum(lived) filter (age >= 65) / sqrt(product(single_year) filter (age in (64, 65))) as e65
    from person_years
    group by all
)

select
    combined_id,
    year,
    sex,
    if(isfinite(e0), e0, null) as e0,
    if(isfinite(e65), e65, null) as e65
from expectancies
union all
select
    parts.combined_id,
    tables.year,
    tables.sex,
    max(tables.ex) filter (tables.age = 0) as e0,
    max(tables.ex) filter (tables.age = 65) as e65
from parts
inner join {{ ref('life_table') }} as tables
    on parts.scenario = tables.scenario and parts.rate_group = tables.rate_group
where not parts.is_mixed and tables.age in (0, 65)
group by all
