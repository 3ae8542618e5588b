-- The largest population before the base year.
with yearly as (
    select
        past.scenario,
        past.year,
        sum(past.population) as population
    from input.past_populations as past
    semi join temp.past_places as place on past.scenario = place.scenario and past.area is not distinct from place.area
    -- Rows that name different columns may cover the same people.
    group by
        past.scenario, past.year, past.area is null, past.race is null, past.origin is null, past.nativity is null,
        past.sex is null, past.age is null
)

select
    yearly.scenario,
    max(yearly.population) as peak_population,
    arg_max(yearly.year, yearly.population) as peak_year
from yearly
inner join temp.scenarios as scenarios on yearly.scenario = scenarios.scenario
where yearly.year < scenarios.base_year
group by yearly.scenario
