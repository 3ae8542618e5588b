-- Movers keep their group, so each group's arrivals are shares of its own pool.
with groups as (
    select *, min(group_id) over (partition by scenario, race, origin, nativity) as kind_id
    from {{ ref('small_area_groups') }}
),

arrivals as not materialized (
    select * from {{ ref('small_area_arrivals') }}
    inner join groups using (group_id)
),

pools as (
    select kind_id, year, sex, age, sum(share) as share from arrivals
    group by all
)

select
    arrivals.scenario,
    'small_area' as pool,
    arrivals.area as to_area,
    arrivals.race,
    arrivals.origin,
    arrivals.nativity,
    arrivals.year,
    arrivals.sex,
    arrivals.age,
    if(arrivals.age < arrivals.old_age, arrivals.age, null) as age_to,
    arrivals.share / pools.share as share,
    'migration.method: small_area' as source_file,
    null as source_row
from arrivals
inner join pools using (kind_id, year, sex, age)
