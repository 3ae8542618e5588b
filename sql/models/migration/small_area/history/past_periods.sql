-- The spans between past populations that small-area migration is measured over. Later ones count for more.
with spans as (
    select
        scenario,
        lag(year) over (partition by scenario order by year) as first_year,
        year as last_year,
        max(year) over (partition by scenario) as latest_year
    from (select distinct scenario, year from {{ source('input', 'past_populations') }}) as years
),

dated as (
    select
        spans.*,
        spans.last_year - spans.first_year as years,
        spans.latest_year - (spans.first_year + 1 + spans.last_year) / 2 as years_ago
    from spans
    where spans.first_year is not null
)

select
    dated.scenario,
    dated.first_year,
    dated.last_year,
    dated.years,
    pow(0.5, dated.years_ago / settings.migration_level_half_life) as level_weight,
    pow(0.5, dated.years_ago / settings.migration_pattern_half_life) as pattern_weight
from dated
inner join {{ source('input', 'settings') }} as settings on dated.scenario = settings.scenario
where settings.migration_method = 'small_area' and dated.last_year > dated.latest_year - settings.migration_history_years
