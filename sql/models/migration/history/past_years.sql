-- Each year between two past populations. `small_area` uses only the latest periods.
-- Grain: scenario, year.
with periods as (
    select
        scenario,
        lag(year) over (partition by scenario order by year) as first_year,
        year as last_year,
        max(year) over (partition by scenario) as latest_year
    from (select distinct scenario, year from {{ source('input', 'past_populations') }}) as years
)

select
    periods.scenario,
    periods.first_year,
    periods.last_year,
    cast(unnest(range(periods.first_year + 1, periods.last_year + 1)) as integer) as year
from periods
inner join {{ source('input', 'settings') }} as settings on periods.scenario = settings.scenario
where
    periods.first_year is not null
    and (settings.migration_method != 'small_area' or periods.last_year > periods.latest_year - settings.migration_history_years)
