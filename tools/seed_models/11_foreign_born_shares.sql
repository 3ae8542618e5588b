-- The share of each race and origin that is foreign born. As in the odds, Hispanics who are not White have the same
-- races in both nativities.
with margins as (
    select
        people,
        sum(population) as population,
        sum(population) filter (nativity = 'foreign') as foreign_born
    from residents
    where year = 2022
    group by people
),

foreign_hispanics as (
    select
        sum(foreign_born) filter (people = 'all_white') - sum(foreign_born) filter (people = 'white') as white,
        sum(foreign_born) filter (people = 'hispanic') - white as others
    from margins
),

races as (
    select
        hispanics.race,
        margins.population,
        margins.foreign_born,
        hispanics.population as hispanics,
        if(
            hispanics.race = 'white',
            foreign_hispanics.white,
            foreign_hispanics.others * hispanics.population
            / sum(hispanics.population) over (partition by hispanics.race = 'white')
        ) as foreign_born_hispanics
    from 'us/hispanics_by_race_2022.csv' as hispanics
    inner join margins on if(hispanics.race = 'white', 'all_white', hispanics.race) = margins.people
    cross join foreign_hispanics
)

select
    race,
    unnest(['hispanic', 'not_hispanic']) as origin,
    'foreign' as nativity,
    round(unnest([foreign_born_hispanics / hispanics, (foreign_born - foreign_born_hispanics) / (population - hispanics)]), 4)
        as weight
from races
order by origin, race
