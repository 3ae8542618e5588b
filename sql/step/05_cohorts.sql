-- Each cell opens with the people who have aged into it, if any.
with aged as (
    select stratum_id, sex, age, sum(population) as opening from ageing
    group by all
)

select
    cells.*,
    coalesce(aged.opening, 0) as opening,
    0e0 as births
from cells
left join aged using (stratum_id, sex, age)
