-- Every area, or of more than 60, the 20 largest.
select
    *,
    count(*) over () as area_count,
    count(*) filter (last_population > first_population) over () as growing_count
from temp.area_changes
qualify area_count <= 60 or row_number() over (order by last_population desc, area asc) <= 20
order by last_population desc, area asc
