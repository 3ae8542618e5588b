-- The rates at which people leave each area for the pool. The ordinary part follows the standard shape by age, and
-- brings all moves out up to the turnover. The extra part is for ages whose net loss is larger still.
with cells as (
    select
        people.*,
        patterns.rate as pattern,
        coalesce(known.moved_in / nullif(people.persons, 0), 0) as known_in,
        coalesce(known.moved_out / nullif(people.persons, 0), 0) as known_out
    from {{ ref('small_area_people') }} as people
    inner join {{ ref('small_area_patterns') }} as patterns using (area_id, sex, age)
    left join {{ ref('small_area_known_flows') }} as known using (scenario, area, sex, age)
),

areas as (
    select
        cells.area_id,
        greatest(
            settings.migration_turnover - coalesce(sum(cells.known_out * cells.persons) / nullif(sum(cells.persons), 0), 0), 0
        ) as turnover
    from cells
    inner join {{ source('input', 'settings') }} as settings on cells.scenario = settings.scenario
    group by cells.area_id, settings.migration_turnover
),

lowest as (
    select area_id, min(level) as level from {{ ref('small_area_paths') }}
    group by area_id
),

-- The first year's net migration of all areas together is their exchange with the rest of the world.
outside as (
    select
        cells.scenario,
        cells.sex,
        cells.age,
        sum((cells.pattern + paths.level * cells.shape) * cells.persons) as gain,
        least(greatest(-gain / nullif(sum(cells.persons), 0), 0), 0.5) as emigration_rate
    from cells
    inner join {{ ref('small_area_paths') }} as paths on cells.area_id = paths.area_id and paths.is_first
    group by cells.scenario, cells.sex, cells.age
),

rated as (
    select
        cells.*,
        areas.turnover,
        outside.gain as net_from_outside,
        outside.emigration_rate,
        cells.known_out + outside.emigration_rate + areas.turnover * cells.shape as ordinary,
        cells.known_in - (cells.pattern + lowest.level * cells.shape) as needed
    from cells
    inner join areas using (area_id)
    inner join lowest using (area_id)
    inner join outside using (scenario, sex, age)
)

select
    * exclude (known_out, needed),
    greatest(least(needed, 0.9) - ordinary, 0) as extra
from rated
