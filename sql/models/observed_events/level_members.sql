-- The groups that observed events cover. Those in the same past and projected slices share one level.
-- Grain: component, group_id.
{% set dimensions = ['area', 'race', 'origin', 'nativity'] %}
with slices as (
    select distinct {{ listed(['slice_id', 'scenario', 'component', 'is_projected'] + dimensions) }}
    from {{ ref('event_totals') }}
),

named as (
    select
        scenario,
        component,
        {% for name in dimensions %}
        count({{ name }}) > 0 as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from slices
    group by scenario, component
),

covered as (
    select
        component,
        group_id,
        min(slice_id) filter (not is_projected) as past_slice_id,
        min(slice_id) filter (is_projected) as projected_slice_id
    from ({{ matching('slices', ref('groups'), ['group_id']) }}) as matched
    group by component, group_id
),

labelled as (
    select
        groups.scenario,
        covered.*,
        {% for name in dimensions %}
        if(named.{{ name }}, groups.{{ name }}, 'all') as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from covered
    inner join {{ ref('groups') }} as groups on covered.group_id = groups.group_id
    inner join named on groups.scenario = named.scenario and covered.component = named.component
)

select
    cast(dense_rank() over (order by scenario, component, {{ listed(dimensions) }}) as integer) as level_id,
    *
from labelled
