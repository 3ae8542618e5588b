select
    flows.scenario,
    named.label as series,
    named.position,
    flows.year as x,
    sum(flows.immigrants) / nullif(sum(sum(flows.immigrants)) over (partition by flows.scenario, flows.year), 0) as y
from marts.components as flows
inner join temp.people_groups as named on flows.race = named.race and flows.origin = named.origin
semi join temp.place as place on flows.scenario = place.scenario and flows.area = place.area
where flows.nativity != 'native'
group by flows.scenario, named.label, named.position, flows.year
qualify max(sum(flows.immigrants)) over (partition by flows.scenario, named.label) > 0
order by named.position, flows.year
