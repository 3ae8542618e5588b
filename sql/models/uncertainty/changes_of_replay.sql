-- A draw's multipliers as a scenario's changes, so that the ledger shows that draw in full.
with targets as (
    select
        scenario,
        unnest(['fertility', 'mortality', 'immigration']) as component,
        null as flow
    from {{ source('input', 'settings') }}
    union
    select
        scenario,
        'migration' as component,
        flow
    from {{ ref('migration_counts') }}
    where direction = 'net'
)

select
    targets.scenario,
    2000 + dense_rank() over (partition by targets.scenario order by targets.component, targets.flow) as change_id,
    targets.component,
    'multiply' as action,
    paths.year,
    case targets.component
        when 'fertility' then paths.fertility
        when 'mortality' then paths.mortality
        else paths.migration
    end as value,
    targets.flow,
    {% for column in [
        'from_year', 'to_year', 'rate_group', 'area', 'race', 'origin', 'nativity', 'sex', 'age', 'age_to',
        'years_since_entry', 'years_since_entry_to',
    ] %}
    null as {{ column }},
    {% endfor %}
from targets
inner join {{ source('input', 'settings') }} as settings on targets.scenario = settings.scenario
inner join {{ ref('draw_multipliers') }} as paths
    on targets.scenario = paths.scenario and settings.uncertainty_replay = paths.draw
