-- Each area's births are its fertility rates times the women in the ledger, however Kid Link divides them.
with fertile as (
    select
        members.*,
        strata.area,
        settings.migration_timing,
        dense_rank() over (order by members.scenario, strata.area, members.rate_group) as class_id
    from {{ ref('fertility_members') }} as members
    inner join {{ ref('strata') }} as strata on members.stratum_id = strata.stratum_id
    inner join {{ source('input', 'settings') }} as settings on members.scenario = settings.scenario
),

women as (
    select
        fertile.class_id,
        ledger.year,
        ledger.age,
        sum(ledger.population) as at_start_of_next_year,
        -- Control totals come after births, so they are left out of the women at the end.
        sum(if(
            fertile.migration_timing = 'end',
            ledger.opening - ledger.deaths,
            greatest(ledger.opening - ledger.deaths + ledger.net_migration, 0)
        )) as at_end
    from {{ source('projection', 'ledger') }} as ledger
    inner join fertile on ledger.stratum_id = fertile.stratum_id
    where ledger.sex = 'female' and ledger.age in (select rates.age from {{ ref('fertility_rates') }} as rates)
    group by all
),

classes as (
    select distinct
        class_id,
        scenario,
        area,
        rate_group
    from fertile
),

both_ends as (
    select
        class_id,
        age,
        unnest([year, year + 1]) as year,
        unnest([at_end, at_start_of_next_year]) / 2 as women
    from women
),

expected as (
    select
        classes.scenario,
        classes.area,
        rates.year,
        sum(rates.rate * both_ends.women) as births
    from both_ends
    inner join classes on both_ends.class_id = classes.class_id
    inner join {{ ref('fertility_rates') }} as rates
        on {{ same(['scenario', 'rate_group'], 'classes', 'rates') }} and {{ same(['year', 'age'], 'both_ends', 'rates') }}
    group by all
),

recorded as (
    select
        {{ as_text(['scenario', 'area']) }},
        year,
        sum(births) as births
    from {{ source('projection', 'ledger') }}
    where births != 0
    group by all
)

select
    concat(
        {{ described(['scenario', 'area', 'year']) }}, ': the ledger has ', coalesce(recorded.births, 0),
        ' births but the rates give ', coalesce(expected.births, 0)
    ) as problem
from recorded
full join expected using (scenario, area, year)
where {{ differs('coalesce(recorded.births, 0)', 'coalesce(expected.births, 0)') }}
