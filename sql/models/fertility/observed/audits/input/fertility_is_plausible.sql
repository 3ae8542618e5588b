with schedules as (
    select
        scenario,
        rate_group,
        year,
        count(*) > count(distinct age) as repeats_age,
        bool_or(age = 0 and rate > 0) as starts_at_birth,
        year is null and count(*) over (partition by scenario, rate_group) > 1 as mixes_dates,
        bool_and(isfinite(rate)) as is_finite
    from {{ ref('observed_fertility') }}
    group by scenario, rate_group, year
)

select distinct
    concat(
        'The fertility of ', coalesce(nullif({{ described(['rate_group', 'year']) }}, ''), 'the study'),
        case
            when repeats_age then ' has two rates for one age. Give each cell once, in one table.'
            when starts_at_birth then ' has a rate at age 0. Age is the mother''s, from 1 up.'
            when mixes_dates then ' has rows with a year and rows without. Date all of them, or none.'
            else ' cannot be worked out. Check the mean and standard deviation of age.'
        end
    ) as problem
from schedules
where repeats_age or starts_at_birth or mixes_dates or not is_finite
