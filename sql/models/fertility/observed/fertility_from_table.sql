-- The study's fertility rates, by single age. Where it also gives a level, the rates are only the age pattern.
with named as (
    select * replace ({{ rate_group_name() }} as rate_group)
    from {{ source('input', 'fertility') }}
),

levels as (
    select * replace ({{ rate_group_name() }} as rate_group)
    from {{ source('input', 'fertility_levels') }}
),

rates as (
    select
        *,
        sum(rate) over (partition by scenario, rate_group, year) as tfr
    from ({{ rates_by_age_of_mother('named', ['scenario', 'rate_group', 'year']) }}) as single_ages
)

select
    rates.scenario,
    rates.rate_group,
    coalesce(rates.year, levels.year) as year,
    rates.age,
    rates.rate * coalesce(levels.tfr / nullif(rates.tfr, 0), 1) as rate
from rates
left join levels
    on {{ same(['scenario', 'rate_group'], 'rates', 'levels') }} and coalesce(rates.year = levels.year, true)
