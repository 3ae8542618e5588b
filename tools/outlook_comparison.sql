-- The outlook beside the Census Bureau's 2023 middle series and CBO's projection, from 2025 to 2055.
-- The publishers' deaths are what their populations, births and migration leave over.
with bureau as (
    select
        people.year,
        people.total_pop as population,
        born.births,
        migrants.total_nim as net_migration
    from (select * from 'np2023_d1_mid.csv' where sex = 0 and origin = 0 and race = 0) as people
    left join 'np2023_d2_mid.csv' as born on people.year = born.year and born.sex = 0 and born.race_hisp = 0
    left join 'np2023_d4_mid.csv' as migrants on people.year = migrants.year and migrants.sex = 0 and migrants.race_hisp = 0
),

cbo_people as (
    select year, cast(rtrim(cast(age as varchar), '+') as integer) as age, sex, sum(number_of_people) as people
    from 'ssArea_pop_byYearAgeMaritalSex.csv'
    group by all
),

-- CBO dates a year's events by its start, and popproj by its end.
cbo_births as (
    select rates.year + 1 as year, sum(women.people / 2 * rates.births_per_1000_females / 1000) as births
    from 'fertilityRates_byYearAgePlace.csv' as rates
    inner join cbo_people as women on rates.age = women.age and women.year in (rates.year, rates.year + 1)
    where rates.place_of_birth = 'all' and women.sex = 'female'
    group by all
),

cbo_migrants as (
    select year + 1 as year, sum(if(migration_flow = 'immigration', 1, -1) * number_of_people) as net_migration
    from 'grossMigration_byYearAgeSexStatusFlow.csv'
    group by all
),

series as (
    select 1 as position, 'outlook' as name, year, population, births, net_migration
    from marts.indicators
    where scenario = 'main'
    union all
    select 2 as position, 'Bureau' as name, year, population, births, net_migration from bureau
    union all
    select 3 as position, 'CBO' as name, totals.year, totals.population, cbo_births.births, cbo_migrants.net_migration
    from (select year, sum(people) as population from cbo_people group by year) as totals
    left join cbo_births on totals.year = cbo_births.year
    left join cbo_migrants on totals.year = cbo_migrants.year
),

summed as (
    select
        position,
        name,
        sum(population) filter (year = 2025) / 1e6 as people_2025,
        sum(births) filter (year between 2026 and 2055) / 1e6 as births,
        sum(net_migration) filter (year between 2026 and 2055) / 1e6 as net_migration,
        sum(population) filter (year = 2055) / 1e6 as people_2055
    from series
    group by all
)

select
    name,
    round(people_2025, 1) as people_2025,
    round(births, 1) as births,
    round(summed.people_2025 + summed.births + summed.net_migration - summed.people_2055, 1) as deaths,
    round(net_migration, 1) as net_migration,
    round(people_2055, 1) as people_2055
from summed
order by position
