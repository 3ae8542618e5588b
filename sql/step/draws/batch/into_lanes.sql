-- A batch's rows of a table of draws, with several draws in each row: `draw` is the first of them, and lane n holds draw + n.
with batch as (
    select
        * replace (draw - (draw - {{ first }}) % {{ lanes }} as draw),
        (draw - {{ first }}) % {{ lanes }} as lane
    from ({{ rows }}) as of_shard
    where draw between {{ first }} and {{ last }}
)

select
    * exclude (lane, {{ listed(figures) }}),
    {%- for figure in figures %}
    {%- for lane in range(lanes) %}
    -- A lane past the last draw is filled, because nulls are slow, and is dropped on the way out.
    coalesce(max(if(lane = {{ lane }}, {{ figure }}, null)), max({{ figure }})) as {{ figure }}_{{ lane }},
    {%- endfor %}
    {%- endfor %}
from batch
group by all
order by year, draw
