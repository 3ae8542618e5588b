{{ config(severity='warn') }}
{{ only_with(['group_quarters']) }}
-- Residents who are held back to a past date may be more than the people of that date. Under 1% of them is no matter.
with totals as (
    select scenario, year, population as persons, population as residents from {{ ref('group_quarters_cells') }}
    union all
    select scenario, year, persons, 0 as residents from {{ ref('past_household_cells') }}
    union all
    select scenario, year, -persons as persons, 0 as residents from {{ ref('past_population_cells') }}
)

select distinct
    format(
        'In {}, {:,.0f} residents of group quarters are more than the past population has at their ages, so the residual '
        || 'finds nobody else there. Give group_quarters a row for that year.',
        year, sum(persons)
    ) as problem
from totals
semi join {{ ref('past_population_cells') }} using (scenario, year)
group by scenario, year
having sum(persons) >= greatest(0.5, 0.01 * sum(residents))
