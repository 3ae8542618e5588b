-- The observed figures in the study's own dimensions. One that the study lacks is added up.
-- A slice is the people whom a row covers. Past and projected years have slices of their own.
-- Grain: slice_id, year.
{% set dimensions = ['area', 'race', 'origin', 'nativity'] %}
{% set slice = ['scenario', 'component', 'measure', 'is_projected'] + dimensions %}
with used as (
    {{ dimensions_in_use() }}
),

restated as (
    select
        figures.* replace (
            if(used.area, figures.area, null) as area,
            if(used.race, figures.race, null) as race,
            if(used.origin, figures.origin, null) as origin,
            -- Every child is native, so its mother may be of either nativity.
            if(used.nativity and figures.component != 'fertility', figures.nativity, null) as nativity
        )
    from {{ ref('event_rows') }} as figures
    inner join used on figures.scenario = used.scenario
    where figures.is_used
)

select
    cast(dense_rank() over (order by {{ listed(slice) }}) as integer) as slice_id,
    {{ listed(slice) }},
    year,
    sum(observed) as observed,
    min(source_file) as source_file,
    min(source_row) as source_row
from restated
group by {{ listed(slice) }}, year
