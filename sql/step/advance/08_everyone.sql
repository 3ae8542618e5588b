select * from {{ step.cohorts }}
union all
select * from {{ step.newborns }}
