-- Each series, and the components that make it.
select
    estimates.scenario,
    estimates.series,
    names.is_reference,
    sum(estimates.births) as births,
    sum(estimates.deaths) as deaths,
    sum(estimates.net_migration) as net_migration,
    sum(estimates.armed_forces_overseas) as overseas,
    sum(estimates.enrolment_based) as enrolment_based,
    sum(estimates.population) as population
from marts.demographic_analysis as estimates
inner join analysis.da_series_names as names
    on estimates.scenario = names.scenario and estimates.series = names.series
group by estimates.scenario, estimates.series, names.is_reference, names.series_order
order by names.series_order
