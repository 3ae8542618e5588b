{{ config(enabled=uses('fed.move_rate_rows'), used_if_any=ref('move_rates')) }}
{% call(before) amend('migration') %}
-- Moves. Survivors leave their stratum for a pool at a rate, and each pool is divided among its destinations.
-- A move to a named place is a pool with one destination. Movers keep their sex and age.
with rates as (
    select * replace ({{ as_sex() }}) from {{ ref('move_rates') }}
    where year = this_year
),

destinations as (
    select * replace ({{ as_sex() }}) from {{ ref('move_destinations') }}
    where year = this_year
),

movers as (
    select cohorts.stratum_id, cohorts.sex, cohorts.age, rates.pool_id, cohorts.survivors * rates.rate as people
    from {{ before }} as cohorts
    inner join rates using (stratum_id, sex, age)
),

departures as (
    select stratum_id, sex, age, sum(people) as people from movers
    group by all
),

pools as (
    select pool_id, sex, age, sum(people) as people from movers
    group by all
),

arrivals as (
    select destinations.stratum_id, pools.sex, pools.age, sum(pools.people * destinations.share) as people
    from pools
    inner join destinations using (pool_id, sex, age)
    group by all
)

select
    cohorts.* replace (
        coalesce(arrivals.people, 0) as moved_in,
        coalesce(departures.people, 0) as moved_out,
        cohorts.net_migration + coalesce(arrivals.people, 0) - coalesce(departures.people, 0) as net_migration
    )
from {{ before }} as cohorts
left join departures using (stratum_id, sex, age)
left join arrivals using (stratum_id, sex, age)
{% endcall %}
