-- Each year's deaths and migration in the ledger are what the rates and counted flows give, worked out afresh.
-- Where an outflow may take natives or the foreign born, the two are checked together.
with either_nativity as (
    select distinct scenario from {{ ref('migration_flows') }}
    where leaves_open = 'nativity' and (direction = 'out' or persons < 0)
),

strata as (
    select
        strata.stratum_id,
        if(
            strata.scenario in (select either_nativity.scenario from either_nativity),
            min(strata.group_id) over (partition by strata.birth_stratum_id),
            strata.group_id
        ) as group_id,
        mortality.rate_group as mortality_group,
        emigration.rate_group as emigration_group,
        dense_rank() over (order by strata.group_id, mortality.rate_group, emigration.rate_group) as class_id
    from {{ ref('strata') }} as strata
    inner join {{ ref('mortality_members') }} as mortality on strata.stratum_id = mortality.stratum_id
    left join {{ ref('emigration_members') }} as emigration on strata.stratum_id = emigration.stratum_id
),

classes as (
    select distinct
        strata.* exclude (stratum_id),
        groups.scenario,
        settings.migration_timing,
        settings.base_year
    from strata
    inner join {{ ref('groups') }} as groups on strata.group_id = groups.group_id
    inner join {{ source('input', 'settings') }} as settings on groups.scenario = settings.scenario
),

recorded as (
    select
        strata.class_id,
        ledger.year,
        ledger.sex,
        ledger.age,
        sum(ledger.opening) as opening,
        sum(ledger.opening + ledger.births) as entering,
        sum(greatest(ledger.opening + ledger.births + ledger.net_migration / 2, 0)) as exposed_mid_year,
        sum(ledger.deaths) as deaths,
        sum(ledger.net_migration) as net_migration,
        sum(ledger.immigrants) as immigrants,
        sum(ledger.emigrants) as emigrants
    from {{ source('projection', 'ledger') }} as ledger
    inner join strata on ledger.stratum_id = strata.stratum_id
    group by all
),

rated as (
    select
        recorded.*,
        classes.group_id,
        classes.migration_timing,
        1 - survival.survival_ratio as dying,
        recorded.opening * survival.survival_ratio * coalesce(emigration.rate, 0) as by_rate
    from recorded
    inner join classes on recorded.class_id = classes.class_id
    left join {{ ref('survival_ratios') }} as survival
        on
            classes.scenario = survival.scenario
            and classes.mortality_group = survival.rate_group
            and {{ same(['year', 'sex', 'age'], 'recorded', 'survival') }}
    left join {{ ref('emigration_probabilities') }} as emigration
        on
            classes.scenario = emigration.scenario
            and classes.emigration_group = emigration.rate_group
            and {{ same(['year', 'sex', 'age'], 'recorded', 'emigration') }}
    where recorded.year > classes.base_year
),

-- What the ledger holds, less what the inputs give.
entries as (
    select
        group_id,
        year,
        age,
        -- Emigrants by rate leave after surviving, so they do not lower the exposure. Adding them back
        -- is not exact in a cell that an outflow empties, so the death check allows for that much.
        deaths - dying * if(migration_timing = 'middle', exposed_mid_year + by_rate / 2, entering) as deaths,
        if(migration_timing = 'middle', dying * by_rate / 2, 0) as allowance,
        net_migration + by_rate as net_migration,
        immigrants,
        emigrants - by_rate as emigrants,
        entering + abs(net_migration) + immigrants as size
    from rated
    union all
    select
        strata.group_id,
        flows.year,
        flows.age,
        0 as deaths,
        0 as allowance,
        if(flows.direction = 'out', flows.persons, -flows.persons) as net_migration,
        if(flows.direction = 'in', -flows.persons, 0) as immigrants,
        if(flows.direction = 'out', -flows.persons, 0) as emigrants,
        abs(flows.persons) as size
    from {{ ref('migration_flows') }} as flows
    inner join strata on flows.stratum_id = strata.stratum_id
),

gaps as (
    select
        group_id,
        year,
        age,
        1e-9 * (1 + sum(size)) as rounding,
        case
            when count(deaths) < count(*) or not abs(sum(deaths)) <= rounding + sum(allowance) then 'deaths'
            when not abs(sum(net_migration)) <= rounding then 'net migration'
            when not abs(sum(immigrants)) <= rounding then 'immigrants'
            when not abs(sum(emigrants)) <= rounding then 'emigrants'
        end as measure
    from entries
    group by group_id, year, age
)

select
    concat(
        {{ described(['scenario', 'area', 'race', 'origin'], 'groups') }},
        ', year ', gaps.year, ', age ', gaps.age, ': ', gaps.measure, ' in the ledger differ from the inputs'
    ) as problem
from gaps
inner join {{ ref('groups') }} as groups on gaps.group_id = groups.group_id
where gaps.measure is not null
