-- Each area's difference and the components' parts in it, largest first. An area that a run lacks has nobody in it.
with signed as (
    select
        *,
        if(run = 'new', 1, -1) as side
    from accounts
)

select
    area,
    sum(population) filter (run = 'old') as old,
    sum(population) filter (run = 'new') as new,
    sum(side * population) as difference,
    100 * (new / nullif(old, 0) - 1) as percent,
    sum(side * opening) as from_start,
    sum(side * births) as from_births,
    -sum(side * deaths) as from_deaths,
    sum(side * net_migration) as from_migration,
    sum(side * adjustment) as from_adjustment
from signed
group by area
order by abs(difference) desc, area asc
