-- Births are each age's rate times the mean of its women at the start and at the end of the year.
create or replace table memory.step.parents as
select
    parent_cell_id as cell_id,
    sum(people) / 2 as people
from (
    select
        parent_cell_id,
        population as people
    from memory.step.year_{{ year - 1 }}
    union all
    select
        parent_cell_id,
        parents_at_end as people
    from memory.step.year_{{ year }}
) as both_ends
where parent_cell_id is not null
group by parent_cell_id;

create table memory.step.mothers_{{ year }} as
select
    cells.cell_id,
    cells.birth_stratum_id as mother_id,
    cells.age,
    parents.people as women,
    fertility.rate,
    parents.people * fertility.rate as births
from memory.step.parents as parents
inner join memory.step.parent_cells as cells on parents.cell_id = cells.cell_id
inner join memory.step.fertility as fertility on cells.fertility_id = fertility.fertility_id
where fertility.year = {{ year }};
