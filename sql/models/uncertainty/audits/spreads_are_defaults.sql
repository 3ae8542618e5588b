{{ config(severity='warn') }}
with has_outflows as (
    select distinct scenario from {{ ref('past_levels') }}
    where component = 'migration' and not isfinite(log_level)
),

further as (
    select scenario from {{ source('input', 'settings') }}
    where uncertainty_further_errors
)

select distinct
    concat(
        case
            when component != 'migration' then concat('The study has under ten past years of ', component, ' to fit to')
            when scenario in (select has_outflows.scenario from has_outflows)
                then 'No spread can be fitted to past migration that has a year of net outflow'
            else 'The study has under ten past years of `migration` or `immigration` to fit to'
        end,
        ', so its draws take the default. To choose, set `uncertainty: {', component, ': {spread: ', spread,
        if(trend_spread > 0, concat(', trend_spread: ', trend_spread), ''), '}',
        if(scenario in (select further.scenario from further), ', further_errors: true', ''), '}` with your own figures.'
    ) as problem
from {{ ref('draw_spreads') }}
where
    basis = 'default' and spread > 0
    and (component != 'migration' or scenario in (select factors.scenario from {{ ref('migration_factors') }} as factors))
