-- With no past births, an area's infants stand in for them, and set the level of its fertility. Each year's are
-- scaled to the last year's total, because the level is measured against one year's rates.
with by_margin as (
    select past.scenario, past.area, past.year, sum(past.persons / (past.last_age + 1)) as infants
    from {{ ref('past_population_totals') }} as past
    inner join {{ source('input', 'settings') }} as settings on past.scenario = settings.scenario
    anti join {{ source('input', 'observed_events') }} as given
        on settings.scenario = given.scenario and given.births is not null and given.year <= settings.base_year
    where past.first_age = 0 and past.year <= settings.base_year and settings.migration_method = 'small_area'
    group by past.scenario, past.area, past.year, past.source_file, past.race is null, past.origin is null, past.nativity is null
),

infants as (
    select scenario, area, year, max(infants) as infants from by_margin
    group by scenario, area, year
    qualify area is not null or count(area) over (partition by scenario) = 0
),

totals as (
    select
        scenario,
        year,
        sum(infants) as infants,
        arg_max(sum(infants), year) over (partition by scenario) as last_infants
    from infants
    group by scenario, year
)

select
    infants.scenario,
    infants.area,
    infants.year,
    infants.infants * totals.last_infants / totals.infants as births,
    {{ nulls(['race', 'origin', 'nativity', 'deaths', 'net_migration', 'source_row']) }},
    'the infants of past_populations' as source_file
from infants
inner join totals on infants.scenario = totals.scenario and infants.year = totals.year
where totals.infants > 0
