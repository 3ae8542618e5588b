-- Each change names labels that its scenario has, and selects some rate or flow in some projected year.
{% set dimensions = ['area', 'race', 'origin', 'nativity'] %}
with changes as (
    select distinct * exclude (year, value) from {{ source('input', 'changes') }}
),

asked as (
    select distinct
        scenario,
        change_id,
        unnest({{ dimensions + ['rate_group', 'flow'] }}) as dimension,
        unnest([{{ listed(dimensions) }}, rate_group, flow]) as label
    from changes
),

known as (
    select
        scenario,
        unnest({{ dimensions }}) as dimension,
        unnest([{{ listed(dimensions) }}]) as label
    from {{ ref('groups') }}
    union
    select
        scenario,
        'rate_group' as dimension,
        unnest([rate_group, named_group]) as label
    from {{ ref('rate_patterns') }}
    union
    select
        scenario,
        'flow' as dimension,
        flow as label
    from {{ ref('migration_counts') }}
    union
    select
        scenario,
        'flow' as dimension,
        'emigration' as label
    from {{ ref('assumed_emigration') }}
    {% if uses('fed.move_rate_rows') %}
    union
    select
        scenario,
        'flow' as dimension,
        flow as label
    from {{ ref('move_routes') }}
    {% endif %}
),

strangers as (
    select asked.* from asked
    anti join known on {{ same(['scenario', 'dimension', 'label'], 'asked', 'known') }}
    where asked.label is not null
),

applied as (
    {% for component in ['fertility', 'mortality', 'emigration'] %}
    select
        scenario,
        unnest(change_ids) as change_id
    from {{ ref(component ~ '_members') }}
    union
    {% endfor %}
    {% if uses('fed.move_rate_rows') %}
    select
        scenario,
        unnest(change_ids) as change_id
    from {{ ref('move_routes') }}
    union
    {% endif %}
    select
        hits.scenario,
        hits.change_id
    from {{ ref('changed_strata') }} as hits
    semi join {{ ref('assumed_migration') }} as flows
        on
            hits.stratum_id = flows.stratum_id
            and flows.persons != 0
            and coalesce(hits.flow = flows.flow, true)
            and hits.component in (
                'migration', case flows.direction when 'in' then 'immigration' when 'out' then 'emigration' end
            )
)

select
    concat(
        'Scenario ', strangers.scenario, ', change ', strangers.change_id, ': the study has no ', strangers.dimension,
        ' ''', strangers.label, '''. ',
        coalesce(
            'Did you mean ''' || {{ nearest('strangers.label', 'known.label') }} || '''?', 'Remove it from `where`.'
        )
    ) as problem
from strangers
left join known on {{ same(['scenario', 'dimension'], 'strangers', 'known') }} and known.label != 'all'
group by strangers.scenario, strangers.change_id, strangers.dimension, strangers.label
union all
select
    concat(
        'Scenario ', changes.scenario, ', change ', changes.change_id, ': the study has no ', changes.component,
        coalesce(' for ' || nullif({{ described(
            ['rate_group', 'flow', 'area', 'race', 'origin', 'nativity', 'years_since_entry'], 'changes'
        ) }}, ''), ''),
        '. Check the labels under `where`, and the component.',
        if(
            changes.component in ('immigration', 'emigration'),
            ' If the study has only net migration, write `component: migration`.', ''
        )
    ) as problem
from changes
anti join applied on changes.scenario = applied.scenario and changes.change_id = applied.change_id
anti join strangers on changes.scenario = strangers.scenario and changes.change_id = strangers.change_id
-- Turning off what is already absent is harmless.
where
    coalesce(changes.rate_group, changes.flow, {{ listed(dimensions, 'changes') }}) is not null
    or changes.years_since_entry is not null or changes.action = 'level' or changes.component in ('immigration', 'emigration')
union all
select distinct
    concat(
        'Scenario ', changes.scenario, ', change ', changes.change_id, ': its years are outside the projection',
        {{ "' or have been observed'," if uses('fed.event_figures') }} '. Correct from_year and to_year.'
    ) as problem
from changes
anti join {{ ref('change_paths') }} as paths on changes.scenario = paths.scenario and changes.change_id = paths.change_id
