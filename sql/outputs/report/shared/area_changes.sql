-- Each area from the base year to the last, in the first scenario. It is empty if the place has one area.
select
    areas.area,
    arg_min(areas.population, areas.year) as first_population,
    arg_max(areas.population, areas.year) as last_population,
    last_population / nullif(first_population, 0) - 1 as growth,
    sum(areas.births - areas.deaths) as natural_change,
    sum(areas.net_migration) as net_migration,
    sum(areas.adjustment) as adjustment,
    arg_max_null(areas.median_age, areas.year) as median_age
from marts.indicators as areas
inner join temp.scenarios as scenarios on areas.scenario = scenarios.scenario and scenarios.position = 1
semi join temp.place as place on areas.scenario = place.scenario and areas.area = place.area
group by areas.area
qualify count(*) over () > 1
