-- A batch's totals, with one draw in each row again.
{% for lane in range(step.lanes) %}
select
    kept.year,
    kept.draw + {{ lane }} as draw,
    {% for measure in ['population', 'births', 'deaths', 'net_migration'] %}
    kept.{{ in_lane(measure, lane, step) }} as {{ measure }},
    {% endfor %}
    kept.tally_id
from memory.step.kept as kept
inner join memory.step.draws as draws on kept.draw = draws.draw and draws.lanes_used > {{ lane }}
{{ 'union all' if not loop.last }}
{% endfor %}
