-- The observed figures in the study's own dimensions. One that the study lacks is added up.
-- A slice is the people whom a row covers. Past and projected years have slices of their own.
-- Grain: slice_id, year.
{% set dimensions = ['area', 'race', 'origin', 'nativity'] %}
{% set slice = ['scenario', 'component', 'measure', 'is_projected'] + dimensions %}
with restated as (
    select * from ({{ in_own_dimensions(ref('event_rows')) }}) as figures
    where is_used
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
