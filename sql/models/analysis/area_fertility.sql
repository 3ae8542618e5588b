-- Total fertility of each area's women together: each age's rates weighted by women, then added up.
-- An age with no women takes the plain mean of its rates, so that an empty cohort does not lower the total.
with by_age as (
    select
        mothers.scenario,
        mothers.year,
        mothers.area,
        mothers.age,
        coalesce(sum(mothers.births) / nullif(sum(mothers.women), 0), avg(mothers.rate)) as rate
    from {{ source('projection', 'births_by_mother') }} as mothers
    group by all
)

select
    scenario,
    year,
    area,
    sum(rate) as tfr
from by_age
group by all
