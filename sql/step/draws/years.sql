-- A batch's years are one statement, because planning the step again for each would take a third of the time.
create table memory.step.kept as
with recursive closed as (
    select first_year.* from ({{ step.first_year }}) as first_year
    union all
    select next_year.* from ({{ step.next_year }}) as next_year
    where next_year.year <= {{ step.end_year }}
)

select * from closed
where measure > 0
