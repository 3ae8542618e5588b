{% if uses('tables.control_totals') %}
create table memory.step.controlled_cells as
select
    cells.shard,
    cells.cell_id,
    members.turn,
    members.control_id
from memory.step.cells as cells
inner join {{ ref('control_members') }} as members
    on cells.group_id = members.group_id and cells.is_male = (members.sex = 'male') and cells.age = members.age
where cells.quarter = 1
order by cells.shard;

create table memory.step.controls as
select
    cells.shard,
    targets.year,
    targets.control_id,
    targets.population
from {{ ref('control_targets') }} as targets
inner join (select distinct shard, control_id from memory.step.controlled_cells) as cells
    on targets.control_id = cells.control_id
order by cells.shard, targets.year;
{% endif %}
