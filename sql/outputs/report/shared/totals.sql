-- Each year's headline figures for the place's areas together. The median is interpolated within its year of age.
with by_age as (
    select
        scenario,
        year,
        age,
        sum(population) as people,
        sum(sum(population)) over (partition by scenario, year order by age) as up_to_age,
        sum(sum(population)) over (partition by scenario, year) / 2 as half
    from temp.ages
    group by scenario, year, age
),

structure as (
    select
        scenario,
        year,
        sum(people) as population,
        coalesce(sum(people) filter (age < 18), 0) as under_18,
        coalesce(sum(people) filter (age between 18 and 64), 0) as aged_18_to_64,
        coalesce(sum(people) filter (age >= 65), 0) as aged_65_and_over,
        arg_min(age + 1 - (up_to_age - half) / people, age) filter (up_to_age >= half and people > 0) as median_age
    from by_age
    group by all
),

flows as (
    select
        scenario,
        year,
        sum(births) as births,
        sum(deaths) as deaths,
        sum(net_migration) as net_migration,
        sum(adjustment) as adjustment
    from marts.indicators
    where (scenario, area) in (select (place.scenario, place.area) from temp.place as place)
    group by all
)

select
    structure.*,
    flows.births,
    flows.deaths,
    flows.net_migration,
    flows.adjustment,
    -- A smaller one is left to the tables.
    abs(flows.adjustment) > (flows.births + flows.deaths) / 1e4 as is_adjusted,
    scenarios.position
from structure
inner join flows on structure.scenario = flows.scenario and structure.year = flows.year
inner join temp.scenarios as scenarios on structure.scenario = scenarios.scenario
