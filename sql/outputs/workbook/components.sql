-- Each place's accounts from one of the years shown to the next.
-- Grain: scenario, place, year.
with periods as (
    select
        lag(year) over (order by year) as from_year,
        year as to_year
    from unnest({{ years }}) as shown (year)
    qualify from_year is not null
)

select
    counts.scenario,
    places.place,
    periods.from_year,
    periods.to_year,
    sum(counts.population) filter (counts.year = periods.from_year) as opening,
    {% for flow in ["births", "deaths", "net_migration", "adjustment"] %}
        sum(counts.{{ flow }}) filter (counts.year > periods.from_year) as {{ flow }},
    {% endfor %}
    sum(counts.population) filter (counts.year = periods.to_year) as closing,
    places.level
from ({{ rows }}) as counts
inner join temp.places as places on counts.scenario = places.scenario and counts.area = places.area
inner join periods on counts.year between periods.from_year and periods.to_year
group by counts.scenario, places.level, places.place, periods.from_year, periods.to_year
order by
    list_position((select run.scenarios from meta.run as run), counts.scenario),
    places.level,
    places.place,
    periods.to_year
