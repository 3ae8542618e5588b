-- Each area's path, in the first projected year and every tenth after it. Beyond what lasts, only part of its recent
-- net migration and growth is carried on, and that part fades in a line. `size` follows the faded growth.
with dates as (
    select
        scenario,
        migration_persistence as persistence,
        migration_fade_years as fade_years,
        cast(unnest(range(0, end_year - base_year + 9, 10)) as integer) as elapsed,
        base_year + 1 as first_year
    from {{ source('input', 'settings') }}
),

faded as (
    select
        *,
        least(elapsed, fade_years) as years_fading,
        persistence * (1 - years_fading / fade_years) as carried,
        persistence * years_fading * (1 - (years_fading - 1) / (2 * fade_years)) as carried_so_far
    from dates
)

select
    trends.scenario,
    trends.area_id,
    trends.area,
    faded.first_year + faded.elapsed as year,
    faded.elapsed = 0 as is_first,
    faded.carried,
    trends.lasting_net_migration + faded.carried * (trends.net_migration - trends.lasting_net_migration) as net_migrants,
    coalesce(net_migrants / nullif(trends.shaped_persons, 0), 0) as level,
    faded.elapsed * trends.lasting_growth + faded.carried_so_far * (trends.growth - trends.lasting_growth) as grown,
    -- A line of decline would reach zero, and nobody would move there again.
    greatest(1 + coalesce(grown / nullif(trends.persons, 0), 0), 0.2) as size
from {{ ref('small_area_trends') }} as trends
inner join faded on trends.scenario = faded.scenario
