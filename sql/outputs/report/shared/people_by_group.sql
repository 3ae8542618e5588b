select
    people.scenario,
    named.label,
    named.position,
    people.year,
    sum(people.population) as population,
    sum(people.population) / nullif(sum(sum(people.population)) over (partition by people.scenario, people.year), 0) as share
from marts.population as people
inner join temp.people_groups as named on people.race = named.race and people.origin = named.origin
semi join temp.place as place on people.scenario = place.scenario and people.area = place.area
group by people.scenario, named.label, named.position, people.year
