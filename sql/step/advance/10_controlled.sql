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
    (
        -- The sums are joined back, since a window takes several times as long.
        with placed as materialized (
            select
                raking.*,
                controls.control_id,
                controls.population as wanted
            from raking
            left join controls on raking.cell_id = controls.cell_id and controls.turn = raking.pass % {{ margins }}
            where raking.pass < {{ passes }}
        ),

        reached as (
            select
                draw,
                control_id,
                {{ sum_of('people * factor', step) }} as people
            from placed
            group by draw, control_id
        )

        select
            placed.pass + 1,
            placed.draw,
            placed.cell_id,
            placed.people,
            placed.factor * coalesce(placed.wanted / nullif(reached.people, 0), 1)
        from placed
        left join reached on placed.draw = reached.draw and placed.control_id = reached.control_id
    )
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
