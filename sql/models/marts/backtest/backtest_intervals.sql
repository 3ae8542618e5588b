-- The central intervals of the draws beside what happened, with their interval scores.
-- Grain: scenario, launch_year, year, area, measure, level.
-- Method: Gneiting and Raftery (2007), the interval score.
with levels (level, low_quantile, high_quantile) as (
    values (80, 0.1e0, 0.9e0), (95, 0.025e0, 0.975e0)
),

intervals as (
    select
        drawn.scenario,
        drawn.year,
        drawn.area,
        drawn.measure,
        levels.level,
        max(drawn.value) filter (drawn.quantile = levels.low_quantile) as low,
        max(drawn.value) filter (drawn.quantile = 0.5) as median,
        max(drawn.value) filter (drawn.quantile = levels.high_quantile) as high
    from {{ ref('uncertainty') }} as drawn
    semi join {{ ref('backtest_truths') }} using (scenario, year, area, measure)
    cross join levels
    group by all
),

sizes as (
    select distinct scenario, area, size_class from {{ ref('backtest_errors') }}
)

select
    intervals.scenario,
    settings.base_year as launch_year,
    intervals.year,
    intervals.year - settings.base_year as horizon,
    intervals.area,
    coalesce(sizes.size_class, 'total') as size_class,
    intervals.measure,
    intervals.level,
    intervals.low,
    intervals.median,
    intervals.high,
    truths.actual,
    truths.actual between intervals.low and intervals.high as is_covered,
    intervals.high - intervals.low
    + 2 / (1 - intervals.level / 100) * greatest(intervals.low - truths.actual, truths.actual - intervals.high, 0)
        as interval_score
from intervals
inner join {{ ref('backtest_truths') }} as truths using (scenario, year, area, measure)
inner join {{ source('input', 'settings') }} as settings on intervals.scenario = settings.scenario
left join sizes on intervals.scenario = sizes.scenario and intervals.area = sizes.area
-- An area that has later events but no later population has no size.
where intervals.year > settings.base_year and (sizes.area is not null or intervals.area = 'all')
order by all
