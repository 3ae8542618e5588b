-- Each named region from the base year to the last, in the first scenario.
select
    regions.region as area,
    arg_min(regions.population, regions.year) as first_population,
    arg_max(regions.population, regions.year) as last_population,
    last_population / nullif(first_population, 0) - 1 as growth,
    sum(regions.births - regions.deaths) as natural_change,
    sum(regions.net_migration) as net_migration,
    sum(regions.adjustment) as adjustment,
    arg_max_null(regions.median_age, regions.year) as median_age
from marts.region_indicators as regions
inner join temp.scenarios as scenarios on regions.scenario = scenarios.scenario and scenarios.position = 1
where regions.region != 'all'
group by regions.region
order by last_population desc, regions.region asc
