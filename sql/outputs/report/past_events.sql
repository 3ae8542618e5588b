-- The latest year, up to the base year, in which deaths are known to have outnumbered births.
with yearly as (
    select
        events.scenario,
        events.year,
        sum(events.deaths) > sum(events.births) as more_deaths
    from input.observed_events as events
    semi join temp.past_places as place on events.scenario = place.scenario and events.area is not distinct from place.area
    -- Rows that name different columns may cover the same people.
    group by
        events.scenario, events.year,
        events.area is null, events.race is null, events.origin is null, events.nativity is null
)

select
    yearly.scenario,
    max(yearly.year) as year_of_more_deaths
from yearly
inner join temp.scenarios as scenarios on yearly.scenario = scenarios.scenario
where yearly.more_deaths and yearly.year <= scenarios.base_year
group by yearly.scenario
