select
    scenario,
    measure,
    arg_min(value, year) as first_count,
    arg_max(value, year) as last_count,
    last_count / nullif(first_count, 0) - 1 as growth
from temp.derived_totals
group by scenario, measure
order by measure
