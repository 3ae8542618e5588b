-- Each series' total and its components, in the order of the matrix.
select
    if(count(distinct cells.scenario) over () > 1, cells.scenario || ': ', '') || cells.series as series,
    cast(sum(cells.births) as hugeint) as births,
    cast(sum(cells.deaths) as hugeint) as deaths,
    cast(sum(cells.net_migration) as hugeint) as net_migration,
    cast(sum(cells.armed_forces_overseas) as hugeint) as overseas,
    cast(sum(cells.enrolment_based) as hugeint) as enrolment_based,
    cast(sum(cells.population) as hugeint) as population
from marts.demographic_analysis as cells
inner join analysis.da_series_names as names on cells.scenario = names.scenario and cells.series = names.series
inner join input.settings as settings on cells.scenario = settings.scenario
group by cells.scenario, cells.series, settings.scenario_order, names.series_order
order by settings.scenario_order, names.series_order
