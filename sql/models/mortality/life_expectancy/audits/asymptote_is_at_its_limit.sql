{{ config(severity='warn') }}
with at_limit as (
    select
        scenario,
        string_agg(sex, ' and ' order by sex) as sexes,
        any_value(asymptote) as asymptote
    from {{ ref('life_expectancy_fit') }}
    where is_at_limit
    group by scenario
)

select
    concat(
        'Scenario ', string_agg(scenario, ', ' order by scenario), ': ', sexes,
        ' life expectancy shows too little slowing to fix an asymptote, so mortality.max_asymptote (', asymptote, ') is used.'
    ) as problem
from at_limit
group by sexes, asymptote
