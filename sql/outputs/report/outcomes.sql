-- Where each scenario starts and ends, the flows between, and its turning points.
with yearly as (
    select
        *,
        deaths > births as more_deaths,
        aged_65_and_over > under_18 as more_old
    from temp.totals
)

select
    scenarios.scenario,
    scenarios.description,
    any_value(scenarios.draws) as draws,
    any_value(scenarios.seed) as seed,
    any_value(scenarios.is_deflated) as is_deflated,
    scenarios.scenario in (select controls.scenario from input.control_totals as controls) as is_controlled,
    arg_min(yearly.population, yearly.year) as first_population,
    arg_max(yearly.population, yearly.year) as last_population,
    last_population / nullif(first_population, 0) - 1 as growth,
    arg_min_null(yearly.median_age, yearly.year) as first_median_age,
    arg_max_null(yearly.median_age, yearly.year) as last_median_age,
    arg_min(yearly.aged_65_and_over, yearly.year) / nullif(first_population, 0) as first_share_65,
    arg_max(yearly.aged_65_and_over, yearly.year) / nullif(last_population, 0) as last_share_65,
    arg_min(yearly.under_18, yearly.year) / nullif(first_population, 0) as first_share_under_18,
    arg_max(yearly.under_18, yearly.year) / nullif(last_population, 0) as last_share_under_18,
    sum(yearly.births) as births,
    sum(yearly.deaths) as deaths,
    sum(yearly.net_migration) as net_migration,
    sum(yearly.adjustment) as adjustment,
    bool_or(yearly.is_adjusted) and abs(sum(yearly.adjustment)) > 0.5 as is_adjusted,
    max(yearly.population) as peak_population,
    arg_max(yearly.year, yearly.population) as peak_year,
    min(yearly.year) filter (yearly.more_deaths) as first_year_of_more_deaths,
    count(*) filter (yearly.more_deaths) as years_of_more_deaths,
    min(yearly.year) filter (yearly.more_old) as first_year_of_more_old,
    count(*) filter (yearly.more_old) as years_of_more_old
from yearly
inner join temp.scenarios as scenarios on yearly.scenario = scenarios.scenario
group by scenarios.scenario, scenarios.description, scenarios.position
order by scenarios.position
