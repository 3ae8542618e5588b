select
    coverage.scenario,
    coverage.series,
    names.series_order as position,
    coverage.age as x,
    sum(coverage.difference) / nullif(sum(coverage.estimate), 0) as y
from marts.census_coverage as coverage
inner join analysis.da_series_names as names on coverage.scenario = names.scenario and coverage.series = names.series
group by coverage.scenario, coverage.series, names.series_order, coverage.age
qualify count(*) over (partition by coverage.scenario, coverage.series) > 1
order by names.series_order, coverage.age
