-- Boys born for each girl in the 2014 paper's five groups, from the native infants of July 2023 before infant deaths.
-- A race's ratio includes its Hispanics. Children of two or more races, whom the paper does not place, take the White one.
with members (sex_ratio_group, people) as (
    values ('white', 'white'), ('black', 'black'), ('aian', 'aian'), ('api', 'asian'), ('api', 'nhpi'), ('hispanic', 'hispanic')
),

births as (
    select
        members.sex_ratio_group,
        residents.sex,
        residents.population / (1 - tables.qx) as births
    from residents
    inner join members on residents.people = members.people
    inner join 'us/life_tables_1997_2014.csv' as tables on residents.sex = tables.sex and residents.age = tables.age
    where residents.nativity = 'native' and residents.year = 2023 and residents.age = 0
        and tables.year = 2014 and tables.race = 'all'
),

children as (
    select * from members
    union all
    select 'white' as sex_ratio_group, 'two_or_more' as people
)

select
    if(children.people = 'hispanic', 'all', children.people) as race,
    if(children.people = 'hispanic', 'hispanic', 'not_hispanic') as origin,
    round(sum(births.births) filter (births.sex = 'male') / sum(births.births) filter (births.sex = 'female'), 4)
        as males_per_female
from children
inner join births on children.sex_ratio_group = births.sex_ratio_group
group by children.people
order by origin, race
