-- The ages that both methods reach. The components imply how many are not enrolled, which checks the factors.
-- Method: Demographic Analysis (2012), "Comparison with the component-based estimates" and Table 7.
with both_ways as (
    select
        scenario,
        series,
        sex,
        race,
        age,
        sum(effect * persons) filter (component not in ('enrolled', 'enrolment_based')) as component_based,
        sum(persons) filter (component = 'enrolment_based') as enrolment_based,
        sum(persons) filter (component = 'enrolled') as enrolled
    from {{ ref('da_components') }}
    where age_to = age
    group by all
)

select
    *,
    1 - enrolled / nullif(component_based, 0) as implied_underenrolment,
    1 - enrolled / nullif(enrolment_based, 0) as assumed_underenrolment
from both_ways
where component_based is not null and enrolled is not null
order by all
