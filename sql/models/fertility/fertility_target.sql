-- The level and age pattern on which all groups converge. With no pattern, each keeps its own.
with settings as (
    select * from {{ source('input', 'settings') }}
    where fertility_method = 'converge'
),

weighted as (
    select
        settings.scenario,
        cast(ages.age as integer) as age,
        {{ childbearing_weight(
            'ages.age', 'settings.fertility_target_mean_age', 'settings.fertility_target_standard_deviation'
        ) }} as weight
    from settings
    cross join range(14, 55) as ages (age)
    where settings.fertility_target_mean_age is not null
)

select
    settings.scenario,
    settings.fertility_target_tfr as tfr,
    weighted.age,
    weighted.weight / sum(weighted.weight) over (partition by settings.scenario) as share
from settings
left join weighted on settings.scenario = weighted.scenario
