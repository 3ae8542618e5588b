-- A batch's effects, with several draws in each row: `draw` is the first of them, and lane n holds draw + n.
with batch as (
    select
        *,
        (draw - {{ step.first }}) % {{ step.lanes }} as lane
    from memory.step.all_effects
    where scenario = {{ step.scenario }} and draw between {{ step.first }} and {{ step.last }}
)

select
    year,
    draw - lane as draw,
    {% for effect in ['fertility', 'hazard_saved', 'migration', 'recent_migration'] %}
    {% for lane in range(step.lanes) %}
    -- A lane past the last draw is filled, because nulls are slow, and is dropped on the way out.
    coalesce(max({{ effect }}) filter (lane = {{ lane }}), max({{ effect }})) as {{ in_lane(effect, lane, step) }},
    {% endfor %}
    {% endfor %}
    count(*) as lanes_used
from batch
group by all
order by all
