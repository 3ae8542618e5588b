-- Earlier censuses, each against the estimate that was given with it, by sex and race where it has them.
select
    scenario,
    coalesce(nullif(concat_ws(', ', nullif(race, 'all'), nullif(sex, 'all')), ''), 'all') as series,
    year as x,
    sum(difference) / nullif(sum(estimate), 0) as y
from marts.census_coverage as coverage
where coverage.series = 'given'
group by all
order by 2, x
