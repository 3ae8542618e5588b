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

longevity as (
    select
        scenario,
        year,
        area,
        max(e0) filter (sex = 'male') as e0_male,
        max(e0) filter (sex = 'female') as e0_female
    from {{ ref('area_life_expectancy') }}
    group by all
)

select
    ages.scenario,
    ages.year,
    ages.area,
    ages.population,
    flows.births,
    flows.deaths,
    flows.net_migration,
    if(flows.births is null, null, coalesce(fertility.tfr, 0)) as tfr,
    longevity.e0_male,
    longevity.e0_female,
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
left join {{ ref('area_fertility') }} as fertility on {{ same(keys, 'ages', 'fertility') }}
left join longevity on {{ same(keys, 'ages', 'longevity') }}
order by ages.scenario, ages.area, ages.year
