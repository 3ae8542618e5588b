with sizes as (
    select
        max(limits.top_age) as top_age,
        sum(2e0 * (limits.top_age + 1)) as cells_a_year,
        sum(2e0 * (limits.top_age + 1) * (settings.end_year - settings.base_year + 1)) as cells
    from {{ ref('strata') }} as strata
    inner join {{ ref('age_limits') }} as limits on strata.scenario = limits.scenario
    inner join {{ source('input', 'settings') }} as settings on strata.scenario = settings.scenario
)

select concat('The mortality table runs to age ', top_age, '. The oldest age allowed is 150.') as problem
from sizes
where top_age > 150
union all
select
    format(
        'The study has {:,.0f} cells, and the limit is 5,000,000,000 in all or 500,000,000 a year. '
        || 'Run fewer scenarios, areas or years at a time.',
        cells
    ) as problem
from sizes
where cells > 5e9 or cells_a_year > 5e8
