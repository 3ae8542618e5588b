select
    scenario,
    component,
    sum(in_lowest) as in_lowest,
    sum(in_highest) as in_highest,
    sum(gap) as gap,
    sum(gap) / nullif(sum(sum(gap)) over (partition by scenario), 0) as share
from temp.range_parts
group by scenario, component
having abs(sum(in_lowest)) + abs(sum(in_highest)) >= 0.5
order by abs(sum(gap)) desc, component asc
