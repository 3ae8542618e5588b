{{ config(materialized='view') }}
-- Each area's share of all movers. As a table it would be as long as the ledger.
with dates as (
    select distinct scenario, year, year as given_year, 1e0 as weight from {{ ref('small_area_paths') }}
    semi join {{ ref('balanced_scenarios') }} using (scenario)
),

yearly as (
    select weights.year, inflows.area_id, inflows.sex, inflows.age, sum(inflows.share * weights.weight) as share
    from {{ ref('small_area_inflows') }} as inflows
    inner join ({{ interpolate('dates', [], ['given_year'], 'weight') }}) as weights
        on inflows.scenario = weights.scenario and inflows.year = weights.given_year
    group by all
)

select
    areas.scenario,
    yearly.year,
    areas.area,
    yearly.sex,
    cast(unnest(range(yearly.age, case when yearly.age < areas.old_age then yearly.age else limits.top_age end + 1)) as integer)
        as age,
    yearly.share
from yearly
inner join {{ ref('small_area_groups') }} as areas on yearly.area_id = areas.group_id
inner join {{ ref('age_limits') }} as limits using (scenario)
