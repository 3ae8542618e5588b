select
    scenario,
    series,
    series_order as position,
    age as x,
    population / nullif(reference, 0) - 1 as y
from temp.estimates_by_age
qualify count(*) over (partition by scenario, age) > 1
order by series_order, age
