-- The rates out of each area, as moves into one pool.
with rates as (
    select distinct
        scenario,
        area,
        null as sex,
        null as age,
        null as age_to,
        turnover / mean_propensity as rate,
        true as follows_profile
    from {{ ref('small_area_outflows') }}
    union all
    select scenario, area, sex, age, if(age < old_age, age, null) as age_to, extra as rate, false as follows_profile
    from {{ ref('small_area_outflows') }}
    where extra > 0
)

select
    *,
    'small_area' as pool,
    {{ nulls([
        'race', 'origin', 'nativity', 'years_since_entry', 'years_since_entry_to',
        'to_area', 'to_race', 'to_origin', 'to_nativity', 'year', 'source_row',
    ]) }},
    'migration.method: small_area' as source_file
from rates
