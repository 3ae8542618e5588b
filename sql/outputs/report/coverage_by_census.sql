-- Earlier censuses, each against the estimate that was given with it, by sex and race where it has them.
with given as (
    select * from marts.census_coverage
    where series = 'given'
)

select
    scenario,
    coalesce(nullif(concat_ws(', ', nullif(race, 'all'), nullif(sex, 'all')), ''), 'all') as series,
    year as x,
    sum(difference) / nullif(sum(estimate), 0) as y
from given
group by all
order by all
