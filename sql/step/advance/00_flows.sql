-- The year's counted flows, by the cell that each cohort ends it in.
select
    profiles.ledger_cell_id,
    {% for kind in ['immigrants', 'emigrants', 'net_inflow', 'pooled_emigrants', 'pooled_net_outflow'] %}
    sum(profiles.persons * factors.{{ kind }}) as {{ kind }},
    {% endfor %}
    bool_or(factors.takes_natives) as takes_natives
from memory.step.flow_profiles as profiles
inner join {{ in_year('flow_factors', step) }} as factors on profiles.profile_id = factors.profile_id
where {{ step.year }} between profiles.first_year and profiles.last_year
group by profiles.ledger_cell_id
