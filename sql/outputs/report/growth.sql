select
    scenario as series,
    position,
    year as x,
    population / nullif(lag(population) over (partition by scenario order by year), 0) - 1 as y
from temp.totals
order by position, year
