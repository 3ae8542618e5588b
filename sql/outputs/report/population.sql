select
    scenario as series,
    position,
    year as x,
    population as y
from temp.totals
order by position, year
