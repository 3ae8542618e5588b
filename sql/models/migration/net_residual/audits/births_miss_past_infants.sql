{{ config(severity='warn') }}
-- Over a gap of several years, births that the rates get wrong pass for children who migrate at every age up to that
-- gap. The projection then moves the base's children too, though their number was right.
with infants as (
    select
        residuals.scenario,
        groups.area,
        residuals.last_year,
        residuals.last_year - residuals.first_year as gap,
        sum(residuals.expected) as implied,
        sum(residuals.expected + residuals.residual) as counted
    from {{ ref('cohort_residuals') }} as residuals
    semi join {{ ref('migration_by_residual') }} as flows on residuals.scenario = flows.scenario
    inner join {{ ref('groups') }} as groups on residuals.group_id = groups.group_id
    where gap > 1 and residuals.cohort = -gap
    group by all
)

select distinct
    concat(
        {% set words = "format('In {}, the fertility rates give {:,.0f} infants in {}, but past_populations has {:,.0f}', "
            ~ "if(area = 'all', 'this population', area), implied, last_year, counted)" %}
        {{ first_and_more(words) }},
        '. The residual takes the difference for migration at ages 0 to ', max(gap) - 1, ', which also moves the children of ',
        'the base. Give the past births in observed_events, or local fertility rates.'
    ) as problem
from infants
where counted not between 0.75 * implied and implied / 0.75 and {{ beyond_chance('counted', 'implied') }}
group by scenario
