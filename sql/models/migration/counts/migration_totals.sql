-- Where the population has foreign born, migrants of unstated nativity are among them.
with nativities as (
    select
        scenario,
        min(nativity) as first_nativity
    from {{ ref('groups') }}
    group by scenario
),

stated as (
    select
        counts.* replace (
            if(nativities.first_nativity = 'all', 'all', coalesce(counts.nativity, nativities.first_nativity))
                as nativity
        )
    from {{ ref('migration_counts') }} as counts
    inner join nativities on counts.scenario = nativities.scenario
)

select * from ({{ count_totals('stated', ['flow', 'direction', 'year']) }}) as totals
