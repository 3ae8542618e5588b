-- Each area's size and age structure. The median is interpolated within its year of age.
with by_age as (
    select
        scenario,
        year,
        area,
        age,
        sum(population) as population,
        sum(population) filter (nativity = 'foreign') as foreign_born,
        bool_or(nativity != 'all') as knows_nativity
    from {{ source('projection', 'ledger') }}
    group by all
),

cumulated as (
    select
        *,
        sum(population) over (partition by scenario, year, area order by age) as up_to_age,
        sum(population) over (partition by scenario, year, area) / 2 as half
    from by_age
)

select
    {{ as_text(['scenario']) }},
    year,
    {{ as_text(['area']) }},
    sum(population) as population,
    coalesce(sum(population) filter (age < 15), 0) as under_15,
    coalesce(sum(population) filter (age between 15 and 64), 0) as aged_15_to_64,
    coalesce(sum(population) filter (age >= 65), 0) as aged_65_and_over,
    if(bool_or(knows_nativity), coalesce(sum(foreign_born), 0), null) as foreign_born,
    arg_min(age + 1 - (up_to_age - half) / population, age) filter (up_to_age >= half and population > 0)
        as median_age
from cumulated
group by all
