-- The base year, and each scenario's last, for all areas together.
with totals as (
    select
        scenario,
        year,
        sum(population) as population,
        sum(births) as births,
        sum(deaths) as deaths,
        sum(net_migration) as net_migration,
        100 * sum(aged_65_and_over) / nullif(sum(population), 0) as percent_65_and_over
    from marts.indicators
    group by scenario, year
)

select
    if(totals.year = settings.base_year, '(base)', totals.scenario) as scenario,
    totals.year,
    cast(totals.population as hugeint) as population,
    cast(totals.births as hugeint) as births,
    cast(totals.deaths as hugeint) as deaths,
    cast(totals.net_migration as hugeint) as net_migration,
    round(totals.percent_65_and_over, 1) as percent_65_and_over
from totals
inner join input.settings as settings on totals.scenario = settings.scenario
where totals.year = settings.end_year or (totals.year = settings.base_year and settings.scenario_order = 1)
order by totals.year, settings.scenario_order
