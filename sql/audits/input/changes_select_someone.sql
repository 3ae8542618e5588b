with changes as (
    select distinct * exclude (year, value) from {{ source('input', 'changes') }}
),

applied as (
    {% for component in ['fertility', 'mortality', 'emigration'] %}
    select
        scenario,
        unnest(change_ids) as change_id
    from {{ ref(component ~ '_members') }}
    union
    {% endfor %}
    select
        hits.scenario,
        hits.change_id
    from {{ ref('changed_strata') }} as hits
    semi join {{ ref('assumed_migration') }} as flows
        on
            hits.stratum_id = flows.stratum_id
            and coalesce(hits.flow = flows.flow, true)
            and hits.component in (
                'migration', case flows.direction when 'in' then 'immigration' when 'out' then 'emigration' end
            )
)

select
    concat(
        'Scenario ', changes.scenario, ', change ', changes.change_id, ': the study has no ', changes.component,
        coalesce(' for ' || nullif({{ described(
            ['rate_group', 'flow', 'area', 'race', 'origin', 'nativity', 'years_since_entry'], 'changes'
        ) }}, ''), ''),
        '. Check the labels under `where`, and the component.'
    ) as problem
from changes
anti join applied on changes.scenario = applied.scenario and changes.change_id = applied.change_id
-- Turning off what is already absent is harmless.
where
    coalesce(changes.rate_group, changes.flow, changes.area, changes.race, changes.origin, changes.nativity) is not null
    or changes.action = 'level' or changes.component in ('immigration', 'emigration')
union all
select
    concat(
        'Scenario ', changes.scenario, ', change ', changes.change_id, ': its years are outside the projection.'
    ) as problem
from changes
anti join {{ ref('change_paths') }} as paths on changes.scenario = paths.scenario and changes.change_id = paths.change_id
