-- The last year by age group. The open group starts no later than either run's own, and at 85 at the latest.
with open_group as (
    select least(min(oldest), 85) as first_age
    from (select max(age) as oldest from cells group by run) as runs
),

groups as (
    select
        cells.run,
        cells.population,
        open_group.first_age as open_age,
        if(
            cells.age >= open_group.first_age,
            open_group.first_age,
            cells.age - cells.age % getvariable('age_width')
        ) as first_age
    from cells
    cross join open_group
)

select
    if(
        first_age = open_age,
        first_age || '+',
        concat(first_age, '-', least(first_age + getvariable('age_width'), open_age) - 1)
    ) as age,
    coalesce(sum(population) filter (run = 'old'), 0) as old,
    coalesce(sum(population) filter (run = 'new'), 0) as new,
    new - old as difference,
    100 * difference / nullif(old, 0) as percent
from groups
group by first_age, open_age
order by first_age
