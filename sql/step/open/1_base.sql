-- The base year has no flows, so each cell closes as it opens.
create table memory.step.year_{{ year }} as
select
    cells.cell_id,
    cells.next_cell_id,
    cells.parent_cell_id,
    coalesce(base.population, 0) as opening,
    0e0 as births,
    0e0 as deaths,
    0e0 as net_migration,
    0e0 as adjustment,
    coalesce(base.population, 0) as population,
    0e0 as immigrants,
    0e0 as emigrants
from memory.step.cells as cells
left join {{ ref('base_population') }} as base
    on cells.cell_id = {{ cell_number('base.stratum_id', 'base.sex', 'base.age') }}
where base.population > 0 or not cells.is_recent;

create table memory.step.mothers_{{ year }} (cell_id integer, women double, rate double, births double);
