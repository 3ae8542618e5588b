{% set keys = ['scenario', 'year', 'area'] %}
with flows as (
    select
        scenario,
        year,
        area,
        sum(births) as births,
        sum(deaths) as deaths,
        sum(net_migration) as net_migration,
        sum(adjustment) as adjustment
    from {{ ref('components') }}
    group by all
),

rates as (
    select * from {{ ref('group_indicators') }}
    where dimension = 'all'
)

select
    ages.scenario,
    ages.year,
    ages.area,
    ages.population,
    flows.births,
    flows.deaths,
    flows.net_migration,
    rates.tfr,
    rates.e0_male,
    rates.e0_female,
    ages.median_age,
    100 * (ages.under_15 + ages.aged_65_and_over) / nullif(ages.aged_15_to_64, 0) as dependency_ratio,
    100 * ages.aged_65_and_over / nullif(ages.aged_15_to_64, 0) as old_age_dependency_ratio,
    ages.foreign_born / nullif(ages.population, 0) as foreign_born_share,
    flows.adjustment,
    ages.under_15,
    ages.aged_15_to_64,
    ages.aged_65_and_over,
    ages.foreign_born
from {{ ref('area_age_structure') }} as ages
left join flows on {{ same(keys, 'ages', 'flows') }}
left join rates on {{ same(keys, 'ages', 'rates') }}
order by ages.scenario, ages.area, ages.year
