{% if step.features.control_margins and step.quarter == step.features.steps %}
{{ config(read_twice=true) }}
{% set margins = step.features.control_margins %}
{% set passes = 1 if margins == 1 else 25 * margins %}
-- At the end of the year the cells are raked: scaled to each margin of the control totals in turn.
with recursive controls as materialized (
    select
        cells.cell_id,
        cells.turn,
        cells.control_id,
        totals.population
    from memory.step.controlled_cells as cells
    inner join {{ in_year('controls', step) }} as totals on cells.control_id = totals.control_id
),

raking (pass, draw, cell_id, people, factor) as (
    select 0, draw, cell_id, {{ shown('population') }}, 1e0 from {{ step.latest }}
    union all
    select
        raking.pass + 1,
        raking.draw,
        raking.cell_id,
        raking.people,
        raking.factor * coalesce(
            controls.population / nullif(
                {{ sum_of('raking.people * raking.factor', step) }} over (partition by raking.draw, controls.control_id), 0
            ),
            1
        )
    from raking
    left join controls on raking.cell_id = controls.cell_id and controls.turn = raking.pass % {{ margins }}
    where raking.pass < {{ passes }}
)

select
    everyone.* replace (
        {% if uses('inflation_deflation.enabled') %}
        everyone.counted_population * raking.factor as counted_population,
        {% endif %}
        everyone.adjustment + everyone.population * (raking.factor - 1) as adjustment,
        everyone.population * raking.factor as population
    )
from {{ step.latest }} as everyone
inner join raking on everyone.draw = raking.draw and everyone.cell_id = raking.cell_id
where raking.pass = {{ passes }}
{% endif %}
