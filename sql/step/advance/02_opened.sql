-- Everyone alive at the start of the period moves on to their next cell.
with moved as (
    {{ aged('population', step) }}
    union all
    select
        draws.draw,
        cells.cell_id,
        0e0 as people
    from memory.step.cells as cells
    cross join memory.step.draws as draws
    where cells.quarter = {{ step.quarter }} and cells.opens_empty
),

opened as (
    select
        draw,
        cell_id,
        people as opening,
        0e0 as births
    from moved
)

{{ with_rates('opened', step) }}
