-- A draw's multipliers as a scenario's changes, so that the ledger shows that draw in full.
select
    paths.scenario,
    unnest([2001, 2002, 2003, 2004]) as change_id,
    unnest(['fertility', 'mortality', 'immigration', 'net_flows']) as component,
    unnest([paths.fertility, paths.mortality, paths.migration, paths.migration]) as value,
    {% for column in [
        'from_year', 'to_year', 'rate_group', 'flow', 'area', 'race', 'origin', 'nativity', 'sex', 'age', 'age_to',
        'years_since_entry', 'years_since_entry_to',
    ] %}
    null as {{ column }},
    {% endfor %}
    'multiply' as action,
    paths.year
from {{ ref('draw_multipliers') }} as paths
inner join {{ source('input', 'settings') }} as settings
    on paths.scenario = settings.scenario and paths.draw = settings.uncertainty_replay
