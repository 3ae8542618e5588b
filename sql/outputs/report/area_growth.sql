-- How many areas grow by how much, in steps of 5 points. Those that double or more share the last step.
select
    if(growth < 0, 'shrinking', 'steady or growing') as series,
    if(growth < 0, 2, 1) as position,
    (floor(least(growth, 1) * 20) + 0.5) / 20 as x,
    count(*) as y
from temp.area_changes
where growth is not null
group by series, position, x
qualify sum(count(*)) over () > 12
order by x
