-- The balancing equation of each run, from the first year that both cover. Deaths are negative, so that each column adds up.
with terms as (
    select
        run,
        unnest([1, 2, 3, 4, 5, 6]) as position,
        unnest([
            'population in ' || first_year, 'births', 'deaths', 'net migration', 'adjustment', 'population in ' || last_year
        ]) as component,
        unnest([opening, births, -deaths, net_migration, adjustment, population]) as persons
    from accounts
)

select
    component,
    coalesce(sum(persons) filter (run = 'old'), 0) as old,
    coalesce(sum(persons) filter (run = 'new'), 0) as new,
    new - old as difference
from terms
group by position, component
order by position
