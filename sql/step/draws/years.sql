-- A batch's years are one statement, because planning the step again for each would take a third of the time.
create table memory.step.kept as
with recursive closed as (
    select * from ({{ step.first_year }}) as first_year
    union all
    select * from ({{ step.next_year }}) as next_year
    where year <= {{ step.end_year }}
)

select * from closed
where measure > 0
