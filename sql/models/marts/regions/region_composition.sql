-- The total is worked out again, since an area that lacks a label still counts in its denominator.
with by_label as (
    {{ by_region(ref('composition'), ['dimension', 'label'], ['population']) }}
)

select
    *,
    sum(population) over (partition by scenario, year, region, dimension) as total_population,
    population / nullif(total_population, 0) as share
from by_label
order by scenario, year, region, dimension, label
