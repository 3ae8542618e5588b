select
    scenario,
    label as series,
    position,
    year as x,
    share as y
from temp.people_by_group
order by position, year
