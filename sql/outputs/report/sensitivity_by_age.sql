with sized as (
    select
        *,
        abs(sum(gap) over (partition by scenario, component)) as whole_gap
    from temp.range_parts
)

select
    scenario,
    component as series,
    age as x,
    gap as y
from sized
where whole_gap >= 0.5
order by whole_gap desc, component asc, age asc
