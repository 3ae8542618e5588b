-- A ratio for a group of ages applies to each of them.
with given as (
    select
        scenario,
        {{ rate_group_name() }} as rate_group,
        year,
        {{ each_sex('sex') }} as sex,
        range(age, coalesce(age_to, age) + 1) as ages,
        survival_ratio
    from {{ source('input', 'survival') }}
)

select
    * exclude (ages),
    cast(unnest(ages) as integer) as age
from given
