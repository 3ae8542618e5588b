-- What each component adds, at each age, to the gap between the lowest series and the highest.
with totals as (
    select
        scenario,
        series,
        sum(population) as population
    from temp.estimates_by_age
    group by all
),

extremes as (
    select
        scenario,
        arg_min(series, population) as lowest,
        arg_max(series, population) as highest
    from totals
    group by scenario
)

select
    parts.scenario,
    parts.component,
    parts.age,
    coalesce(sum(parts.difference) filter (parts.series = extremes.lowest), 0) as in_lowest,
    coalesce(sum(parts.difference) filter (parts.series = extremes.highest), 0) as in_highest,
    in_highest - in_lowest as gap
from marts.demographic_analysis_sensitivity as parts
inner join extremes on parts.scenario = extremes.scenario
group by parts.scenario, parts.component, parts.age
