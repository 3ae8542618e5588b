-- Each run's total in every year that both cover.
select
    year,
    coalesce(sum(population) filter (run = 'old'), 0) as old,
    coalesce(sum(population) filter (run = 'new'), 0) as new,
    new - old as difference,
    100 * difference / nullif(old, 0) as percent
from indicators
group by year
order by year
