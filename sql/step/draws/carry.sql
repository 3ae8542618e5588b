-- All that the next period needs of a draw.
select
    draw,
    cell_id,
    next_cell_id,
    joins_another,
    {{ listed(['population', shown('population')] | unique | list) }}
from {{ step.latest }}
