-- The rows of the past populations, prepared as the base's are.
with given as (
    select
        * exclude (population),
        cast(null as integer) as years_since_entry,
        cast(null as integer) as years_since_entry_to,
        population as persons
    from {{ source('input', 'past_populations') }}
),

counts as (
    {{ bridged('given') }}
)

select * from ({{ count_totals('counts', ['year']) }}) as totals
