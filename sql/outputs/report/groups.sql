select
    scenario,
    label,
    arg_min(population, year) as first_population,
    arg_max(population, year) as last_population,
    arg_min_null(share, year) as first_share,
    arg_max_null(share, year) as last_share,
    last_population / nullif(first_population, 0) - 1 as growth
from temp.people_by_group
group by scenario, label, position
order by position
