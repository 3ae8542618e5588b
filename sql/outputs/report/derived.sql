select
    scenario as series,
    position,
    year as x,
    value as y
from temp.derived_totals
where measure = $1
order by position, year
