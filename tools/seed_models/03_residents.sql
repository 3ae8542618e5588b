-- Dataset 5 with a row for each age. Its races include their Hispanics, apart from `white`, which is non-Hispanic.
with codes (code, people) as (
    values
        (1, 'all_white'), (2, 'black'), (3, 'aian'), (4, 'asian'), (5, 'nhpi'), (6, 'two_or_more'),
        (7, 'not_hispanic'), (8, 'hispanic'), (9, 'white')
)

select
    codes.people,
    if(dataset.nativity = 1, 'native', 'foreign') as nativity,
    if(dataset.sex = 1, 'male', 'female') as sex,
    dataset.year,
    cast(dataset.heading[5:] as integer) as age,
    dataset.population
from 'us/population_2022_2023.csv' unpivot (population for heading in (columns('^POP_'))) as dataset
inner join codes on dataset.race_hisp = codes.code
where dataset.nativity > 0 and dataset.sex > 0
