-- The latest census against each series, over all whom both cover.
select
    coverage.scenario,
    coverage.series,
    coverage.year,
    names.is_reference,
    sum(coverage.census) as census,
    sum(coverage.estimate) as estimate,
    sum(coverage.difference) as difference,
    sum(coverage.difference) / nullif(sum(coverage.estimate), 0) as share
from marts.census_coverage as coverage
inner join analysis.da_series_names as names on coverage.scenario = names.scenario and coverage.series = names.series
group by coverage.scenario, coverage.series, coverage.year, names.is_reference, names.series_order
order by names.series_order
