-- Each run's and area's opening and closing population, and its flows in between.
select
    indicators.run,
    indicators.area,
    span.first_year,
    span.last_year,
    sum(if(indicators.year = span.first_year, indicators.population, 0)) as opening,
    sum(if(indicators.year > span.first_year, indicators.births, 0)) as births,
    sum(if(indicators.year > span.first_year, indicators.deaths, 0)) as deaths,
    sum(if(indicators.year > span.first_year, indicators.net_migration, 0)) as net_migration,
    sum(if(indicators.year > span.first_year, indicators.adjustment, 0)) as adjustment,
    sum(if(indicators.year = span.last_year, indicators.population, 0)) as population
from indicators
cross join span
group by all
