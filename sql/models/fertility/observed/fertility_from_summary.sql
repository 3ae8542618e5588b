-- Rates by age from total fertility and the mean and spread of the age of mothers.
with weighted as (
    select
        summary.scenario,
        {{ rate_group_name() }} as rate_group,
        summary.year,
        ages.age,
        summary.tfr,
        {{ childbearing_weight('ages.age', 'summary.mean_age', 'summary.standard_deviation') }} as weight
    from {{ source('input', 'fertility_summary') }} as summary
    cross join range(14, 55) as ages (age)
)

select
    scenario,
    rate_group,
    year,
    age,
    tfr * weight / sum(weight) over (partition by scenario, rate_group, year) as rate
from weighted
