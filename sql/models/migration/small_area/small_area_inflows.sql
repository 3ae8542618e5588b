-- Each area's share of those who arrive somewhere, by sex and age, on each date of its path.
-- It needs as many as make up for those who leave, plus its net migration, at the size that it will have.
with wanted as (
    select
        outflows.scenario,
        outflows.area_id,
        paths.year,
        paths.is_first,
        paths.carried,
        outflows.sex,
        outflows.age,
        outflows.ordinary + outflows.extra + outflows.pattern + paths.level * outflows.shape - outflows.known_in as rate,
        -- The trace gives a pool somewhere to go, at ages that no area needs.
        (greatest(rate, 0) * outflows.usual + 1e-12 * trends.persons) * paths.size as arrivals
    from {{ ref('small_area_outflows') }} as outflows
    inner join {{ ref('small_area_paths') }} as paths using (area_id)
    inner join {{ ref('small_area_trends') }} as trends using (area_id)
),

totals as (
    select scenario, year, sex, age, sum(arrivals) as arrivals from wanted
    group by all
)

select wanted.* exclude (rate, arrivals), wanted.arrivals / totals.arrivals as share
from wanted
inner join totals using (scenario, year, sex, age)
