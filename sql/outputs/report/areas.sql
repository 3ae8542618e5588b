select
    *,
    count(*) filter (last_population > first_population) over () as growing_count
from temp.area_changes
order by last_population desc, area asc
