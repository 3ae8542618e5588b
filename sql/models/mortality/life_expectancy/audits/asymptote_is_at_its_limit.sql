{{ config(severity='warn') }}
select
    concat(
        'Scenario ', scenario, ': ', string_agg(sex, ' and ' order by sex),
        ' life expectancy shows too little slowing to fix an asymptote, so mortality.max_asymptote (',
        any_value(asymptote), ') is used.'
    ) as problem
from {{ ref('life_expectancy_fit') }}
where is_at_limit
group by scenario
