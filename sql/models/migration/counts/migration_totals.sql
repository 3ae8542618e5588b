-- Where the population has foreign born, migrants of unstated nativity are among them.
with nativities as (
    {{ nativities_in_use() }}
),

stated as (
    select
        counts.* replace (
            if(nativities.of_immigrants = 'all', 'all', coalesce(counts.nativity, nativities.of_immigrants))
                as nativity
        )
    from {{ ref('migration_counts') }} as counts
    inner join nativities on counts.scenario = nativities.scenario
)

select * from ({{ count_totals('stated', ['flow', 'direction', 'year']) }}) as totals
