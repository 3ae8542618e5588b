-- Citizens overseas are natives, where the population has nativity.
with nativities as (
    select
        scenario,
        max(nativity) as nativity
    from {{ ref('groups') }}
    group by scenario
),

citizens as (
    select
        overseas.*,
        nativities.nativity
    from {{ source('input', 'overseas_population') }} as overseas
    inner join nativities on overseas.scenario = nativities.scenario
)

select * from ({{ population_totals('citizens', []) }}) as totals
