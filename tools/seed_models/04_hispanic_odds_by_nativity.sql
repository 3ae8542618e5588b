-- Hispanics for each non-Hispanic of a race and nativity, such that fitting the margins of each sex and age gives the
-- published Hispanics of each race. Hispanics who are not White are taken to have the same races in both nativities.
with recursive margins as (
    select
        nativity,
        sex,
        age,
        sum(population) filter (people = 'all_white') as all_white,
        all_white - sum(population) filter (people = 'white') as white_hispanics,
        sum(population) filter (people = 'hispanic') - white_hispanics as other_hispanics
    from residents
    where year = 2022
    group by nativity, sex, age
),

race_shares as (
    select
        race,
        population / sum(population) over () as share
    from 'us/hispanics_by_race_2022.csv'
    where race != 'white'
),

cells as (
    select
        residents.nativity,
        residents.sex,
        residents.age,
        race_shares.race,
        residents.population,
        margins.other_hispanics as wanted_at_age,
        race_shares.share * sum(margins.other_hispanics) over (partition by residents.nativity, race_shares.race)
            as wanted_of_race
    from residents
    inner join race_shares on residents.people = race_shares.race
    inner join margins
        on residents.nativity = margins.nativity and residents.sex = margins.sex and residents.age = margins.age
    where residents.year = 2022
),

-- A cell's odds are a factor for its race times one for its sex and age. Each round scales both towards their totals.
fitting as (
    select *, 0 as rounds, 1e0 as of_race, 1e0 as at_age from cells
    union all
    select
        * exclude (hispanics) replace (
            rounds + 1 as rounds,
            of_race * sqrt(wanted_of_race / sum(hispanics) over (partition by nativity, race)) as of_race,
            at_age * sqrt(wanted_at_age / sum(hispanics) over (partition by nativity, sex, age)) as at_age
        )
    from (select *, population / (1 + 1 / (of_race * at_age)) as hispanics from fitting where rounds < 200) as last_round
),

odds as (
    select nativity, race, any_value(of_race) * geomean(at_age) as weight from fitting
    where rounds = 200
    group by nativity, race
    union all
    select nativity, 'white' as race, sum(white_hispanics) / sum(all_white - white_hispanics) as weight from margins
    group by nativity
)

select
    race,
    'hispanic' as origin,
    nativity,
    round(weight, 5) as weight
from odds
order by nativity, race
