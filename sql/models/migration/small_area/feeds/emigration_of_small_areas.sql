-- At ages where all areas together lose, the loss is a rate, so that it cannot take people who are not there.
select
    outside.scenario,
    'all' as rate_group,
    outside.sex,
    cast(unnest(range(outside.age, coalesce(outside.age_to, limits.top_age) + 1)) as integer) as age,
    calendar.year,
    outside.emigration_rate as rate
from {{ ref('small_area_outside') }} as outside
inner join {{ ref('age_limits') }} as limits using (scenario)
inner join {{ ref('calendar') }} as calendar using (scenario)
