-- Tables that exist only in a job, here with no rows, so that the step's columns are known when it is put in lanes.
create table memory.step.effects as
select * exclude (scenario) from memory.step.all_effects
where false;

create table memory.step.draws as
select draw from memory.step.effects;

create table memory.step.closed as
select
    base.*,
    0 as year,
    0 as measure
from ({{ step.base }}) as base;
