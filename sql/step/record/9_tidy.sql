drop table if exists memory.step.year_{{ year - 1 }};
drop table if exists memory.step.mothers_{{ year - 1 }};
