select
    areas.scenario as series,
    scenarios.position,
    areas.year as x,
    sum(areas.foreign_born) / nullif(sum(areas.population), 0) as y
from marts.indicators as areas
inner join temp.scenarios as scenarios on areas.scenario = scenarios.scenario
semi join temp.place as place on areas.scenario = place.scenario and areas.area = place.area
group by areas.scenario, scenarios.position, areas.year
order by scenarios.position, areas.year
