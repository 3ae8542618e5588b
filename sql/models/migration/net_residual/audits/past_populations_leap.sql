{{ config(severity='warn') }}
-- A date in another unit, or whose people are counted twice, would be taken for migration.
with totals as (
    select past.scenario, past.year, false as is_base, sum(past.persons) as persons
    from {{ ref('past_population_cells') }} as past
    inner join {{ source('input', 'settings') }} as settings on past.scenario = settings.scenario
    where past.year <= settings.base_year
    group by past.scenario, past.year
    union all
    select base.scenario, settings.base_year as year, true as is_base, sum(base.population) as persons
    from {{ ref('base_population') }} as base
    inner join {{ source('input', 'settings') }} as settings on base.scenario = settings.scenario
    group by base.scenario, settings.base_year
),

steps as (
    select
        *,
        lag(year) over dates as earlier_year,
        lag(persons) over dates as earlier_persons
    from totals
    window dates as (partition by scenario order by year, is_base)
)

select distinct
    format(
        'Check past_populations: it has {:,.0f} people in {}, and {} {:,.0f} in {}. '
        || 'A year may be in another unit (`times`), or count its people twice.',
        earlier_persons, earlier_year, if(is_base, 'the base has', 'then'), persons, year
    ) as problem
from steps
where
    greatest(persons, earlier_persons) >= 2000
    -- Larger by half, and by more than 12% a year.
    and abs(ln((persons + 1) / (earlier_persons + 1))) > greatest(ln(1.5), 0.12 * (year - earlier_year))
