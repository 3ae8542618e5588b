-- The place's areas and groups together.
select
    people.scenario,
    people.year,
    people.sex,
    people.age,
    sum(people.population) as population
from marts.population as people
semi join temp.scenarios as scenarios on people.scenario = scenarios.scenario
semi join temp.place as place on people.scenario = place.scenario and people.area = place.area
group by all
