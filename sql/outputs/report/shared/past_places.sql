-- The place's areas as input tables name them. There a null stands for all areas, and so for a place that has them all.
select scenario, area from temp.place
union all
select
    areas.scenario,
    null as area
from marts.indicators as areas
left join temp.place as place on areas.scenario = place.scenario and areas.area = place.area
group by areas.scenario
having count(place.area) = count(*)
