-- A batch's totals, with one draw in each row again.
with by_draw as (
    {% for lane in range(step.lanes) %}
    select
        kept.year,
        kept.draw + {{ lane }} as draw,
        kept.cell_id as tally_id,
        kept.measure,
        kept.{{ in_lane('population', lane, step) }} as total
    from memory.step.kept as kept
    inner join memory.step.draws as draws on kept.draw = draws.draw and draws.lanes_used > {{ lane }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    year,
    draw,
    {% for measure in drawn_measures().split() %}
    max(total) filter (measure = {{ loop.index }}) as {{ measure }},
    {% endfor %}
    tally_id
from by_draw
group by year, draw, tally_id
order by tally_id, draw, year
