{% set pooled = step.features.pooled_outflows %}
{% set kinds = ['immigrants', 'emigrants', 'net_inflow'] + (['pooled_emigrants', 'pooled_net_outflow'] if pooled else []) %}
-- The year's counted flows, by the cell that each cohort ends it in.
with given as (
    select
        profiles.ledger_cell_id as flow_id,
        {% for kind in kinds %}
        profiles.persons * factors.{{ kind }} as {{ kind }},
        {% endfor %}
        factors.takes_natives
    from memory.step.flow_profiles as profiles
    inner join {{ in_year('flow_factors', step) }} as factors on profiles.profile_id = factors.profile_id
    where {{ step.year }} between profiles.first_year and profiles.last_year
    union all
    select
        flow_id,
        {% for kind in kinds %}
        0e0 as {{ kind }},
        {% endfor %}
        false as takes_natives
    from memory.step.flow_ids
)

select
    flow_id,
    {% for kind in kinds %}
    sum({{ kind }}) as {{ kind }},
    {% endfor %}
    bool_or(takes_natives) as takes_natives
from given
group by flow_id
