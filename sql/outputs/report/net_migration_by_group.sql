select
    flows.scenario,
    coalesce(named.label, 'all') as series,
    coalesce(named.position, 1) as position,
    flows.year as x,
    sum(flows.net_migration) as y
from marts.components as flows
left join temp.people_groups as named on flows.race = named.race and flows.origin = named.origin
semi join temp.place as place on flows.scenario = place.scenario and flows.area = place.area
group by flows.scenario, named.label, named.position, flows.year
qualify max(abs(y)) over (partition by flows.scenario) > 0
order by position, flows.year
