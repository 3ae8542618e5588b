-- Immigrants are foreign born, where the population has any.
with nativities as (
    select
        scenario,
        min(nativity) as nativity
    from {{ ref('groups') }}
    group by scenario
),

profiles as (
    select
        profiles.* exclude (weight),
        nativities.nativity,
        profiles.weight as population
    from {{ source('input', 'immigrant_profiles') }} as profiles
    inner join nativities on profiles.scenario = nativities.scenario
)

select * from ({{ population_totals('profiles', ['region']) }}) as totals
