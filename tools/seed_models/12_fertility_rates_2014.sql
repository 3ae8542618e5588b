-- The rates by age that fertility_2014.csv summarises: a beta curve over ages 14 to 54, as for any fertility_summary.
with curves as (
    select
        summary.*,
        ages.age,
        (ages.age + 0.5 - 14) / 41 as part,
        (summary.mean_age - 14) / 41 as centre,
        centre * (1 - centre) / pow(summary.standard_deviation / 41, 2) - 1 as size,
        pow(part, centre * size - 1) * pow(1 - part, (1 - centre) * size - 1) as weight
    from 'us/fertility_2014.csv' as summary
    cross join range(14, 55) as ages (age)
)

select
    year,
    rate_group,
    age,
    round(tfr * weight / sum(weight) over (partition by rate_group), 6) as rate
from curves
order by rate_group, age
