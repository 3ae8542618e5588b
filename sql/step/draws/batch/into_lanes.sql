-- A batch's multipliers, with several draws in each row: `draw` is the first of them, and lane n holds draw + n.
with batch as (
    select
        *,
        (draw - {{ first }}) % {{ lanes }} as lane,
        -- Those who have been here for 1 to 9 years came in the nine years before this one.
        1 + coalesce(sum(cast(migration - 1 as decimal(18, 12))) over nine_years_before, 0) / 9 as recent_migration
    from {{ ref('draw_multipliers') }}
    where scenario = {{ scenario }} and draw between {{ first }} and {{ last }}
    window nine_years_before as (partition by draw order by year rows between 9 preceding and 1 preceding)
)

select
    year,
    draw - lane as draw,
    {%- for effect in effects %}
    {%- for lane in range(lanes) %}
    -- A lane past the last draw is filled, because nulls are slow, and is dropped on the way out.
    coalesce(max({{ effect }}) filter (lane = {{ lane }}), max({{ effect }})) as {{ effect }}_{{ lane }},
    {%- endfor %}
    {%- endfor %}
    count(*) as lanes_used
from batch
group by all
order by all
