-- Births are each age's rate times the mean of its women at the start and at the end of the period.
with fertile as materialized (
    select
        cells.cell_id,
        cells.birth_stratum_id as mother_id,
        cells.age,
        cells.migrants_are_parents,
        fertility.rate
    from memory.step.cells as cells
    inner join {{ in_period('fertility', step) }} as fertility on cells.fertility_id = fertility.fertility_id
    where cells.quarter = {{ step.quarter }}
)

select
    draw,
    mother_id,
    {{ 'age,' if step.features.kid_link }}
    {{ sum_of('people * rate', step) }} / 2 as births
from ({{ at_both_ends('fertile', step) }}) as women
group by all
