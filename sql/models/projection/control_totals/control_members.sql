-- The groups, sexes and ages that each control total covers.
with controls as (
    select distinct * exclude (year, population, source_file, source_row) from {{ ref('control_rows') }}
),

by_sex as (
    select
        * exclude (sex),
        {{ each_sex('sex') }} as sex
    from ({{ matching('controls', ref('groups'), ['group_id']) }}) as matched
)

select
    scenario,
    control_id,
    turn,
    group_id,
    sex,
    cast(unnest(range(by_sex.age, by_sex.age_to + 1)) as integer) as age
from by_sex
