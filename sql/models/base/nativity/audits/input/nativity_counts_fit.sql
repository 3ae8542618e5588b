with counts as (
    select
        scenario,
        min(source_file) as source_file,
        count(distinct nativity) as nativities,
        sum(population) as population
    from {{ source('input', 'nativity_counts') }}
    group by scenario
),

other_sources as (
    select
        scenario,
        source_file
    from {{ ref('base_totals') }}
    where nativity is not null
    union
    select
        scenario,
        source_file
    from {{ source('input', 'nativity_shares') }}
)

select concat(counts.source_file, ' and ', other_sources.source_file, ' both give nativity. Keep one.') as problem
from counts
inner join other_sources on counts.scenario = other_sources.scenario
union
select concat(source_file, ' must count both the native and the foreign born. Add the missing rows.') as problem
from counts
where nativities < 2 or population = 0
union
select problem
from ({{ unmet_totals(ref('nativity_count_totals'), [], ref('nativity_count_cells')) }}) as unmet
