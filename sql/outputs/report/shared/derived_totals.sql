select
    derived.scenario,
    scenarios.position,
    derived.measure,
    derived.year,
    sum(derived.value) as value
from marts.derived as derived
inner join temp.scenarios as scenarios on derived.scenario = scenarios.scenario
semi join temp.place as place on derived.scenario = place.scenario and derived.area = place.area
group by all
