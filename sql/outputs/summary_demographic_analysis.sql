-- Each series' total and its components, in the order of the matrix.
select
    if(count(distinct cells.scenario) over () > 1, cells.scenario || ': ', '') || cells.series as series,
    round(sum(cells.births)) as births,
    round(sum(cells.deaths)) as deaths,
    round(sum(cells.net_migration)) as net_migration,
    round(sum(cells.armed_forces_overseas)) as overseas,
    round(sum(cells.enrolment_based)) as enrolment_based,
    round(sum(cells.population)) as population
from marts.demographic_analysis as cells
inner join analysis.da_series_names as names on cells.scenario = names.scenario and cells.series = names.series
inner join input.settings as settings on cells.scenario = settings.scenario
group by cells.scenario, cells.series, settings.scenario_order, names.series_order
order by settings.scenario_order, names.series_order
